// A bitonic sort. Steps within a block stay in shared memory; each wider one is a launch.
#include <algorithm>
#include <functional>
#include <vector>

#include "../kernels/check.h"

constexpr unsigned kBlock = 256;

template <class T, class Before>
__device__ void order(T& low, T& high, bool forwards, Before before) {
  if (before(high, low) != forwards) return;
  const T moved = low;
  low = high;
  high = moved;
}

template <class T, class Before>
__global__ void wide_step(T* keys, unsigned run, unsigned distance, Before before) {
  const unsigned i = blockIdx.x * blockDim.x + threadIdx.x;
  if ((i & distance) == 0) order(keys[i], keys[i | distance], (i & run) == 0, before);
}

template <class T, class Before>
__global__ void narrow_steps(T* keys, unsigned run, unsigned distance, Before before) {
  __shared__ T own[kBlock];
  const unsigned t = threadIdx.x, i = blockIdx.x * kBlock + t;
  own[t] = keys[i];
  for (; distance > 0; distance /= 2) {
    __syncthreads();
    if ((t & distance) == 0) order(own[t], own[t | distance], (i & run) == 0, before);
  }
  __syncthreads();
  keys[i] = own[t];
}

template <class T, class Before>
void check(unsigned count, Before before) {
  Managed<T> keys(count);
  keys.randomize(5000);
  std::vector<T> expected(keys.begin(), keys.end());
  std::sort(expected.begin(), expected.end(), before);
  for (unsigned run = 2; run <= count; run *= 2) {
    for (unsigned distance = run / 2;; distance /= 2) {
      const auto kernel = distance < kBlock ? narrow_steps<T, Before> : wide_step<T, Before>;
      kernel<<<count / kBlock, kBlock>>>(keys, run, distance, before);
      if (distance < kBlock) break;
    }
  }
  FINISH();
  CHECK(std::equal(keys.begin(), keys.end(), expected.begin()));
}

int main() {
  check<int>(1 << 13, std::less<int>());
  check<float>(kBlock, [] __host__ __device__(float a, float b) { return a > b; });
}
