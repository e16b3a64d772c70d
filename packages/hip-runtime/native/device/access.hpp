// Which devices may read, and which may write, a pool's memory or a mapping.
#pragma once

#include <span>

#include "device/devices.hpp"

namespace rocjs::device {

using AccessList = std::span<const hipMemAccessDesc>;

class Access {
 public:
  static hipError_t check(const hipMemAccessDesc* list, size_t count) {
    if (list == nullptr || count == 0) return hipErrorInvalidValue;
    for (const auto& [location, flags] : AccessList(list, count)) {
      if (location.type != hipMemLocationTypeDevice) return hipErrorInvalidValue;
      if (!is_device(location)) return hipErrorInvalidDevice;
      if (flags != hipMemAccessFlagsProtNone && flags != hipMemAccessFlagsProtRead &&
          flags != hipMemAccessFlagsProtReadWrite) {
        return hipErrorInvalidValue;
      }
    }
    return hipSuccess;
  }

  void set(int device, hipMemAccessFlags flags) {
    readers_ = (readers_ & ~only(device)) | (flags != hipMemAccessFlagsProtNone ? only(device) : 0);
    writers_ =
        (writers_ & ~only(device)) | (flags == hipMemAccessFlagsProtReadWrite ? only(device) : 0);
  }

  void set(AccessList list) {
    for (const auto& [location, flags] : list) set(location.id, flags);
  }

  // The most that any of some devices may do.
  hipMemAccessFlags of(DeviceSet devices = ~DeviceSet{0}) const {
    if ((writers_ & devices) != 0) return hipMemAccessFlagsProtReadWrite;
    return (readers_ & devices) != 0 ? hipMemAccessFlagsProtRead : hipMemAccessFlagsProtNone;
  }

 private:
  DeviceSet readers_ = 0;
  DeviceSet writers_ = 0;
};

}  // namespace rocjs::device
