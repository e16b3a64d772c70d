// Values that the runtime hands to a vendor, or takes from one, untranslated. Each must be the same
// in the vendor's header as on the CPU device.

import type { Constant } from '../../../packages/hip-runtime/src/gpu/prototype.js';
import type { Vendor } from './headers.js';

/** After `hip` or `cuda`. A slash parts HIP's name from CUDA's. */
const SHARED = `
  StreamNonBlocking=1 EventBlockingSync=1 EventDisableTiming=2
  EventRecordExternal=1 EventWaitExternal=1
  HostMallocPortable/HostAllocPortable=1 HostMallocMapped/HostAllocMapped=2
  HostMallocWriteCombined/HostAllocWriteCombined=4 MemAttachGlobal=1 MemcpyDefault=4
  DeviceScheduleSpin=1 DeviceScheduleYield=2 DeviceScheduleBlockingSync=4 DeviceMapHost=8
  LimitStackSize=0 LimitPrintfFifoSize=1 LimitMallocHeapSize=2
  FuncCachePreferNone=0 FuncCachePreferShared=1 FuncCachePreferL1=2 FuncCachePreferEqual=3
  MemAdviseSetReadMostly=1 MemAdviseUnsetReadMostly=2 MemAdviseSetPreferredLocation=3
  MemAdviseUnsetPreferredLocation=4 MemAdviseSetAccessedBy=5 MemAdviseUnsetAccessedBy=6
  MemRangeAttributeReadMostly=1 MemRangeAttributePreferredLocation=2 MemRangeAttributeAccessedBy=3
  MemRangeAttributeLastPrefetchLocation=4 CpuDeviceId=-1 InvalidDeviceId=-2
  MemPoolReuseFollowEventDependencies=1 MemPoolReuseAllowOpportunistic=2
  MemPoolReuseAllowInternalDependencies=3 MemPoolAttrReleaseThreshold=4
  MemPoolAttrReservedMemCurrent=5 MemPoolAttrReservedMemHigh=6 MemPoolAttrUsedMemCurrent=7
  MemPoolAttrUsedMemHigh=8
  StreamCaptureModeGlobal=0 StreamCaptureModeThreadLocal=1 StreamCaptureModeRelaxed=2
  StreamCaptureStatusNone=0 StreamCaptureStatusActive=1 StreamCaptureStatusInvalidated=2
  StreamAddCaptureDependencies=0 StreamSetCaptureDependencies=1
  GraphInstantiateFlagAutoFreeOnLaunch=1 GraphInstantiateFlagUpload=2
  GraphInstantiateFlagUseNodePriority=8 GraphExecUpdateErrorTopologyChanged=2
  GraphDebugDotFlagsVerbose=1 GraphDebugDotFlagsKernelNodeParams=4
  GraphDebugDotFlagsMemcpyNodeParams=8 GraphDebugDotFlagsMemsetNodeParams=16
  GraphDebugDotFlagsEventNodeParams=64 GraphDebugDotFlagsHandles=1024
  ErrorInvalidValue=1 ErrorOutOfMemory/ErrorMemoryAllocation=2
  ErrorNotInitialized/ErrorInitializationError=3 ErrorInvalidConfiguration=9 ErrorNoDevice=100
  ErrorInvalidDevice=101 ErrorInvalidImage/ErrorInvalidKernelImage=200
  ErrorNoBinaryForGpu/ErrorNoKernelImageForDevice=209 ErrorOperatingSystem=304
  ErrorInvalidHandle/ErrorInvalidResourceHandle=400 ErrorIllegalState=401
  ErrorNotFound/ErrorSymbolNotFound=500 ErrorNotReady=600 ErrorLaunchOutOfResources=701
  ErrorPeerAccessAlreadyEnabled=704 ErrorPeerAccessNotEnabled=705 ErrorAssert=710
  ErrorLaunchFailure=719 ErrorCooperativeLaunchTooLarge=720 ErrorNotSupported=801
  ErrorStreamCaptureUnsupported=900 ErrorStreamCaptureInvalidated=901 ErrorStreamCaptureMerge=902
  ErrorStreamCaptureUnmatched=903 ErrorStreamCaptureUnjoined=904 ErrorStreamCaptureIsolation=905
  ErrorStreamCaptureImplicit=906 ErrorCapturedEvent=907 ErrorStreamCaptureWrongThread=908
  ErrorGraphExecUpdateFailure=910`;

/** Whole names. */
const OWN = {
  amd: `
    HIP_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK=0 HIP_FUNC_ATTRIBUTE_SHARED_SIZE_BYTES=1
    HIP_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES=8 HIPRTC_ERROR_COMPILATION=6
    hipMemAdviseSetCoarseGrain=100 hipMemAdviseUnsetCoarseGrain=101
    hipMemRangeAttributeCoherencyMode=100 hipDevP2PAttrPerformanceRank=0
    hipDevP2PAttrAccessSupported=1 hipDevP2PAttrNativeAtomicSupported=2
    hipDevP2PAttrHipArrayAccessSupported=3
    sizeof(hipKernelNodeParams)<=256=1 sizeof(hipMemsetParams)<=256=1
    sizeof(hipblasLtMatmulHeuristicResult_t)<=256=1`,
  nvidia: `
    CU_FUNC_ATTRIBUTE_MAX_THREADS_PER_BLOCK=0 CU_FUNC_ATTRIBUTE_SHARED_SIZE_BYTES=1
    CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES=8 NVRTC_ERROR_COMPILATION=6
    CU_MEM_ADVISE_SET_READ_MOSTLY=1 CU_MEM_ADVISE_UNSET_ACCESSED_BY=6 CU_DEVICE_CPU=-1
    CU_STREAM_CAPTURE_STATUS_ACTIVE=1 CU_STREAM_SET_CAPTURE_DEPENDENCIES=1
    CUDA_ERROR_INVALID_VALUE=1 CUDA_ERROR_INVALID_IMAGE=200 CUDA_ERROR_INVALID_HANDLE=400
    CUDA_ERROR_NOT_FOUND=500 CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES=701
    offsetof(cudaGraphExecUpdateResultInfo,result)=0 sizeof(cudaGraphExecUpdateResultInfo)<=256=1
    sizeof(CUDA_KERNEL_NODE_PARAMS)<=256=1 sizeof(cudaMemsetParams)<=256=1
    sizeof(cublasLtMatmulHeuristicResult_t)<=256=1`,
};

function constantsIn(text: string): Constant[] {
  return Array.from(text.matchAll(/(\S+)=(\S+)/g), ([, name = '', value]) => [name, Number(value)]);
}

export function passedThrough(vendor: Vendor): Constant[] {
  const shared = constantsIn(SHARED).map(([names, value]): Constant => {
    const [hip, cuda = hip] = names.split('/');
    return [vendor === 'amd' ? `hip${hip}` : `cuda${cuda}`, value];
  });
  return [...shared, ...constantsIn(OWN[vendor])];
}
