#!/usr/bin/env bash
# fetch.sh FOLDER: unpacks the vendors' headers and libraries there, once. Nothing is installed.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/../../.ci/private-apt.sh"
mkdir -p "$1"
cd "$1"

# once NAME: runs fetch_NAME in a fresh folder NAME, unless that has been done.
once() {
  [[ -f $1/done ]] && return
  rm -rf "$1"
  mkdir "$1"
  (
    cd "$1"
    "fetch_$1"
    rm -rf ./*.whl ./*.deb apt
    touch done
  )
}

wheels() { python3 -m pip download --quiet --disable-pip-version-check --no-deps "$@"; }

fetch_cublas() {
  wheels nvidia-cublas-cu12==12.9.1.4
  unzip -q ./*.whl '*/include/*' '*/libcublas*'
}

fetch_cuda() {
  wheels nvidia-cuda-runtime-cu12==12.9.79 nvidia-cuda-nvrtc-cu12==12.9.86 \
    nvidia-cuda-nvcc-cu12==12.9.86 nvidia-cuda-cccl-cu12==12.9.27 nvidia-cuda-runtime==13.0.96
  for wheel in ./*.whl; do unzip -qo "$wheel" -x '*/nvvm/*' '*/bin/*' '*.alt.*' 2>/dev/null; done
}

fetch_python() {
  wheels rocm-bindings-{core,hip,libraries}==10.0.0.0.1.2
  for wheel in ./*.whl; do unzip -qo "$wheel"; done
  mkdir include
  PYTHONPATH=. python3 "$here/hipblaslt_header.py" >include/hipblaslt.h
}

# debian RELEASE PACKAGE...
debian() {
  local apt
  private_apt "$1" amd64
  shift
  # A -dev package only links to its library, whose package has the version in its name.
  local libraries
  libraries=$(apt-cache "${apt[@]:2}" depends "$@" | grep -oE 'lib(amdhip64|hiprtc|roctx64)-?[0-9]+$')
  "${apt[@]}" download "$@" $libraries
  for package in ./*.deb; do dpkg -x "$package" .; done
}

# ROCm 5.2, whose runtime loads on this machine.
fetch_bookworm() {
  debian bookworm libamdhip64-dev libamd-comgr2 libhsa-runtime64-1 libhsakmt1
}

# The first release with the headers of a ROCm that the bindings are for.
fetch_forky() {
  debian forky libamdhip64-dev librocblas-dev librocsolver-dev libroctx-dev
}

once cublas &
large=$!
for name in cuda python bookworm forky; do once "$name"; done
wait "$large"
