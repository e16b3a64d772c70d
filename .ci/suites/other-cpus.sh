# The prebuilds on CPUs that QEMU emulates: arm64, and an x64 without AVX. The arm64 Node.js comes
# from conda-forge, through micromamba.
# packages: g++-aarch64-linux-gnu qemu-user
source .ci/check-command.sh

check '^scalar: all right$' qemu-x86_64 -cpu Nehalem "$(node -p process.execPath)" .ci/other-cpu.cjs

build --all --variant linux-arm64
cd packages/cpu-kernels && build --variant linux-arm64 kernel-tests && cd ../..
export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
check_kernels qemu-aarch64 packages/cpu-kernels/build/linux-arm64/kernel-tests --reduced neon

node=$PWD/.cache/node-arm64
[[ -x $node/bin/node ]] ||
  CONDA_OVERRIDE_GLIBC=2.36 micromamba create -q -y -p "$node" --platform linux-aarch64 \
    -c conda-forge nodejs=20
check '^neon: all right$' qemu-aarch64 "$node/bin/node" .ci/other-cpu.cjs

check '^[0-9]+ binaries' tsx .ci/system-libraries.ts
finish
