// Device, managed and pinned memory, which are one thing on the CPU.
#pragma once

#include <rocjs/device_api.h>

#include <atomic>
#include <cstddef>
#include <memory>

// A block of memory. Its owner holds one reference, and so does each piece of work that uses it.
struct RocjsAllocation {
  std::byte* base = nullptr;
  size_t bytes = 0;
  std::atomic<int64_t> references{1};

  // Whether `length` bytes from an address inside the block end inside it too.
  bool holds(const void* address, size_t length) const {
    return length <= static_cast<size_t>(base + bytes - static_cast<const std::byte*>(address));
  }
};

namespace rocjs::device {

void release(RocjsAllocation* allocation);

struct Releaser {
  void operator()(RocjsAllocation* allocation) const { release(allocation); }
};
using AllocationRef = std::unique_ptr<RocjsAllocation, Releaser>;

// Zeroed memory that no lookup finds. Null if the device does not have that much left.
AllocationRef allocate(size_t bytes);

// Takes over the reference, makes the block known to lookups, and returns its address.
void* publish(AllocationRef allocation);

// Undoes `publish`. False if no published block starts at `base`.
bool withdraw(const void* base);

// The published block that `address` points into, or null.
AllocationRef find_allocation(const void* address);

// RocjsDeviceApi::retain, which states the contract.
RocjsAllocation* retain(const void* address, size_t bytes);

// How much more could be allocated and used now.
size_t free_memory();

}  // namespace rocjs::device
