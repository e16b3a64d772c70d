/* Launching kernels by their address, and asking about them. */
#ifndef ROCJS_HIP_API_LAUNCH_H_
#define ROCJS_HIP_API_LAUNCH_H_

#include <hip/api/devices.h>

ROCJS_BEGIN_API

#define HIP_LAUNCH_PARAM_BUFFER_POINTER ((void*)0x01)
#define HIP_LAUNCH_PARAM_BUFFER_SIZE ((void*)0x02)
#define HIP_LAUNCH_PARAM_END ((void*)0x03)

#define hipOccupancyDefault 0x00
#define hipOccupancyDisableCachingOverride 0x01
#define hipCooperativeLaunchMultiDeviceNoPreSync 0x01
#define hipCooperativeLaunchMultiDeviceNoPostSync 0x02
#define hipExtAnyOrderLaunch 0x01

typedef struct hipKernelNodeParams {
  dim3 blockDim;
  void** extra;
  void* func;
  dim3 gridDim;
  void** kernelParams;
  unsigned int sharedMemBytes;
} hipKernelNodeParams;

typedef struct hipLaunchParams_t {
  void* func;
  dim3 gridDim;
  dim3 blockDim;
  void** args;
  size_t sharedMem;
  hipStream_t stream;
} hipLaunchParams;

/* A member that describes something the device lacks, such as a register file, is zero. */
typedef struct hipFuncAttributes {
  int binaryVersion;
  int cacheModeCA;
  size_t constSizeBytes;
  size_t localSizeBytes;
  int maxDynamicSharedSizeBytes;
  int maxThreadsPerBlock;
  int numRegs;
  int preferredShmemCarveout;
  int ptxVersion;
  size_t sharedSizeBytes;
} hipFuncAttributes;

typedef enum hipFuncAttribute {
  hipFuncAttributeMaxDynamicSharedMemorySize = 8,
  hipFuncAttributePreferredSharedMemoryCarveout = 9,
  hipFuncAttributeMax
} hipFuncAttribute;

/* `args` has the address of each argument. The arguments are copied before the call returns. */
hipError_t hipLaunchKernel(const void* function_address, dim3 numBlocks, dim3 dimBlocks,
                           void** args, size_t sharedMemBytes ROCJS_DEFAULT(0),
                           hipStream_t stream ROCJS_DEFAULT(nullptr));
/* Records the events that are not null before and after the kernel. */
hipError_t hipExtLaunchKernel(const void* function_address, dim3 numBlocks, dim3 dimBlocks,
                              void** args, size_t sharedMemBytes, hipStream_t stream,
                              hipEvent_t startEvent, hipEvent_t stopEvent, int flags);
/* All blocks run at once, so the grid can synchronize. */
hipError_t hipLaunchCooperativeKernel(const void* f, dim3 gridDim, dim3 blockDimX,
                                      void** kernelParams, unsigned int sharedMemBytes,
                                      hipStream_t stream);
hipError_t hipLaunchCooperativeKernelMultiDevice(hipLaunchParams* launchParamsList, int numDevices,
                                                 unsigned int flags);
hipError_t hipExtLaunchMultiKernelMultiDevice(hipLaunchParams* launchParamsList, int numDevices,
                                              unsigned int flags);

/* Null if no kernel has that address. */
const char* hipKernelNameRefByPtr(const void* hostFunction, hipStream_t stream);
hipError_t hipFuncGetAttributes(hipFuncAttributes* attr, const void* func);
hipError_t hipFuncSetAttribute(const void* func, hipFuncAttribute attr, int value);
hipError_t hipFuncSetCacheConfig(const void* func, hipFuncCache_t config);
hipError_t hipFuncSetSharedMemConfig(const void* func, hipSharedMemConfig config);

hipError_t hipOccupancyMaxActiveBlocksPerMultiprocessor(int* numBlocks, const void* f,
                                                        int blockSize, size_t dynSharedMemPerBlk);
hipError_t hipOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(
    int* numBlocks, const void* f, int blockSize, size_t dynSharedMemPerBlk,
    unsigned int flags ROCJS_DEFAULT(hipOccupancyDefault));
hipError_t hipOccupancyMaxPotentialBlockSize(int* gridSize, int* blockSize, const void* f,
                                             size_t dynSharedMemPerBlk ROCJS_DEFAULT(0),
                                             int blockSizeLimit ROCJS_DEFAULT(0));

ROCJS_END_API

#ifdef __cplusplus
/* C++ may name a kernel without the cast. */
#define ROCJS_KERNEL_OVERLOAD    \
  template <class... Parameters> \
  hipError_t
#define ROCJS_KERNEL void (*kernel)(Parameters...)

ROCJS_KERNEL_OVERLOAD hipLaunchKernel(ROCJS_KERNEL, dim3 grid, dim3 block, void** args,
                                      size_t sharedMemBytes = 0, hipStream_t stream = nullptr) {
  return hipLaunchKernel((const void*)kernel, grid, block, args, sharedMemBytes, stream);
}

