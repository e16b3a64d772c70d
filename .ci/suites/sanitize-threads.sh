# The native code under the thread sanitizer: the kernels' tests that use threads, and HIP programs
# that use the pool, streams, graphs and the tracer.
source .ci/sanitized-copy.sh
enter_sanitized_copy thread
# Node.js is not built for this sanitizer, so only what a HIP program links is built.
for pair in hip-runtime:rocjs_hip roctx:roctx64 roctracer:roctracer64; do
  (cd "packages/${pair%:*}" && build --variant thread "${pair#*:}") || exit
done

check_kernels fixed packages/cpu-kernels/build/thread/kernel-tests --reduced bits
check_kernels fixed packages/cpu-kernels/build/thread/kernel-tests --reduced concurrent
check ' 0 failed$' fixed tsx .ci/hip-programs.ts --sanitize=thread \
  streams/ graphs/ pools two_devices roctracer.hip
finish
