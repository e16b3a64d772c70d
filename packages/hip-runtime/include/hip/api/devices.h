/* Devices: what they are, their settings, and their peers. */
#ifndef ROCJS_HIP_API_DEVICES_H_
#define ROCJS_HIP_API_DEVICES_H_

#include <hip/api/device_attributes.h>
#include <hip/api/errors.h>
#include <hip/hip_version.h>

#ifdef __cplusplus
#include <rocjs/limits.hpp>
#endif

ROCJS_BEGIN_API

typedef int hipDevice_t;
typedef struct ihipCtx_t* hipCtx_t;

#define hipCpuDeviceId ((int)-1)
#define hipInvalidDeviceId ((int)-2)

#define hipDeviceScheduleAuto 0x0
#define hipDeviceScheduleSpin 0x1
#define hipDeviceScheduleYield 0x2
#define hipDeviceScheduleBlockingSync 0x4
#define hipDeviceScheduleMask 0x7
#define hipDeviceMapHost 0x8
#define hipDeviceLmemResizeToMax 0x16

typedef struct hipUUID_t {
  char bytes[16];
} hipUUID;

typedef enum hipComputeMode {
  hipComputeModeDefault = 0,
  hipComputeModeExclusive = 1,
  hipComputeModeProhibited = 2,
  hipComputeModeExclusiveProcess = 3
} hipComputeMode;

typedef enum hipLimit_t {
  hipLimitStackSize = 0,
  hipLimitPrintfFifoSize = 1,
  hipLimitMallocHeapSize = 2,
  hipLimitRange
} hipLimit_t;

typedef enum hipFuncCache_t {
  hipFuncCachePreferNone,
  hipFuncCachePreferShared,
  hipFuncCachePreferL1,
  hipFuncCachePreferEqual
} hipFuncCache_t;

typedef enum hipSharedMemConfig {
  hipSharedMemBankSizeDefault,
  hipSharedMemBankSizeFourByte,
  hipSharedMemBankSizeEightByte
} hipSharedMemConfig;

typedef enum hipDeviceP2PAttr {
  hipDevP2PAttrPerformanceRank = 0,
  hipDevP2PAttrAccessSupported,
  hipDevP2PAttrNativeAtomicSupported,
  hipDevP2PAttrHipArrayAccessSupported
} hipDeviceP2PAttr;

typedef struct {
  unsigned hasGlobalInt32Atomics : 1, hasGlobalFloatAtomicExch : 1;
  unsigned hasSharedInt32Atomics : 1, hasSharedFloatAtomicExch : 1, hasFloatAtomicAdd : 1;
  unsigned hasGlobalInt64Atomics : 1, hasSharedInt64Atomics : 1, hasDoubles : 1;
  unsigned hasWarpVote : 1, hasWarpBallot : 1, hasWarpShuffle : 1, hasFunnelShift : 1;
  unsigned hasThreadFenceSystem : 1, hasSyncThreadsExt : 1;
  unsigned hasSurfaceFuncs : 1, has3dGrid : 1, hasDynamicParallelism : 1;
} hipDeviceArch_t;

