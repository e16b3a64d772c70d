#include "device/devices.hpp"

#include <algorithm>
#include <rocjs/limits.hpp>
#include <string_view>

#include "device/config.hpp"
#include "device/os.hpp"

namespace rocjs::device {
namespace {

thread_local int current = 0;

void describe_kernels(hipDeviceProp_t& properties) {
  // Programs ask for a version to learn whether a feature is there. This one has them all.
  properties.major = 9;
  properties.minor = 0;
  std::string_view("cpu").copy(properties.gcnArchName, sizeof properties.gcnArchName - 1);
  properties.warpSize = limits::kWarpSize;
  properties.maxThreadsPerBlock = limits::kMaxThreadsPerBlock;
  std::ranges::copy(limits::kMaxBlockDim, properties.maxThreadsDim);
  std::ranges::copy(limits::kMaxGridDim, properties.maxGridSize);
  properties.sharedMemPerBlock = limits::kSharedBytesPerBlock;
  properties.maxSharedMemoryPerMultiProcessor = limits::kSharedBytesPerBlock;
  properties.maxThreadsPerMultiProcessor = limits::kMaxThreadsPerMultiProcessor;
  properties.regsPerBlock = limits::kRegistersPerBlock;
  properties.totalConstMem = limits::kConstantBytes;
  properties.concurrentKernels = 1;
  properties.cooperativeLaunch = properties.cooperativeMultiDeviceLaunch = 1;

  hipDeviceArch_t& arch = properties.arch;
  arch.hasGlobalInt32Atomics = arch.hasGlobalInt64Atomics = arch.hasGlobalFloatAtomicExch = 1;
  arch.hasSharedInt32Atomics = arch.hasSharedInt64Atomics = arch.hasSharedFloatAtomicExch = 1;
  arch.hasFloatAtomicAdd = arch.hasDoubles = arch.hasFunnelShift = 1;
  arch.hasWarpVote = arch.hasWarpBallot = arch.hasWarpShuffle = 1;
  arch.hasThreadFenceSystem = arch.hasSyncThreadsExt = arch.hasSurfaceFuncs = arch.has3dGrid = 1;
}

void describe_memory(hipDeviceProp_t& properties) {
  properties.totalGlobalMem = config().memory_bytes;
  properties.l2CacheSize = static_cast<int>(config().cpu.l2_bytes);
  properties.memPitch = limits::kMaxPitch;
  properties.maxTexture1D = limits::kMaxTexture1D;
  properties.maxTexture1DLinear = limits::kMaxTexture1DLinear;
  std::ranges::fill(properties.maxTexture2D, limits::kMaxTexture2D);
  std::ranges::fill(properties.maxTexture3D, limits::kMaxTexture3D);
  properties.textureAlignment = limits::kTextureAlignment;
  properties.texturePitchAlignment = limits::kTexturePitchAlignment;
  // The host and the device share all memory.
  properties.integrated = 1;
  properties.isLargeBar = 1;
  properties.canMapHostMemory = 1;
  properties.managedMemory = 1;
  properties.directManagedMemAccessFromHost = 1;
  properties.concurrentManagedAccess = 1;
  properties.pageableMemoryAccess = 1;
  properties.pageableMemoryAccessUsesHostPageTables = 1;
}

hipDeviceProp_t describe_machine() {
  hipDeviceProp_t properties{};
  os::cpu_name().copy(properties.name, sizeof properties.name - 1);
  properties.multiProcessorCount = config().cpu.threads;
  // A kernel's clock() and wall_clock64() both count at this rate.
  properties.clockRate = properties.clockInstructionRate = os::cpu_kilohertz();
  describe_kernels(properties);
  describe_memory(properties);
  return properties;
}

}  // namespace

int device_count() { return static_cast<int>(config().devices.size()); }

bool is_device(int device) { return device >= 0 && device < device_count(); }

bool is_device(const hipMemLocation& location) {
  return location.type == hipMemLocationTypeDevice && is_device(location.id);
}

int current_device() { return current; }

void set_current_device(int device) { current = device; }

void Settings::restore() {
  flags = hipDeviceScheduleAuto;
  cache_config = hipFuncCachePreferNone;
  bank_config = hipSharedMemBankSizeFourByte;
  limits[hipLimitStackSize] = size_t{1} << 10;
  limits[hipLimitPrintfFifoSize] = size_t{1} << 20;
  limits[hipLimitMallocHeapSize] = size_t{8} << 20;
  peers = 0;
  pool = nullptr;
}

Settings& settings(int device) {
  static Settings all[kMaxDevices];
  return all[device];
}

hipDeviceProp_t describe_device(int device) {
  static const hipDeviceProp_t machine = describe_machine();
  hipDeviceProp_t properties = machine;
  properties.pciBusID = config().devices[device];
  return properties;
}

}  // namespace rocjs::device
