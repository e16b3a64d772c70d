// What a program has said about where its pages should be.
#pragma once

#include <functional>

#include "device/devices.hpp"

namespace rocjs::device {

struct Advice {
  bool read_mostly = false;
  bool coarse_grain = false;
  bool accessed_by_host = false;
  DeviceSet accessed_by = 0;
  int preferred = hipInvalidDeviceId;
  int last_prefetch = hipInvalidDeviceId;
};

// Calls back with the advice for each run of like pages that a range touches, to read or to change.
// False if the range is empty or leaves its allocation.
bool visit_advice(const void* address, size_t bytes, const std::function<void(Advice&)>& visit);

}  // namespace rocjs::device