/* A member that describes something the device lacks is zero. */
typedef struct hipDeviceProp_t {
  char name[256];
  size_t totalGlobalMem, sharedMemPerBlock;
  int regsPerBlock, warpSize;
  int maxThreadsPerBlock, maxThreadsDim[3], maxGridSize[3];
  int clockRate, memoryClockRate, memoryBusWidth;
  size_t totalConstMem;
  int major, minor;
  int multiProcessorCount, l2CacheSize, maxThreadsPerMultiProcessor;
  int computeMode, clockInstructionRate;
  hipDeviceArch_t arch;
  int concurrentKernels;
  int pciDomainID, pciBusID, pciDeviceID;
  size_t maxSharedMemoryPerMultiProcessor;
  int isMultiGpuBoard, canMapHostMemory;
  int gcnArch;
  char gcnArchName[256];
  int integrated;
  int cooperativeLaunch, cooperativeMultiDeviceLaunch;
  int maxTexture1DLinear, maxTexture1D, maxTexture2D[2], maxTexture3D[3];
  unsigned int *hdpMemFlushCntl, *hdpRegFlushCntl;
  size_t memPitch, textureAlignment, texturePitchAlignment;
  int kernelExecTimeoutEnabled, ECCEnabled, tccDriver;
  int cooperativeMultiDeviceUnmatchedFunc, cooperativeMultiDeviceUnmatchedGridDim;
  int cooperativeMultiDeviceUnmatchedBlockDim, cooperativeMultiDeviceUnmatchedSharedMem;
  int isLargeBar, asicRevision;
  int managedMemory, directManagedMemAccessFromHost, concurrentManagedAccess;
  int pageableMemoryAccess, pageableMemoryAccessUsesHostPageTables;
#ifdef __cplusplus
  /* The members that HIP 6 added are the same for every CPU device. As constants, they can be read
   * like the others and leave the layout alone. */
  static constexpr size_t sharedMemPerBlockOptin = rocjs::limits::kSharedBytesPerBlock;
  static constexpr size_t sharedMemPerMultiprocessor = rocjs::limits::kSharedBytesPerBlock;
  static constexpr size_t reservedSharedMemPerBlock = 0;
  static constexpr size_t surfaceAlignment = rocjs::limits::kTextureAlignment;
  static constexpr int regsPerMultiprocessor = rocjs::limits::kRegistersPerBlock;
  static constexpr int maxBlocksPerMultiProcessor = rocjs::limits::kMaxBlocksPerMultiProcessor;
  static constexpr int maxSurface1D = rocjs::limits::kMaxTexture1D;
  static constexpr int maxSurface2D[2] = {rocjs::limits::kMaxTexture2D,
                                          rocjs::limits::kMaxTexture2D};
  static constexpr int maxSurface3D[3] = {
      rocjs::limits::kMaxTexture3D, rocjs::limits::kMaxTexture3D, rocjs::limits::kMaxTexture3D};
  static constexpr int maxTexture1DLayered[2] = {rocjs::limits::kMaxTexture1D,
                                                 rocjs::limits::kMaxTextureLayers};
  static constexpr int maxTexture2DLayered[3] = {
      rocjs::limits::kMaxTexture2D, rocjs::limits::kMaxTexture2D, rocjs::limits::kMaxTextureLayers};
  static constexpr int maxTexture1DMipmap = maxSurface1D, maxTextureCubemap = maxSurface2D[0];
  static constexpr int maxTexture2DMipmap[2] = {maxSurface2D[0], maxSurface2D[1]};
  static constexpr int maxTexture2DGather[2] = {maxSurface2D[0], maxSurface2D[1]};
  static constexpr int maxTexture2DLinear[3] = {maxSurface2D[0], maxSurface2D[1],
                                                rocjs::limits::kMaxPitch};
  static constexpr int maxTexture3DAlt[3] = {maxSurface3D[0], maxSurface3D[1], maxSurface3D[2]};
  static constexpr int maxTextureCubemapLayered[2] = {maxTextureCubemap, maxTexture1DLayered[1]};
  static constexpr int maxSurface1DLayered[2] = {maxSurface1D, maxTexture1DLayered[1]};
  static constexpr int maxSurface2DLayered[3] = {maxSurface2D[0], maxSurface2D[1],
                                                 maxTexture2DLayered[2]};
  static constexpr int maxSurfaceCubemap = maxTextureCubemap;
  static constexpr int maxSurfaceCubemapLayered[2] = {maxTextureCubemap, maxTexture1DLayered[1]};
  static constexpr int timelineSemaphoreInteropSupported = 0, deferredMappingHipArraySupported = 0;
  static constexpr int deviceOverlap = 1, asyncEngineCount = 2, streamPrioritiesSupported = 1;
  static constexpr int unifiedAddressing = 1, unifiedFunctionPointers = 1;
  static constexpr int globalL1CacheSupported = 1, localL1CacheSupported = 1;
  static constexpr int hostNativeAtomicSupported = 1, computePreemptionSupported = 1;
  static constexpr int hostRegisterSupported = 1, hostRegisterReadOnlySupported = 1;
  static constexpr int canUseHostPointerForRegisteredMem = 1;
  static constexpr int memoryPoolsSupported = 1;
  static constexpr unsigned memoryPoolSupportedHandleTypes = 0;
  static constexpr int singleToDoublePrecisionPerfRatio = 2;
  static constexpr int persistingL2CacheMaxSize = 0, accessPolicyMaxWindowSize = 0;
  static constexpr int multiGpuBoardGroupID = 0, clusterLaunch = 0, ipcEventSupported = 0;
  static constexpr int gpuDirectRDMASupported = 0, sparseHipArraySupported = 0;
#endif
} hipDeviceProp_t;

