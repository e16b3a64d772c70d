#include "device/devices.hpp"

#include <cstdio>
#include <cstring>

#include "abi/entry.hpp"
#include "device/allocation.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

// Runs body(properties) if the number names a device.
template <class Body>
hipError_t described(int device, Body body) {
  return is_device(device) ? body(describe_device(device)) : hipErrorInvalidDevice;
}

// Stores an enumerator that is at most `last`.
template <class Enum>
hipError_t choose(std::atomic<Enum>& setting, Enum value, Enum last) {
  if (static_cast<unsigned>(value) > last) return hipErrorInvalidValue;
  setting = value;
  return hipSuccess;
}

bool is_limit(hipLimit_t limit) { return static_cast<unsigned>(limit) < hipLimitRange; }

bool is_peer(int device, int peer) {
  return is_device(device) && is_device(peer) && device != peer;
}

}  // namespace

hipError_t hipInit(unsigned flags) { return flags == 0 ? hipSuccess : hipErrorInvalidValue; }

hipError_t hipDriverGetVersion(int* version) { return store(version, HIP_VERSION); }

hipError_t hipRuntimeGetVersion(int* version) { return store(version, HIP_VERSION); }

hipError_t hipGetDeviceCount(int* count) {
  if (count != nullptr) *count = 0;
  return enter([&] { return store(count, device_count()); });
}

hipError_t hipGetDevice(int* device) { return store(device, current_device()); }

hipError_t hipSetDevice(int device) {
  if (!is_device(device)) return hipErrorInvalidDevice;
  set_current_device(device);
  return hipSuccess;
}

hipError_t hipDeviceGet(hipDevice_t* device, int ordinal) {
  return is_device(ordinal) ? store(device, ordinal) : hipErrorInvalidDevice;
}

hipError_t hipChooseDevice(int* device, const hipDeviceProp_t* wanted) {
  return wanted != nullptr ? store(device, 0) : hipErrorInvalidValue;
}

hipError_t hipGetDeviceProperties(hipDeviceProp_t* properties, int device) {
  return described(device, [&](const hipDeviceProp_t& all) { return store(properties, all); });
}

hipError_t hipDeviceGetName(char* name, int length, hipDevice_t device) {
  return described(device, [&](const hipDeviceProp_t& properties) {
    if (name == nullptr || length <= 0) return hipErrorInvalidValue;
    std::snprintf(name, length, "%s", properties.name);
    return hipSuccess;
  });
}

hipError_t hipDeviceGetUuid(hipUUID* uuid, hipDevice_t device) {
  return described(device, [&](const hipDeviceProp_t& properties) {
    // Sixteen characters with no terminator, as HIP has it.
    char text[32];
    std::snprintf(text, sizeof text, "rocjs-cpu-%06d", properties.pciBusID);
    hipUUID made;
    std::memcpy(made.bytes, text, sizeof made.bytes);
    return store(uuid, made);
  });
}

hipError_t hipDeviceComputeCapability(int* major, int* minor, hipDevice_t device) {
  return described(device, [&](const hipDeviceProp_t& properties) {
    if (major == nullptr || minor == nullptr) return hipErrorInvalidValue;
    *major = properties.major;
    *minor = properties.minor;
    return hipSuccess;
  });
}

hipError_t hipDeviceTotalMem(size_t* bytes, hipDevice_t device) {
  return is_device(device) ? store(bytes, config().memory_bytes) : hipErrorInvalidDevice;
}

hipError_t hipDeviceGetPCIBusId(char* id, int length, int device) {
  return described(device, [&](const hipDeviceProp_t& properties) {
    if (id == nullptr || length <= 0) return hipErrorInvalidValue;
    const int needed = std::snprintf(id, length, "0000:%02x:00.0", properties.pciBusID);
    return needed < length ? hipSuccess : hipErrorInvalidValue;
  });
}

hipError_t hipDeviceGetByPCIBusId(int* device, const char* id) {
  unsigned domain = 0;
  unsigned bus = 0;
  unsigned slot = 0;
  if (id == nullptr || std::sscanf(id, "%4x:%2x:%2x", &domain, &bus, &slot) != 3) {
    return hipErrorInvalidValue;
  }
  for (int candidate = 0; domain == 0 && slot == 0 && is_device(candidate); ++candidate) {
    if (config().devices[candidate] == static_cast<int>(bus)) return store(device, candidate);
  }
  return hipErrorInvalidValue;
}

