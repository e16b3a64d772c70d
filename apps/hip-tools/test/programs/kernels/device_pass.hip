// Code that asks __HIP_DEVICE_COMPILE__ which side it is on.
// also with: clang
#include "check.h"

__host__ __device__ constexpr int side() {
#ifdef __HIP_DEVICE_COMPILE__
  return 'd';
#else
  return 'h';
#endif
}

struct Pair {
  __host__ __device__ Pair(int first);
  int first, second;
};

__host__ __device__ Pair::Pair(int first) : first(first), second{0} {
#if __HIP_DEVICE_COMPILE__
  second = 1;
#endif
}

__global__ void report(int* out) {
#if __HIP_DEVICE_COMPILE__ && __HIP_ARCH_HAS_WARP_SHUFFLE__
  __shared__ int seen;
  seen = side();
  __syncthreads();
  out[0] = seen;
  out[1] = __builtin_LINE() - __LINE__;
#else
  out[1] = -1;
#endif
  out[2] = Pair(0).second;
}

int main() {
  static_assert(side() == 'h');
  CHECK(__builtin_LINE() == __LINE__);
  Managed<int> out(3);
  report<<<1, 2>>>(out);
  FINISH();
  CHECK(out.starts_with({'d', 0, 1}));
  CHECK(side() == 'h' && Pair(0).second == 0);
}
