# The prebuilds on CPUs that QEMU emulates: arm64, and an x64 without AVX.
# packages: g++-aarch64-linux-gnu qemu-user
source .ci/check-command.sh
source .ci/private-apt.sh

check '^scalar: all right$' qemu-x86_64 -cpu Nehalem "$(node -p process.execPath)" .ci/other-cpu.cjs

build --all --variant linux-arm64
cd packages/cpu-kernels && build --variant linux-arm64 kernel-tests && cd ../..
export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
check_kernels qemu-aarch64 packages/cpu-kernels/build/linux-arm64/kernel-tests --reduced neon

# Debian 13 has Node.js 20. It is unpacked with all that it needs, and not installed.
system=$PWD/.cache/trixie-arm64
[[ -f $system/done ]] || (
  set -e
  rm -rf "$system"
  mkdir -p "$system"
  cd "$system"
  private_apt trixie arm64
  "${apt[@]}" install -y --download-only --no-install-recommends nodejs
  for package in apt/archives/*.deb; do dpkg -x "$package" .; done
  ln -s usr/lib lib
  touch done
)
check '^neon: all right$' qemu-aarch64 -L "$system" "$system/usr/bin/node" .ci/other-cpu.cjs

check '^[0-9]+ binaries' tsx .ci/system-libraries.ts
finish
