/* A HIP host program in plain C, built against the shipped header and library. */
#include <hip/hip_runtime_api.h>
#include <rocjs/extensions.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define EXPECT(condition)                                   \
  if (!(condition)) {                                       \
    fprintf(stderr, "line %d: %s\n", __LINE__, #condition); \
    return 1;                                               \
  }
#define OK(call) EXPECT((call) == hipSuccess)

enum { kCount = 1000 };

static void square(void* data) {
  int* values = data;
  for (int i = 0; i < kCount; ++i) values[i] *= values[i];
}

static void wait_for_itself(void* status) { *(hipError_t*)status = hipDeviceSynchronize(); }

int main(void) {
  /* The layout of HIP 5.2 on 64-bit Linux. */
  EXPECT(sizeof(hipDeviceProp_t) == 792);
  EXPECT(offsetof(hipDeviceProp_t, multiProcessorCount) == 336);
  EXPECT(offsetof(hipDeviceProp_t, gcnArchName) == 396);
  hipDeviceProp_t properties;
  OK(hipGetDeviceProperties(&properties, 0));

  int host[kCount];
  for (int i = 0; i < kCount; ++i) host[i] = i;
  void* device;
  hipStream_t stream;
  hipEvent_t start;
  hipEvent_t stop;
  float milliseconds = -1;
  OK(hipMalloc(&device, sizeof host));
  EXPECT((uintptr_t)device % 256 == 0);
  OK(hipStreamCreate(&stream));
  OK(hipEventCreate(&start));
  OK(hipEventCreate(&stop));
  OK(hipEventRecord(start, stream));
  OK(hipMemcpyAsync(device, host, sizeof host, hipMemcpyHostToDevice, stream));
  OK(hipLaunchHostFunc(stream, square, device));
  OK(hipMemsetD32Async(device, -7, 1, stream));
  OK(hipEventRecord(stop, stream));
  OK(hipMemcpy(host, device, sizeof host, hipMemcpyDeviceToHost));
  for (int i = 0; i < kCount; ++i) EXPECT(host[i] == (i == 0 ? -7 : i * i));
  OK(hipEventElapsedTime(&milliseconds, start, stop));
  EXPECT(milliseconds >= 0);

  hipError_t inner = hipSuccess;
  OK(hipLaunchHostFunc(stream, wait_for_itself, &inner));
  OK(hipStreamSynchronize(stream));
  EXPECT(inner == hipErrorIllegalState);
  OK(hipGetLastError());

  EXPECT(hipMalloc(NULL, 1) == hipErrorInvalidValue);
  EXPECT(hipMemset(device, 0, sizeof host + 1) == hipErrorInvalidValue);
  EXPECT(hipMemsetD32(device, 0, SIZE_MAX / 4 + 2) == hipErrorInvalidValue);
  EXPECT(hipMemcpy(host, (char*)device + 1, sizeof host, hipMemcpyDefault) == hipErrorInvalidValue);
  EXPECT(hipMemcpy(host, device, 1, (hipMemcpyKind)5) == hipErrorInvalidMemcpyDirection);
  EXPECT(hipFree((char*)device + 4) == hipErrorInvalidValue);
  OK(hipFree(device));
  EXPECT(hipFree(device) == hipErrorInvalidValue);
  EXPECT(hipMemcpy(device, host, 4, hipMemcpyHostToDevice) == hipErrorInvalidValue);
  EXPECT(hipMalloc(&device, SIZE_MAX) == hipErrorOutOfMemory && device == NULL);
  EXPECT(hipStreamQuery((hipStream_t)start) == hipErrorInvalidHandle);
  OK(hipStreamDestroy(stream));
  EXPECT(hipStreamSynchronize(stream) == hipErrorInvalidHandle);
  OK(hipEventDestroy(start));
  EXPECT(hipEventQuery(start) == hipErrorInvalidHandle);

  EXPECT(hipSetDevice(1) == hipErrorInvalidDevice);
  OK(hipSetDevice(0));
  EXPECT(hipPeekAtLastError() == hipErrorInvalidDevice);
  EXPECT(strcmp(hipGetErrorName(hipGetLastError()), "hipErrorInvalidDevice") == 0);
  OK(hipGetLastError());

  puts(properties.name);
  return 0;
}
