/* Modules: code objects from hiprtc or `hipcc --genco`, loaded while the program runs. */
#ifndef ROCJS_HIP_API_MODULES_H_
#define ROCJS_HIP_API_MODULES_H_

#include <hip/api/launch.h>
#include <hip/api/textures.h>

ROCJS_BEGIN_API

typedef struct ihipModule_t* hipModule_t;
/* A kernel's address, so every function that takes one of those takes this too. */
typedef struct ihipModuleSymbol_t* hipFunction_t;

typedef enum hipJitOption {
  hipJitOptionMaxRegisters = 0,
  hipJitOptionThreadsPerBlock,
  hipJitOptionWallTime,
  hipJitOptionInfoLogBuffer,
  hipJitOptionInfoLogBufferSizeBytes,
  hipJitOptionErrorLogBuffer,
  hipJitOptionErrorLogBufferSizeBytes,
  hipJitOptionOptimizationLevel,
  hipJitOptionTargetFromContext,
  hipJitOptionTarget,
  hipJitOptionFallbackStrategy,
  hipJitOptionGenerateDebugInfo,
  hipJitOptionLogVerbose,
  hipJitOptionGenerateLineInfo,
  hipJitOptionCacheMode,
  hipJitOptionSm3xOpt,
  hipJitOptionFastCompile,
  hipJitOptionNumOptions
} hipJitOption;

typedef enum hipFunction_attribute {
  HIP_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK,
  HIP_FUNC_ATTRIBUTE_SHARED_SIZE_BYTES,
  HIP_FUNC_ATTRIBUTE_CONST_SIZE_BYTES,
  HIP_FUNC_ATTRIBUTE_LOCAL_SIZE_BYTES,
  HIP_FUNC_ATTRIBUTE_NUM_REGS,
  HIP_FUNC_ATTRIBUTE_PTX_VERSION,
  HIP_FUNC_ATTRIBUTE_BINARY_VERSION,
  HIP_FUNC_ATTRIBUTE_CACHE_MODE_CA,
  HIP_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES,
  HIP_FUNC_ATTRIBUTE_PREFERRED_SHARED_MEMORY_CARVEOUT,
  HIP_FUNC_ATTRIBUTE_MAX
} hipFunction_attribute;

/* Each load has its own copy of the code object's variables. */
hipError_t hipModuleLoad(hipModule_t* module, const char* fname);
hipError_t hipModuleLoadData(hipModule_t* module, const void* image);
/* A code object is fully compiled: the options change nothing, and logs come back empty. */
hipError_t hipModuleLoadDataEx(hipModule_t* module, const void* image, unsigned int numOptions,
                               hipJitOption* options, void** optionValues);
/* Returns at once. Work that is already queued still runs. */
hipError_t hipModuleUnload(hipModule_t module);

/* `name` is the linker's: that of an extern "C" kernel, or one from hiprtcGetLoweredName. */
hipError_t hipModuleGetFunction(hipFunction_t* function, hipModule_t module, const char* name);
hipError_t hipModuleGetFunctionCount(unsigned int* count, hipModule_t module);
/* Either of `address` and `bytes` may be null. */
hipError_t hipModuleGetGlobal(hipDeviceptr_t* address, size_t* bytes, hipModule_t module,
                              const char* name);
/* `name` is that of a texture<> at namespace scope which is not static. */
hipError_t hipModuleGetTexRef(textureReference** reference, hipModule_t module, const char* name);

hipError_t hipGetFuncBySymbol(hipFunction_t* function, const void* kernel);
hipError_t hipFuncGetAttribute(int* value, hipFunction_attribute attribute, hipFunction_t function);
/* Null if `function` is not a kernel. */
const char* hipKernelNameRef(hipFunction_t function);

/* The arguments are in `kernelParams`, by address, or in a HIP_LAUNCH_PARAM list in `extra`. */
hipError_t hipModuleLaunchKernel(hipFunction_t function, unsigned int gridDimX,
                                 unsigned int gridDimY, unsigned int gridDimZ,
                                 unsigned int blockDimX, unsigned int blockDimY,
                                 unsigned int blockDimZ, unsigned int sharedMemBytes,
                                 hipStream_t stream, void** kernelParams, void** extra);
hipError_t hipModuleLaunchCooperativeKernel(hipFunction_t function, unsigned int gridDimX,
                                            unsigned int gridDimY, unsigned int gridDimZ,
                                            unsigned int blockDimX, unsigned int blockDimY,
                                            unsigned int blockDimZ, unsigned int sharedMemBytes,
                                            hipStream_t stream, void** kernelParams);
/* The global sizes count threads. A last block that they only part fill is hipErrorNotSupported. */
hipError_t hipExtModuleLaunchKernel(hipFunction_t function, uint32_t globalWorkSizeX,
                                    uint32_t globalWorkSizeY, uint32_t globalWorkSizeZ,
                                    uint32_t localWorkSizeX, uint32_t localWorkSizeY,
                                    uint32_t localWorkSizeZ, size_t sharedMemBytes,
                                    hipStream_t stream, void** kernelParams, void** extra,
                                    hipEvent_t startEvent ROCJS_DEFAULT(nullptr),
                                    hipEvent_t stopEvent ROCJS_DEFAULT(nullptr),
                                    uint32_t flags ROCJS_DEFAULT(0));

hipError_t hipModuleOccupancyMaxActiveBlocksPerMultiprocessor(int* blocks, hipFunction_t function,
                                                              int blockSize, size_t sharedMemBytes);
hipError_t hipModuleOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(
    int* blocks, hipFunction_t function, int blockSize, size_t sharedMemBytes, unsigned int flags);
hipError_t hipModuleOccupancyMaxPotentialBlockSize(int* gridSize, int* blockSize,
                                                   hipFunction_t function, size_t sharedMemBytes,
                                                   int blockSizeLimit);
hipError_t hipModuleOccupancyMaxPotentialBlockSizeWithFlags(int* gridSize, int* blockSize,
                                                            hipFunction_t function,
                                                            size_t sharedMemBytes,
                                                            int blockSizeLimit, unsigned int flags);

ROCJS_END_API

#endif /* ROCJS_HIP_API_MODULES_H_ */
