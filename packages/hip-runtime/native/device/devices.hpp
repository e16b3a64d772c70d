// The visible devices. They share the machine's memory and the one thread pool, and differ only in
// their settings and in what is booked to them.
#pragma once

#include <hip/hip_runtime_api.h>

#include <atomic>
#include <cstdint>

namespace rocjs::device {

int device_count();
bool is_device(int device);
bool is_device(const hipMemLocation& location);

// The calling thread's device.
int current_device();
void set_current_device(int device);

// Devices, each as the bit of its number.
using DeviceSet = uint64_t;
inline DeviceSet only(int device) { return DeviceSet{1} << device; }

struct Settings {
  Settings() { restore(); }
  void restore();

  std::atomic<unsigned> flags;
  std::atomic<hipFuncCache_t> cache_config;
  std::atomic<hipSharedMemConfig> bank_config;
  std::atomic<size_t> limits[hipLimitRange];
  std::atomic<DeviceSet> peers;
  std::atomic<hipMemPool_t> pool;  // the default pool serves if this names none
};

Settings& settings(int device = current_device());

inline hipCtx_t context_of(int device) { return reinterpret_cast<hipCtx_t>(&settings(device)); }

hipDeviceProp_t describe_device(int device);

}  // namespace rocjs::device
