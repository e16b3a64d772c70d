#include "abi/entry.hpp"
#include "device/os.hpp"

namespace rocjs::abi {

namespace {

hipDeviceProp_t describe_device() {
  const device::Config& config = device::config();
  hipDeviceProp_t properties{};
  os::cpu_name().copy(properties.name, sizeof properties.name - 1);
  properties.totalGlobalMem = config.memory_bytes;
  properties.multiProcessorCount = config.cpu.threads;
  properties.l2CacheSize = static_cast<int>(config.cpu.l2_bytes);
  properties.concurrentKernels = 1;
  // The host and the device share all memory.
  properties.integrated = 1;
  properties.canMapHostMemory = 1;
  properties.managedMemory = 1;
  properties.directManagedMemAccessFromHost = 1;
  properties.concurrentManagedAccess = 1;
  properties.pageableMemoryAccess = 1;
  properties.pageableMemoryAccessUsesHostPageTables = 1;
  return properties;
}

}  // namespace

hipError_t hipInit(unsigned flags) { return flags == 0 ? hipSuccess : hipErrorInvalidValue; }

hipError_t hipGetDeviceCount(int* count) { return store(count, 1); }

hipError_t hipGetDevice(int* device) { return store(device, 0); }

hipError_t hipSetDevice(int device) { return device == 0 ? hipSuccess : hipErrorInvalidDevice; }

hipError_t hipGetDeviceProperties(hipDeviceProp_t* properties, int device) {
  return device == 0 ? store(properties, describe_device()) : hipErrorInvalidDevice;
}

hipError_t hipDeviceSynchronize() { return device::Stream::synchronize_all(); }

}  // namespace rocjs::abi
