# The native code under the address and undefined-behaviour sanitizers: the kernels' tests, HIP
# programs, and the addons through their packages' tests.
source .ci/sanitized-copy.sh
enter_sanitized_copy address
build --all --variant address
(cd packages/hip-runtime && build --variant address device_test probe) || exit
# Where the tests look for them.
cp packages/hip-runtime/build/address/{device_test,probe.node} packages/hip-runtime/build

check_kernels fixed packages/cpu-kernels/build/address/kernel-tests --reduced
check ' 0 failed$' fixed tsx .ci/hip-programs.ts --sanitize=address,undefined \
  barriers launch_api textures building capture pools pitched virtual_memory roctracer.hip

# Node.js and the runtime's registries leave their memory to the end of the process.
check 'Tests .*passed' fixed env LD_PRELOAD="$(g++ -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)" \
  ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 ROCJS_ISA=avx2 NO_COLOR=1 \
  vitest run --config .ci/sanitized.config.ts
finish