hipError_t hipInit(unsigned int flags);
/* Both give HIP_VERSION. */
hipError_t hipDriverGetVersion(int* driverVersion);
hipError_t hipRuntimeGetVersion(int* runtimeVersion);

/* With no device visible, it gives 0 and, like every other function, hipErrorNoDevice. */
hipError_t hipGetDeviceCount(int* count);
/* Each thread has a current device of its own, at first device 0. */
hipError_t hipGetDevice(int* deviceId);
hipError_t hipSetDevice(int deviceId);
hipError_t hipDeviceGet(hipDevice_t* device, int ordinal);
/* The devices are all alike, so this gives the first. */
hipError_t hipChooseDevice(int* device, const hipDeviceProp_t* prop);

hipError_t hipGetDeviceProperties(hipDeviceProp_t* prop, int deviceId);
hipError_t hipDeviceGetAttribute(int* pi, hipDeviceAttribute_t attr, int deviceId);
hipError_t hipDeviceGetName(char* name, int len, hipDevice_t device);
hipError_t hipDeviceGetUuid(hipUUID* uuid, hipDevice_t device);
hipError_t hipDeviceComputeCapability(int* major, int* minor, hipDevice_t device);
hipError_t hipDeviceTotalMem(size_t* bytes, hipDevice_t device);
/* No device is on a bus. The ids tell devices apart, whichever of them are visible. */
hipError_t hipDeviceGetPCIBusId(char* pciBusId, int len, int device);
hipError_t hipDeviceGetByPCIBusId(int* device, const char* pciBusId);

hipError_t hipDeviceSynchronize(void);
/* Waits for all work, frees the current device's memory and restores its settings. */
hipError_t hipDeviceReset(void);

/* The current device's settings. Flags and the cache and bank preferences are hints, which are
 * kept and change nothing. */
hipError_t hipGetDeviceFlags(unsigned int* flags);
hipError_t hipSetDeviceFlags(unsigned int flags);
hipError_t hipDeviceGetLimit(size_t* pValue, hipLimit_t limit);
hipError_t hipDeviceSetLimit(hipLimit_t limit, size_t value);
hipError_t hipDeviceGetCacheConfig(hipFuncCache_t* cacheConfig);
hipError_t hipDeviceSetCacheConfig(hipFuncCache_t cacheConfig);
hipError_t hipDeviceGetSharedMemConfig(hipSharedMemConfig* pConfig);
hipError_t hipDeviceSetSharedMemConfig(hipSharedMemConfig config);

/* Every device can reach every other, and is not its own peer. */
hipError_t hipDeviceCanAccessPeer(int* canAccessPeer, int deviceId, int peerDeviceId);
hipError_t hipDeviceEnablePeerAccess(int peerDeviceId, unsigned int flags);
hipError_t hipDeviceDisablePeerAccess(int peerDeviceId);
hipError_t hipDeviceGetP2PAttribute(int* value, hipDeviceP2PAttr attr, int srcDevice,
                                    int dstDevice);

/* Start and stop the recording of a profiler that runs the program, if one does. */
hipError_t hipProfilerStart(void);
hipError_t hipProfilerStop(void);

ROCJS_END_API

#endif /* ROCJS_HIP_API_DEVICES_H_ */