ROCJS_KERNEL_OVERLOAD hipLaunchCooperativeKernel(ROCJS_KERNEL, dim3 grid, dim3 block, void** args,
                                                 unsigned int sharedMemBytes = 0,
                                                 hipStream_t stream = nullptr) {
  return hipLaunchCooperativeKernel((const void*)kernel, grid, block, args, sharedMemBytes, stream);
}

ROCJS_KERNEL_OVERLOAD hipFuncGetAttributes(hipFuncAttributes* attributes, ROCJS_KERNEL) {
  return hipFuncGetAttributes(attributes, (const void*)kernel);
}

ROCJS_KERNEL_OVERLOAD hipFuncSetAttribute(ROCJS_KERNEL, hipFuncAttribute attribute, int value) {
  return hipFuncSetAttribute((const void*)kernel, attribute, value);
}

ROCJS_KERNEL_OVERLOAD hipFuncSetCacheConfig(ROCJS_KERNEL, hipFuncCache_t config) {
  return hipFuncSetCacheConfig((const void*)kernel, config);
}

ROCJS_KERNEL_OVERLOAD hipFuncSetSharedMemConfig(ROCJS_KERNEL, hipSharedMemConfig config) {
  return hipFuncSetSharedMemConfig((const void*)kernel, config);
}

ROCJS_KERNEL_OVERLOAD hipOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, ROCJS_KERNEL,
                                                                   int blockSize,
                                                                   size_t sharedMemBytes) {
  return hipOccupancyMaxActiveBlocksPerMultiprocessor(blocks, (const void*)kernel, blockSize,
                                                      sharedMemBytes);
}

ROCJS_KERNEL_OVERLOAD hipOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(
    int* blocks, ROCJS_KERNEL, int blockSize, size_t sharedMemBytes,
    unsigned int flags = hipOccupancyDefault) {
  return hipOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(blocks, (const void*)kernel,
                                                               blockSize, sharedMemBytes, flags);
}

ROCJS_KERNEL_OVERLOAD hipOccupancyMaxPotentialBlockSize(int* gridSize, int* blockSize, ROCJS_KERNEL,
                                                        size_t sharedMemBytes = 0,
                                                        int blockSizeLimit = 0) {
  return hipOccupancyMaxPotentialBlockSize(gridSize, blockSize, (const void*)kernel, sharedMemBytes,
                                           blockSizeLimit);
}

#undef ROCJS_KERNEL
#undef ROCJS_KERNEL_OVERLOAD

template <class Kernel>
hipError_t hipOccupancyMaxPotentialBlockSizeWithFlags(int* gridSize, int* blockSize, Kernel kernel,
                                                      size_t sharedMemBytes = 0,
                                                      int blockSizeLimit = 0,
                                                      unsigned int flags = hipOccupancyDefault) {
  if (flags > hipOccupancyDisableCachingOverride) return hipErrorInvalidValue;
  return hipOccupancyMaxPotentialBlockSize(gridSize, blockSize, kernel, sharedMemBytes,
                                           blockSizeLimit);
}

/* For a kernel whose dynamic shared memory is `bytesFor(blockSize)`. */
template <class Kernel, class BytesFor>
hipError_t hipOccupancyMaxPotentialBlockSizeVariableSMem(int* gridSize, int* blockSize,
                                                         Kernel kernel, BytesFor bytesFor,
                                                         int blockSizeLimit = 0) {
  int limit = 0;
  hipError_t status =
      hipOccupancyMaxPotentialBlockSize(gridSize, &limit, kernel, 0, blockSizeLimit);
  if (status != hipSuccess || blockSize == nullptr) return status ? status : hipErrorInvalidValue;
  *gridSize = *blockSize = 0;
  for (; limit > 0 && status == hipSuccess; limit = (limit - 1) / 32 * 32) {
    int grid = 0;
    int size = 0;
    status = hipOccupancyMaxPotentialBlockSize(&grid, &size, kernel, bytesFor(limit), limit);
    if (grid * size <= *gridSize * *blockSize) continue;
    *gridSize = grid;
    *blockSize = size;
  }
  return status;
}

template <class Kernel, class BytesFor>
hipError_t hipOccupancyMaxPotentialBlockSizeVariableSMemWithFlags(
    int* gridSize, int* blockSize, Kernel kernel, BytesFor bytesFor, int blockSizeLimit = 0,
    unsigned int flags = hipOccupancyDefault) {
  if (flags > hipOccupancyDisableCachingOverride) return hipErrorInvalidValue;
  return hipOccupancyMaxPotentialBlockSizeVariableSMem(gridSize, blockSize, kernel, bytesFor,
                                                       blockSizeLimit);
}
#endif

#endif /* ROCJS_HIP_API_LAUNCH_H_ */
