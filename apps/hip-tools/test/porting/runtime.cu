// CUDA's runtime API and kernel language: a row-wise softmax, timed and marked for a profiler.
#include <cuda_fp16.h>
#include <device_launch_parameters.h>
#include <nvtx3/nvToolsExt.h>

#include <cmath>
#include <cstdio>

#define CUDA_CHECK(call)                                                \
  do {                                                                  \
    const cudaError_t cudaStatus = (call);                              \
    if (cudaStatus != cudaSuccess) {                                    \
      printf("line %d: %s\n", __LINE__, cudaGetErrorString(cudaStatus)); \
      return 1;                                                         \
    }                                                                   \
  } while (0)

__constant__ float temperature;

template <class T, int kWidth>
__global__ void softmax(const T* in, float* out) {
  extern __shared__ float sums[];
  const int at = blockIdx.x * kWidth + threadIdx.x;
  const float weight = __expf(__half2float(in[at]) / temperature);
  float sum = weight;
  for (int step = warpSize / 2; step > 0; step /= 2) sum += __shfl_down_sync(~0u, sum, step);
  if (threadIdx.x % warpSize == 0) sums[threadIdx.x / warpSize] = sum;
  __syncthreads();
  float total = 0;
  for (int warp = 0; warp < kWidth / warpSize; ++warp) total += sums[warp];
  out[at] = weight / total;
}

int main() {
  constexpr int kRows = 5, kWidth = 128, kCount = kRows * kWidth;
  cudaDeviceProp properties;
  int processors = 0;
  CUDA_CHECK(cudaGetDeviceProperties(&properties, 0));
  CUDA_CHECK(cudaDeviceGetAttribute(&processors, cudaDevAttrMultiProcessorCount, 0));

  __half *input, *staged;
  float* output;
  CUDA_CHECK(cudaMallocHost(&staged, kCount * sizeof(__half)));
  CUDA_CHECK(cudaMalloc(&input, kCount * sizeof(__half)));
  CUDA_CHECK(cudaMallocManaged(&output, kCount * sizeof(float)));
  for (int i = 0; i < kCount; ++i) staged[i] = __float2half(i % 13 * 0.25f);
  const float two = 2;
  CUDA_CHECK(cudaMemcpyToSymbol(temperature, &two, sizeof two));

  cudaStream_t stream;
  cudaEvent_t done;
  CUDA_CHECK(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking));
  CUDA_CHECK(cudaEventCreateWithFlags(&done, cudaEventDisableTiming));
  nvtxRangePushA("softmax");
  CUDA_CHECK(cudaMemcpyAsync(input, staged, kCount * sizeof(__half), cudaMemcpyHostToDevice, stream));
  softmax<__half, kWidth>
      <<<dim3(kRows, 1), kWidth, kWidth / properties.warpSize * sizeof(float), stream>>>(input, output);
  CUDA_CHECK(cudaGetLastError());
  CUDA_CHECK(cudaEventRecord(done, stream));
  CUDA_CHECK(cudaEventSynchronize(done));
  nvtxRangePop();

  int wrong = processors != properties.multiProcessorCount;
  for (int i = 0; i < kCount; ++i) {
    double total = 0;
    for (int j = i - i % kWidth; j < i - i % kWidth + kWidth; ++j) total += exp(j % 13 / 8.0);
    wrong += !(fabs(output[i] - exp(i % 13 / 8.0) / total) < 1e-6);
  }
  CUDA_CHECK(cudaFreeHost(staged));
  CUDA_CHECK(cudaFree(input));
  return wrong != 0;
}
