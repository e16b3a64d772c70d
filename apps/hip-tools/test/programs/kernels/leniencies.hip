// What AMD's compiler and headers let a program get away with.
#include <hip/hip_cooperative_groups.h>
#include <hip/hip_fp16.h>
#include <hip/hip_profile.h>
#include <hiprtc.h>

#include "check.h"

extern __shared__ int repeated[];
extern __shared__ int repeated[];

namespace other {
extern __shared__ int repeated[];
}

__global__ __attribute__((amdgpu_flat_work_group_size(1, 64), amdgpu_waves_per_eu(1))) void name(
    int* out) {
  repeated[0] = 5;
  extern __shared__ int local[];
  extern __shared__ int local[];
  *out = std::max({local[0], 1}) + other::repeated[0];
}

// A thread that waited out its delay before the next began would see no other arrive.
__global__ void delay(long long ticks, int* arrived, int* seen) {
  ++*arrived;
  const long long start = clock64();
  long long elapsed = 0;
  int polls = 0;
  while (elapsed < ticks || polls < 100) {
    elapsed = clock64() - start;
    ++polls;
  }
  if (threadIdx.x == 0) *seen = *arrived;
}

template <unsigned WarpSize>
__global__ void staged_sum(const int* in, int* out) {
  namespace cg = cooperative_groups;
  __shared__ int staged[WarpSize];
  const cg::thread_block block = cg::this_thread_block();
  cg::memcpy_async(block, staged, in, sizeof staged);
  cg::wait(block);
  *out = cg::reduce(cg::tiled_partition<WarpSize>(block), staged[threadIdx.x], cg::plus<int>());
}

template <class T>
__constant__ T weights[2];

template <class T>
struct Totals {
  static __device__ T sum;
};
template <class T>
__device__ T Totals<T>::sum;

template <class T>
__global__ void add_weights() {
  Totals<T>::sum = weights<T>[0] + weights<T>[1];
}

template <class T>
T sum_through_symbols(T first, T second) {
  T values[] = {first, second};
  HIP_OK(hipMemcpyToSymbol(HIP_SYMBOL(weights<T>), values, sizeof values));
  add_weights<T><<<1, 1>>>();
  HIP_OK(hipMemcpyFromSymbol(values, ::Totals<T>::sum, sizeof(T)));
  return values[0];
}

void no_kernel() {}

int main() {
  HIP_SCOPED_MARKER("main", "test");
  Managed<int> out(1);
  name<<<1, 1, sizeof(std::array<int, 1>)>>>(out);
  FINISH();
  CHECK(out[0] == 10);

  Managed<int> arrived(1);
  delay<<<1, 8>>>(1000, arrived, out);
  FINISH();
  CHECK(out[0] == 8);

  Managed<int> ones(64);
  for (int& one : ones) one = 1;
  (warpSize == 64 ? staged_sum<64> : staged_sum<32>)<<<1, warpSize>>>(ones, out);
  FINISH();
  CHECK(out[0] == warpSize);

  const __half narrow = static_cast<_Float16>(1.5F);
  CHECK(narrow == 1.5F && FLT_MAX < DBL_MAX);

  CHECK(sum_through_symbols(1, 2) == 3 && sum_through_symbols(0.5, 0.25) == 0.75);

  no_kernel<<<1, 1>>>();
  CHECK(hipGetLastError() == hipErrorInvalidDeviceFunction);
}
