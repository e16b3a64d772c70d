// Blocks of memory, and the table that finds one by an address. On the CPU every kind of memory is
// the host's: the kinds differ only in what the API lets a program do with them.
#pragma once

#include <hip/hip_runtime_api.h>
#include <rocjs/device_api.h>

#include <atomic>
#include <cstddef>
#include <memory>

#include "device/devices.hpp"
#include "device/registry.hpp"

namespace rocjs::device {
class AdviceMap;
enum class MemoryKind { kDevice, kManaged, kPinned, kRegistered, kMapped, kVariable };
}  // namespace rocjs::device

// A block of memory. Its owner holds one reference, and so does each piece of work that uses it.
// A subclass that owns the bytes gives them back in its destructor.
struct RocjsAllocation {
  using Kind = rocjs::device::MemoryKind;

  RocjsAllocation(void* base, size_t bytes, Kind kind)
      : base(static_cast<std::byte*>(base)), bytes(bytes), kind(kind) {}
  virtual ~RocjsAllocation() = default;

  std::byte* base;
  size_t bytes;
  Kind kind;
  int device = rocjs::device::current_device();
  unsigned flags = 0;  // as given to the function that made it
  const uint64_t id = rocjs::device::next_handle();
  hipMemPool_t pool = nullptr;
  std::shared_ptr<rocjs::device::AdviceMap> advice;
  std::atomic<bool> freed_by_reset{false};
  std::atomic<int64_t> references{1};

  bool on_host() const { return kind == Kind::kPinned || kind == Kind::kRegistered; }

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
AllocationRef allocate(size_t bytes, MemoryKind kind = MemoryKind::kDevice);

// Takes over the reference, makes the block known to lookups, and returns its address. Null if it
// overlaps a published block, which only memory of the program's own can.
void* publish(AllocationRef allocation);

// Undoes `publish`. Null if no published block starts at `base`.
AllocationRef withdraw(const void* base);

// Withdraws the blocks that a reset of the device frees, unless `reset_frees_memory` is off.
void withdraw_on_reset(int device);
inline std::atomic<bool> reset_frees_memory{true};

// The published block or the mapping that `address` points into, or null.
AllocationRef find_allocation(const void* address);

// RocjsDeviceApi::retain, which states the contract.
RocjsAllocation* retain(const void* address, size_t bytes);

// What the runtime knows of a range that work is about to use.
struct Claim {
  AllocationRef allocation;  // null for memory that is not the runtime's
  bool refused = false;      // it starts in the runtime's memory, but not all of it may be used
};
Claim claim(const void* address, size_t bytes, hipMemAccessFlags access);

// The system hands out pages that it cannot back, and kills the process that touches them. Keeping
// to a budget turns most of that into an error.
bool charge_memory(size_t bytes);
void refund_memory(size_t bytes);

// How much more could be allocated and used now.
size_t free_memory();

}  // namespace rocjs::device
