#include "device/allocation.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>
#include <mutex>

#include "device/config.hpp"
#include "device/os.hpp"

namespace rocjs::device {
namespace {

constexpr size_t kAlignment = 256;               // what HIP promises
constexpr size_t kMapBytes = size_t{256} << 10;  // from here on, fresh pages save the zeroing

struct Heap {
  std::mutex mutex;
  std::map<const void*, AllocationRef, std::greater<>> published;  // highest address first
  std::atomic<size_t> used{0};
};

Heap& heap() {
  static Heap& instance = *new Heap;
  return instance;
}

// The system hands out pages that it cannot back, and kills the process that touches them. Keeping
// to a budget turns most of that into an error.
bool reserve(size_t bytes) {
  size_t used = heap().used.load();
  do {
    if (bytes > config().memory_bytes - used) return false;
  } while (!heap().used.compare_exchange_weak(used, used + bytes));
  return true;
}

void* zeroed_memory(size_t bytes) {
  if (bytes >= kMapBytes) return os::map_pages(bytes);
  void* memory = nullptr;
  if (posix_memalign(&memory, kAlignment, bytes) != 0) return nullptr;
  return std::memset(memory, 0, bytes);
}

}  // namespace

AllocationRef allocate(size_t bytes) {
  auto block = std::make_unique<RocjsAllocation>();
  if (!reserve(bytes)) return nullptr;
  block->bytes = bytes;
  block->base = static_cast<std::byte*>(zeroed_memory(bytes));
  if (block->base != nullptr) return AllocationRef(block.release());
  heap().used -= bytes;
  return nullptr;
}

void release(RocjsAllocation* allocation) {
  if (allocation == nullptr || allocation->references.fetch_sub(1) != 1) return;
  if (allocation->bytes >= kMapBytes) {
    os::unmap_pages(allocation->base, allocation->bytes);
  } else {
    std::free(allocation->base);
  }
  heap().used -= allocation->bytes;
  delete allocation;
}

void* publish(AllocationRef allocation) {
  void* base = allocation->base;
  const std::lock_guard lock(heap().mutex);
  heap().published.emplace(base, std::move(allocation));
  return base;
}

bool withdraw(const void* base) {
  std::unique_lock lock(heap().mutex);
  const auto entry = heap().published.extract(base);
  lock.unlock();  // Unmapping is slow.
  return !entry.empty();
}

RocjsAllocation* retain(const void* address, size_t bytes) {
  const std::lock_guard lock(heap().mutex);
  const auto found = heap().published.lower_bound(address);
  if (found == heap().published.end()) return nullptr;
  RocjsAllocation& block = *found->second;
  if (address > block.base + block.bytes || !block.holds(address, bytes)) return nullptr;
  block.references.fetch_add(1, std::memory_order_relaxed);
  return &block;
}

AllocationRef find_allocation(const void* address) { return AllocationRef(retain(address, 1)); }

size_t free_memory() {
  // The system's own figure does not fall until new pages are touched.
  const size_t spare = config().spare_bytes;
  return std::min(spare - std::min(spare, heap().used.load()), os::available_memory());
}

}  // namespace rocjs::device