hipError_t hipDeviceSynchronize() { return Stream::synchronize_all(current_device()); }

hipError_t hipDeviceReset() {
  const hipError_t status = Stream::wait(Stream::fence_all());
  if (status != hipSuccess) return status;
  // A failure of earlier work goes with the rest of the device's state.
  static_cast<void>(Stream::synchronize_all(current_device()));
  withdraw_on_reset(current_device());
  settings().restore();
  return hipSuccess;
}

hipError_t hipGetDeviceFlags(unsigned* flags) { return store(flags, settings().flags.load()); }

hipError_t hipSetDeviceFlags(unsigned flags) {
  constexpr unsigned kKnown = hipDeviceScheduleMask | hipDeviceMapHost | hipDeviceLmemResizeToMax;
  // HIP 5.2's hipDeviceLmemResizeToMax has two of the schedule's bits in it.
  const bool resizes = (flags & hipDeviceLmemResizeToMax) == hipDeviceLmemResizeToMax;
  const unsigned schedule = resizes ? 0 : flags & hipDeviceScheduleMask;
  if ((flags & ~kKnown) != 0 || (schedule & (schedule - 1)) != 0) return hipErrorInvalidValue;
  settings().flags = flags;
  return hipSuccess;
}

hipError_t hipDeviceGetLimit(size_t* value, hipLimit_t limit) {
  return is_limit(limit) ? store(value, settings().limits[limit].load()) : hipErrorUnsupportedLimit;
}

hipError_t hipDeviceSetLimit(hipLimit_t limit, size_t value) {
  if (!is_limit(limit)) return hipErrorUnsupportedLimit;
  if (value > config().memory_bytes) return hipErrorInvalidValue;
  settings().limits[limit] = value;
  return hipSuccess;
}

hipError_t hipDeviceGetCacheConfig(hipFuncCache_t* config) {
  return store(config, settings().cache_config.load());
}

hipError_t hipDeviceSetCacheConfig(hipFuncCache_t config) {
  return choose(settings().cache_config, config, hipFuncCachePreferEqual);
}

hipError_t hipDeviceGetSharedMemConfig(hipSharedMemConfig* config) {
  return store(config, settings().bank_config.load());
}

hipError_t hipDeviceSetSharedMemConfig(hipSharedMemConfig config) {
  return choose(settings().bank_config, config, hipSharedMemBankSizeEightByte);
}

hipError_t hipDeviceCanAccessPeer(int* canAccess, int device, int peer) {
  if (!is_device(device) || !is_device(peer)) return hipErrorInvalidDevice;
  return store(canAccess, device != peer ? 1 : 0);
}

hipError_t hipDeviceEnablePeerAccess(int peer, unsigned flags) {
  if (!is_peer(current_device(), peer)) return hipErrorInvalidDevice;
  if (flags != 0) return hipErrorInvalidValue;
  const DeviceSet before = settings().peers.fetch_or(only(peer));
  return (before & only(peer)) == 0 ? hipSuccess : hipErrorPeerAccessAlreadyEnabled;
}

hipError_t hipDeviceDisablePeerAccess(int peer) {
  if (!is_device(peer)) return hipErrorInvalidDevice;
  const DeviceSet before = settings().peers.fetch_and(~only(peer));
  return (before & only(peer)) != 0 ? hipSuccess : hipErrorPeerAccessNotEnabled;
}

hipError_t hipDeviceGetP2PAttribute(int* value, hipDeviceP2PAttr attribute, int srcDevice,
                                    int dstDevice) {
  if (!is_peer(srcDevice, dstDevice)) return hipErrorInvalidDevice;
  if (static_cast<unsigned>(attribute) > hipDevP2PAttrHipArrayAccessSupported) {
    return hipErrorInvalidValue;
  }
  return store(value, attribute == hipDevP2PAttrPerformanceRank ? 0 : 1);
}

}  // namespace rocjs::abi
