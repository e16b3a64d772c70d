#!/usr/bin/env bash
# Runs the native tests on the ISAs that an AVX2 machine lacks: NEON under QEMU, and AVX-512 with
# its intrinsics emulated. Debian packages: g++-aarch64-linux-gnu qemu-user libsimde-dev.
set -uo pipefail
cd "$(dirname "$0")/.."

passed=0
failed=0

# check ISA RUNNER CMAKE_OPTION...
check() {
  local isa=$1 runner=$2 build="$PWD/build/other-isas/$1"
  shift 2
  local log="$build/log"
  mkdir -p "$build"
  cmake -S . -B "$build" -DROCJS_LIBRARY_DIR="$build" "$@" >"$log" 2>&1 &&
    cmake --build "$build" --parallel "$(nproc)" --target kernel-tests >>"$log" 2>&1 &&
    $runner "$build/kernel-tests" --reduced "$isa" >"$log" 2>&1
  local status=$? failures
  failures=$(grep -c ': FAILED$' "$log")
  passed=$((passed + $(grep -c ': ok$' "$log")))
  if ((status == 0)); then
    echo "$isa: ok"
  else
    # A failed build or a crash counts as one failure.
    failed=$((failed + (failures > 0 ? failures : 1)))
    echo "$isa: FAILED with status $status"
    grep -v ': ok$' "$log" | tail -n 40
  fi
}

check neon qemu-aarch64 -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DCMAKE_EXE_LINKER_FLAGS=-static
check avx512 env -DROCJS_EMULATE_AVX512=ON

echo "$passed passed, $failed failed"
((failed == 0))
