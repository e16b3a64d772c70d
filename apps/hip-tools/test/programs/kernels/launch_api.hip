// Launches by address, their errors, attributes, occupancy, printf and assert.
// also with: sanitizer
// prints: thread 2 of block 0 has 2.50
#include <hip/hip_ext.h>

#include "check.h"

template <class T>
__global__ void put(T* out, char tag, T value) {
  out[threadIdx.x] = value + tag;
}

// Nothing launches it by name.
__global__ void __launch_bounds__(128) hungry(int* out) {
  __shared__ char buffer[20000];
  buffer[threadIdx.x] = 1;
  __syncthreads();
  *out = buffer[blockDim.x - 1];
}

__global__ void greet(float value) {
  if (threadIdx.x == 2) printf("thread %u of block %u has %.2f\n", threadIdx.x, blockIdx.x, value);
}

__global__ void fail(bool after_barrier) {
  if (after_barrier) __syncthreads();
  assert(threadIdx.x != 5 || blockIdx.x != 3);
  __syncthreads();
}

void check_launch_by_address() {
  Managed<double> out(4);
  double* pointer = out;
  char tag = 1;
  double value = 0.5;
  void* arguments[] = {&pointer, &tag, &value};
  HIP_OK(hipLaunchKernel((const void*)put<double>, dim3(1), dim3(2), arguments, 0, nullptr));
  value = 99;  // The launch has its own copy.
  FINISH();
  CHECK(out.starts_with({1.5, 1.5, 0}));
  CHECK(strcmp(hipKernelNameRefByPtr((void*)put<double>, 0), "_Z3putIdEvPT_cS0_") == 0);

  hipEvent_t start, stop;
  HIP_OK(hipEventCreate(&start));
  HIP_OK(hipEventCreate(&stop));
  hipExtLaunchKernelGGL(put<double>, 1, 1, 0, 0, start, stop, 0, out, 2, 5);
  HIP_OK(hipEventSynchronize(stop));
  float milliseconds = -1;
  HIP_OK(hipEventElapsedTime(&milliseconds, start, stop));
  CHECK(out[0] == 7 && milliseconds >= 0);

  CHECK(hipLaunchKernel((void*)check_launch_by_address, 1, 1, arguments) ==
        hipErrorInvalidDeviceFunction);
  CHECK(hipLaunchKernel(put<double>, 1, 1, nullptr) == hipErrorInvalidValue);
}

void check_limits() {
  Managed<int> out(1);
  int* pointer = out;
  void* arguments[] = {&pointer};
  const auto launch = [&](dim3 grid, dim3 block, size_t shared) {
    return hipLaunchKernel(hungry, grid, block, arguments, shared);
  };
  CHECK(launch(0, 1, 0) == hipErrorInvalidConfiguration);
  CHECK(launch(1, dim3(32, 33), 0) == hipErrorInvalidConfiguration);
  CHECK(launch(1U << 31, 1, 0) == hipErrorInvalidConfiguration);
  CHECK(launch(dim3(1 << 22, 1 << 21, 1 << 21), 1, 0) == hipErrorInvalidConfiguration);
  CHECK(launch(1, 129, 0) == hipErrorLaunchFailure);
  CHECK(launch(1, 128, 45537) == hipErrorInvalidValue);
  HIP_OK(launch(1, 128, 45536));
  HIP_OK(hipDeviceSynchronize());
  CHECK(out[0] == 1);

  greet<<<1, 1025>>>(0);
  CHECK(hipGetLastError() == hipErrorInvalidConfiguration);
  greet(0);
  CHECK(hipGetLastError() == hipErrorMissingConfiguration);
}

void check_occupancy() {
  hipFuncAttributes attributes;
  HIP_OK(hipFuncSetAttribute((void*)hungry, hipFuncAttributeMaxDynamicSharedMemorySize, 4096));
  HIP_OK(hipFuncSetCacheConfig(hungry, hipFuncCachePreferShared));
  HIP_OK(hipFuncGetAttributes(&attributes, hungry));
  CHECK(attributes.maxThreadsPerBlock == 128 && attributes.sharedSizeBytes == 20000);
  CHECK(attributes.maxDynamicSharedSizeBytes == 4096);

  hipDeviceProp_t device;
  HIP_OK(hipGetDeviceProperties(&device, 0));
  int blocks, grid, block;
  HIP_OK(hipOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, greet, 256, 0));
  CHECK(blocks == device.maxThreadsPerMultiProcessor / 256);
  HIP_OK(hipOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, hungry, 64, 10000));
  CHECK(blocks == 2);
  HIP_OK(hipOccupancyMaxPotentialBlockSize(&grid, &block, hungry, 0, 0));
  CHECK(block == 128 && grid == 3 * device.multiProcessorCount);
  HIP_OK(hipOccupancyMaxPotentialBlockSizeVariableSMem(&grid, &block, greet,
                                                       [](int threads) { return 128 * threads; }));
  CHECK(block == 512 && grid == device.multiProcessorCount);
}

int main() {
  check_launch_by_address();
  check_limits();
  check_occupancy();
  for (bool after_barrier : {false, true}) {
    fail<<<8, 64>>>(after_barrier);
    CHECK(hipDeviceSynchronize() == hipErrorAssert);
  }
  fail<<<3, 64>>>(true);
  greet<<<1, 4>>>(2.5);
  HIP_OK(hipDeviceSynchronize());
}
