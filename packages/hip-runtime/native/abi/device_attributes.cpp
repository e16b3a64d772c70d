#include <algorithm>
#include <climits>
#include <optional>

#include "abi/entry.hpp"
#include "device/devices.hpp"

namespace rocjs::abi {
namespace {

// Nothing for an attribute that is not a number.
std::optional<size_t> value_of(hipDeviceAttribute_t attribute, const hipDeviceProp_t& p) {
#define ROCJS_ATTRIBUTE(name, value) \
  case hipDeviceAttribute##name:     \
    return (value)

  // NOLINTBEGIN(bugprone-branch-clone): it is a table.
  switch (attribute) {
    ROCJS_ATTRIBUTE(EccEnabled, p.ECCEnabled);
    ROCJS_ATTRIBUTE(AccessPolicyMaxWindowSize, p.accessPolicyMaxWindowSize);
    ROCJS_ATTRIBUTE(AsyncEngineCount, p.asyncEngineCount);
    ROCJS_ATTRIBUTE(CanMapHostMemory, p.canMapHostMemory);
    ROCJS_ATTRIBUTE(CanUseHostPointerForRegisteredMem, p.canUseHostPointerForRegisteredMem);
    ROCJS_ATTRIBUTE(ClockRate, p.clockRate);
    ROCJS_ATTRIBUTE(ComputeMode, p.computeMode);
    ROCJS_ATTRIBUTE(ComputePreemptionSupported, p.computePreemptionSupported);
    ROCJS_ATTRIBUTE(ConcurrentKernels, p.concurrentKernels);
    ROCJS_ATTRIBUTE(ConcurrentManagedAccess, p.concurrentManagedAccess);
    ROCJS_ATTRIBUTE(CooperativeLaunch, p.cooperativeLaunch);
    ROCJS_ATTRIBUTE(CooperativeMultiDeviceLaunch, p.cooperativeMultiDeviceLaunch);
    ROCJS_ATTRIBUTE(DeviceOverlap, p.deviceOverlap);
    ROCJS_ATTRIBUTE(DirectManagedMemAccessFromHost, p.directManagedMemAccessFromHost);
    ROCJS_ATTRIBUTE(GlobalL1CacheSupported, p.globalL1CacheSupported);
    ROCJS_ATTRIBUTE(HostNativeAtomicSupported, p.hostNativeAtomicSupported);
    ROCJS_ATTRIBUTE(Integrated, p.integrated);
    ROCJS_ATTRIBUTE(IsMultiGpuBoard, p.isMultiGpuBoard);
    ROCJS_ATTRIBUTE(KernelExecTimeout, p.kernelExecTimeoutEnabled);
    ROCJS_ATTRIBUTE(L2CacheSize, p.l2CacheSize);
    ROCJS_ATTRIBUTE(LocalL1CacheSupported, p.localL1CacheSupported);
    ROCJS_ATTRIBUTE(ComputeCapabilityMajor, p.major);
    ROCJS_ATTRIBUTE(ComputeCapabilityMinor, p.minor);
    ROCJS_ATTRIBUTE(ManagedMemory, p.managedMemory);
    ROCJS_ATTRIBUTE(MaxBlocksPerMultiProcessor, p.maxBlocksPerMultiProcessor);
    ROCJS_ATTRIBUTE(MaxBlockDimX, p.maxThreadsDim[0]);
    ROCJS_ATTRIBUTE(MaxBlockDimY, p.maxThreadsDim[1]);
    ROCJS_ATTRIBUTE(MaxBlockDimZ, p.maxThreadsDim[2]);
    ROCJS_ATTRIBUTE(MaxGridDimX, p.maxGridSize[0]);
    ROCJS_ATTRIBUTE(MaxGridDimY, p.maxGridSize[1]);
    ROCJS_ATTRIBUTE(MaxGridDimZ, p.maxGridSize[2]);
    ROCJS_ATTRIBUTE(MaxSurface1D, p.maxSurface1D);
    ROCJS_ATTRIBUTE(MaxSurface1DLayered, p.maxSurface1DLayered[0]);
    ROCJS_ATTRIBUTE(MaxSurface2D, p.maxSurface2D[0]);
    ROCJS_ATTRIBUTE(MaxSurface2DLayered, p.maxSurface2DLayered[0]);
    ROCJS_ATTRIBUTE(MaxSurface3D, p.maxSurface3D[0]);
    ROCJS_ATTRIBUTE(MaxSurfaceCubemap, p.maxSurfaceCubemap);
    ROCJS_ATTRIBUTE(MaxSurfaceCubemapLayered, p.maxSurfaceCubemapLayered[0]);
    ROCJS_ATTRIBUTE(MaxTexture1DWidth, p.maxTexture1D);
    ROCJS_ATTRIBUTE(MaxTexture1DLayered, p.maxTexture1DLayered[0]);
    ROCJS_ATTRIBUTE(MaxTexture1DLinear, p.maxTexture1DLinear);
    ROCJS_ATTRIBUTE(MaxTexture1DMipmap, p.maxTexture1DMipmap);
    ROCJS_ATTRIBUTE(MaxTexture2DWidth, p.maxTexture2D[0]);
    ROCJS_ATTRIBUTE(MaxTexture2DHeight, p.maxTexture2D[1]);
    ROCJS_ATTRIBUTE(MaxTexture2DGather, p.maxTexture2DGather[0]);
    ROCJS_ATTRIBUTE(MaxTexture2DLayered, p.maxTexture2DLayered[0]);
    ROCJS_ATTRIBUTE(MaxTexture2DLinear, p.maxTexture2DLinear[0]);
    ROCJS_ATTRIBUTE(MaxTexture2DMipmap, p.maxTexture2DMipmap[0]);
    ROCJS_ATTRIBUTE(MaxTexture3DWidth, p.maxTexture3D[0]);
    ROCJS_ATTRIBUTE(MaxTexture3DHeight, p.maxTexture3D[1]);
    ROCJS_ATTRIBUTE(MaxTexture3DDepth, p.maxTexture3D[2]);
    ROCJS_ATTRIBUTE(MaxTexture3DAlt, p.maxTexture3DAlt[0]);
    ROCJS_ATTRIBUTE(MaxTextureCubemap, p.maxTextureCubemap);
    ROCJS_ATTRIBUTE(MaxTextureCubemapLayered, p.maxTextureCubemapLayered[0]);
    ROCJS_ATTRIBUTE(MaxThreadsDim, p.maxThreadsDim[0]);
    ROCJS_ATTRIBUTE(MaxThreadsPerBlock, p.maxThreadsPerBlock);
    ROCJS_ATTRIBUTE(MaxThreadsPerMultiProcessor, p.maxThreadsPerMultiProcessor);
    ROCJS_ATTRIBUTE(MaxPitch, p.memPitch);
    ROCJS_ATTRIBUTE(MemoryBusWidth, p.memoryBusWidth);
    ROCJS_ATTRIBUTE(MemoryClockRate, p.memoryClockRate);
    ROCJS_ATTRIBUTE(MultiGpuBoardGroupID, p.multiGpuBoardGroupID);
    ROCJS_ATTRIBUTE(MultiprocessorCount, p.multiProcessorCount);
    ROCJS_ATTRIBUTE(PageableMemoryAccess, p.pageableMemoryAccess);
    ROCJS_ATTRIBUTE(PageableMemoryAccessUsesHostPageTables,
                    p.pageableMemoryAccessUsesHostPageTables);
    ROCJS_ATTRIBUTE(PciBusId, p.pciBusID);
    ROCJS_ATTRIBUTE(PciDeviceId, p.pciDeviceID);
    ROCJS_ATTRIBUTE(PciDomainId, p.pciDomainID);
    ROCJS_ATTRIBUTE(PersistingL2CacheMaxSize, p.persistingL2CacheMaxSize);
    ROCJS_ATTRIBUTE(MaxRegistersPerBlock, p.regsPerBlock);
    ROCJS_ATTRIBUTE(MaxRegistersPerMultiprocessor, p.regsPerMultiprocessor);
    ROCJS_ATTRIBUTE(ReservedSharedMemPerBlock, p.reservedSharedMemPerBlock);
    ROCJS_ATTRIBUTE(MaxSharedMemoryPerBlock, p.sharedMemPerBlock);
    ROCJS_ATTRIBUTE(SharedMemPerBlockOptin, p.sharedMemPerBlockOptin);
    ROCJS_ATTRIBUTE(SharedMemPerMultiprocessor, p.sharedMemPerMultiprocessor);
    ROCJS_ATTRIBUTE(SingleToDoublePrecisionPerfRatio, p.singleToDoublePrecisionPerfRatio);
    ROCJS_ATTRIBUTE(StreamPrioritiesSupported, p.streamPrioritiesSupported);
    ROCJS_ATTRIBUTE(SurfaceAlignment, p.surfaceAlignment);
    ROCJS_ATTRIBUTE(TccDriver, p.tccDriver);
    ROCJS_ATTRIBUTE(TextureAlignment, p.textureAlignment);
    ROCJS_ATTRIBUTE(TexturePitchAlignment, p.texturePitchAlignment);
    ROCJS_ATTRIBUTE(TotalConstantMemory, p.totalConstMem);
    ROCJS_ATTRIBUTE(TotalGlobalMem, p.totalGlobalMem);
    ROCJS_ATTRIBUTE(UnifiedAddressing, p.unifiedAddressing);
    ROCJS_ATTRIBUTE(WarpSize, p.warpSize);
    ROCJS_ATTRIBUTE(MemoryPoolsSupported, p.memoryPoolsSupported);
    ROCJS_ATTRIBUTE(VirtualMemoryManagementSupported, 1);
    ROCJS_ATTRIBUTE(HostRegisterSupported, p.hostRegisterSupported);
    ROCJS_ATTRIBUTE(MemoryPoolSupportedHandleTypes, p.memoryPoolSupportedHandleTypes);
    ROCJS_ATTRIBUTE(ClockInstructionRate, p.clockInstructionRate);
    ROCJS_ATTRIBUTE(MaxSharedMemoryPerMultiprocessor, p.maxSharedMemoryPerMultiProcessor);
    ROCJS_ATTRIBUTE(GcnArch, p.gcnArch);
    ROCJS_ATTRIBUTE(CooperativeMultiDeviceUnmatchedFunc, p.cooperativeMultiDeviceUnmatchedFunc);
    ROCJS_ATTRIBUTE(CooperativeMultiDeviceUnmatchedGridDim,
                    p.cooperativeMultiDeviceUnmatchedGridDim);
    ROCJS_ATTRIBUTE(CooperativeMultiDeviceUnmatchedBlockDim,
                    p.cooperativeMultiDeviceUnmatchedBlockDim);
    ROCJS_ATTRIBUTE(CooperativeMultiDeviceUnmatchedSharedMem,
                    p.cooperativeMultiDeviceUnmatchedSharedMem);
    ROCJS_ATTRIBUTE(IsLargeBar, p.isLargeBar);
    ROCJS_ATTRIBUTE(AsicRevision, p.asicRevision);
    ROCJS_ATTRIBUTE(CanUseStreamWaitValue, 1);
    ROCJS_ATTRIBUTE(ImageSupport, 1);
    ROCJS_ATTRIBUTE(PhysicalMultiProcessorCount, p.multiProcessorCount);
    ROCJS_ATTRIBUTE(FineGrainSupport, 1);
    ROCJS_ATTRIBUTE(WallClockRate, p.clockInstructionRate);
    ROCJS_ATTRIBUTE(NumberOfXccs, 1);
    default:
      return std::nullopt;
  }
    // NOLINTEND(bugprone-branch-clone)
#undef ROCJS_ATTRIBUTE
}

}  // namespace

hipError_t hipDeviceGetAttribute(int* value, hipDeviceAttribute_t attribute, int device) {
  if (!device::is_device(device)) return hipErrorInvalidDevice;
  const auto found = value_of(attribute, device::describe_device(device));
  if (!found) return hipErrorInvalidValue;
  return store(value, static_cast<int>(std::min<size_t>(*found, INT_MAX)));
}

}  // namespace rocjs::abi
