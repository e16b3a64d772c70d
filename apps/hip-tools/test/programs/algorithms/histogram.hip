// A histogram of bytes: each block counts in shared memory, then adds its counts to the total.
#include "../kernels/check.h"

#define BINS 256
#define FOR_EACH_BIN(bin) for (unsigned bin = threadIdx.x; bin < BINS; bin += blockDim.x)

__global__ void histogram(const uchar4* __restrict__ pixels, unsigned count,
                          unsigned long long* __restrict__ totals) {
  __shared__ unsigned counts[BINS];
  FOR_EACH_BIN(bin) counts[bin] = 0;
  __syncthreads();
  unsigned i = threadIdx.x + blockIdx.x * blockDim.x;
  while (i < count) {
    const uchar4 pixel = pixels[i];
    for (unsigned char value : {pixel.x, pixel.y, pixel.z, pixel.w}) atomicAdd(counts + value, 1U);
    i += blockDim.x * gridDim.x;
  }
  __syncthreads();
  FOR_EACH_BIN(bin) atomicAdd(&totals[bin], (unsigned long long)counts[bin]);
}

int main() {
  constexpr unsigned kPixels = 77777;
  Managed<unsigned char> bytes(4 * kPixels);
  Managed<unsigned long long> totals(BINS);
  bytes.randomize(BINS);
  hipLaunchKernelGGL(histogram, dim3(24), dim3(96), 0, 0,
                     reinterpret_cast<const uchar4*>(bytes.begin()), kPixels, totals);
  FINISH();
  for (unsigned char value : bytes) --totals[value];
  for (unsigned long long left : totals) CHECK(left == 0);
}
