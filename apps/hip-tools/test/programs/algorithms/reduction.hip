// Sums and maxima: by a tree in shared memory that ends in one lockstep warp, and by shuffles.
#include <algorithm>
#include <numeric>

#include "../kernels/check.h"

template <unsigned Threads>
__device__ void finish_in_warp(volatile long long* sums, unsigned i) {
  if (Threads >= 64) sums[i] += sums[i + 32];
  sums[i] += sums[i + 16];
  sums[i] += sums[i + 8];
  sums[i] += sums[i + 4];
  sums[i] = sums[i] + sums[i + 2];
  sums[i] += sums[i + 1];
}

template <unsigned Threads>
__global__ void sum_by_tree(const int* values, size_t count, long long* partial) {
  extern __shared__ long long sums[];
  const unsigned i = hipThreadIdx_x;
  sums[i] = 0;
  for (size_t at = blockIdx.x * Threads + i; at < count; at += gridDim.x * Threads) {
    sums[i] += values[at];
  }
  __syncthreads();
#pragma unroll
  for (unsigned half = Threads / 2; half > 32; half >>= 1) {
    if (i < half) sums[i] += sums[i + half];
    __syncthreads();
  }
  if (i < 32) finish_in_warp<Threads>(sums, i);
  if (i == 0) partial[blockIdx.x] = sums[0];
}

struct Larger {
  __device__ int operator()(int a, int b) const { return max(a, b); }
};

template <class Combine>
__device__ __forceinline__ int across_warp(int value, Combine combine) {
  for (int bit = warpSize >> 1; bit; bit >>= 1) value = combine(value, __shfl_xor(value, bit));
  return value;
}

__global__ void largest(const int* values, size_t count, int* result) {
  static __shared__ int of_warp[32];
  const size_t at = size_t{blockIdx.x} * blockDim.x + threadIdx.x;
  int best = across_warp(at < count ? values[at] : 0, Larger());
  if (threadIdx.x % warpSize == 0) of_warp[threadIdx.x / warpSize] = best;
  __syncthreads();
  if (threadIdx.x >= warpSize) return;
  best = across_warp(threadIdx.x < blockDim.x / warpSize ? of_warp[threadIdx.x] : 0, Larger());
  if (threadIdx.x == 0) atomicMax(result, best);
}

#define SUM_CASE(threads)                                                        \
  case threads:                                                                  \
    hipLaunchKernelGGL(HIP_KERNEL_NAME(sum_by_tree<threads>), kBlocks, threads,  \
                       threads * sizeof(long long), 0, values, kCount, partial); \
    break

int main() {
  constexpr size_t kCount = 100003;
  constexpr int kBlocks = 13;
  Managed<int> values(kCount), result(1);
  values.randomize(1 << 24);
  for (int threads : {64, 256, 1024}) {
    Managed<long long> partial(kBlocks);
    switch (threads) {
      SUM_CASE(64);
      SUM_CASE(256);
      SUM_CASE(1024);
    }
    FINISH();
    CHECK(std::accumulate(partial.begin(), partial.end(), 0LL) ==
          std::accumulate(values.begin(), values.end(), 0LL));
  }
  largest<<<(kCount + 191) / 192, 192>>>(values, kCount, result);
  FINISH();
  CHECK(result[0] == *std::max_element(values.begin(), values.end()));
}
