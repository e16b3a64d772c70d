# The AVX-512 kernels, with their intrinsics emulated, since this CPU may lack them.
# packages: libsimde-dev
source .ci/check-command.sh
cd packages/cpu-kernels || exit
build --variant emulated-avx512 kernel-tests
check_kernels build/emulated-avx512/kernel-tests --reduced avx512
finish
