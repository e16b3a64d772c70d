// Pools of memory that is allocated and freed in stream order.
//
// A freed block becomes a spare. The stream that freed it may have it again at once, since its
// work runs in order; any other must find that work finished. Only a spare of exactly the size is
// reused, so a pool never fragments, and AddressSanitizer still knows where each block ends.
#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "device/access.hpp"
#include "device/allocation.hpp"
#include "device/stream.hpp"

namespace rocjs::device {

class MemoryPool : public std::enable_shared_from_this<MemoryPool> {
 public:
  // Use `create`.
  MemoryPool(int device, size_t max_bytes);

  // `max_bytes` is 0 for no limit.
  static hipMemPool_t create(int device, size_t max_bytes);
  static std::shared_ptr<MemoryPool> find(hipMemPool_t handle);
  static hipError_t destroy(hipMemPool_t handle);
  static hipMemPool_t default_of(int device);
  static hipMemPool_t current_of(int device);

  // Publishes a block that the stream's later work may use.
  hipError_t allocate(size_t bytes, Stream& stream, void*& address);
  // Withdraws a block, of a pool or not, which lasts until the stream's earlier work has run.
  static hipError_t free(void* address, Stream& stream);

  // Gives back spares that nothing uses, for as long as the pool holds more than `bytes`.
  void trim_to(size_t bytes);

  hipError_t get(hipMemPoolAttr attribute, void* value);
  hipError_t set(hipMemPoolAttr attribute, const void* value);
  hipMemAccessFlags access_of(int device);
  hipError_t set_access(AccessList list);

  int device() const { return device_; }

 private:
  class Block;
  using Lock = std::lock_guard<std::mutex>;

  struct Spare {
    std::shared_ptr<RocjsAllocation> memory;
    Fence last_use;
    std::weak_ptr<Stream> freed_on;
  };

  // A number of bytes, and the most it has been.
  struct Gauge {
    uint64_t current = 0;
    uint64_t high = 0;
    void add(size_t bytes) { high = std::max(high, current += bytes); }
  };

  Spare take(size_t bytes, Stream& stream);
  void take_back(Spare spare);
  Fence last_uses();
  void release_excess();

  // These need the lock.
  void release_spares(size_t bytes_to_hold);
  AllocationRef grow(size_t bytes);
  int* policy(hipMemPoolAttr attribute);
  uint64_t* figure(hipMemPoolAttr attribute);

  const int device_;
  const size_t max_bytes_;
  hipMemPool_t handle_ = nullptr;

  std::mutex mutex_;
  std::multimap<size_t, Spare> spares_;  // by size
  Gauge used_;
  Gauge reserved_;
  uint64_t release_threshold_ = 0;
  int follows_events_ = 1;
  int opportunistic_ = 1;
  int may_wait_ = 1;
  Access access_;
};

}  // namespace rocjs::device
