#include "device/allocation.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>
#include <mutex>
#include <rocjs/limits.hpp>
#include <vector>

#include "device/address_space.hpp"
#include "device/config.hpp"
#include "device/os.hpp"

namespace rocjs::device {
namespace {

struct Heap {
  std::mutex mutex;
  std::map<const void*, AllocationRef, std::greater<>> published;  // highest address first
  std::atomic<size_t> used{0};
};

Heap& heap() {
  static Heap& instance = *new Heap;
  return instance;
}

// A GPU hands out whole pages, so kernels that stray a little past their arrays work there, and
// many do. Margins keep them off the C library's records and off unmapped pages. Under
// AddressSanitizer a block is a malloc of exactly its size instead, so that they are reported.
class HeapBlock final : public RocjsAllocation {
 public:
  HeapBlock(size_t bytes, Kind kind) : RocjsAllocation(nullptr, bytes, kind) {
    if (!charge_memory(bytes)) return;
    base = is_mapped() ? map() : take_from_malloc();
    if (base == nullptr) refund_memory(bytes);
  }

  ~HeapBlock() override {
    if (base == nullptr) return;
    if (is_mapped()) {
      os::unmap_pages(base - kPageMargin, bytes + 2 * kPageMargin);
    } else {
      std::free(base);
    }
    refund_memory(bytes);
  }

 private:
  static constexpr size_t kMapBytes = size_t{256} << 10;  // from here, fresh pages save the zeroing
  static constexpr size_t kPageMargin = 4096;
  static constexpr size_t kMallocMargin = 1024;

  bool is_mapped() const { return bytes >= kMapBytes && !os::has_address_sanitizer(); }

  std::byte* map() const {
    auto* pages = static_cast<std::byte*>(os::map_pages(bytes + 2 * kPageMargin));
    return pages != nullptr ? pages + kPageMargin : nullptr;
  }

  std::byte* take_from_malloc() const {
    const size_t padded = bytes + (os::has_address_sanitizer() ? 0 : kMallocMargin);
    void* memory = nullptr;
    if (posix_memalign(&memory, limits::kAlignment, padded) != 0) return nullptr;
    return static_cast<std::byte*>(std::memset(memory, 0, padded));
  }
};

// The published block that `address` points into or, if `or_end`, just past.
AllocationRef find_published(const void* address, bool or_end) {
  const std::lock_guard lock(heap().mutex);
  const auto found = heap().published.lower_bound(address);
  if (found == heap().published.end()) return nullptr;
  RocjsAllocation& block = *found->second;
  if (address >= block.base + block.bytes + (or_end ? 1 : 0)) return nullptr;
  block.references.fetch_add(1, std::memory_order_relaxed);
  return AllocationRef(&block);
}

}  // namespace

bool charge_memory(size_t bytes) {
  size_t used = heap().used.load();
  do {
    if (bytes > config().memory_bytes - used) return false;
  } while (!heap().used.compare_exchange_weak(used, used + bytes));
  return true;
}

void refund_memory(size_t bytes) { heap().used -= bytes; }

AllocationRef allocate(size_t bytes, MemoryKind kind) {
  AllocationRef block(new HeapBlock(bytes, kind));
  return block->base != nullptr ? std::move(block) : nullptr;
}

void release(RocjsAllocation* allocation) {
  if (allocation != nullptr && allocation->references.fetch_sub(1) == 1) delete allocation;
}

void* publish(AllocationRef allocation) {
  std::byte* base = allocation->base;
  const std::lock_guard lock(heap().mutex);
  auto& published = heap().published;
  const auto below_end = published.upper_bound(base + allocation->bytes);
  if (below_end != published.end() && below_end->second->base + below_end->second->bytes > base) {
    return nullptr;
  }
  published.emplace(base, std::move(allocation));
  return base;
}

AllocationRef withdraw(const void* base) {
  const std::lock_guard lock(heap().mutex);
  auto entry = heap().published.extract(base);
  return entry.empty() ? nullptr : std::move(entry.mapped());
}

void withdraw_on_reset(int device) {
  if (!reset_frees_memory) return;
  std::vector<AllocationRef> withdrawn;  // Unmapping is slow, so they outlast the lock.
  const std::lock_guard lock(heap().mutex);
  for (auto& [base, block] : heap().published) {
    if (block->freed_by_reset && block->device == device) withdrawn.push_back(std::move(block));
  }
  std::erase_if(heap().published, [](const auto& entry) { return !entry.second; });
}

AllocationRef find_allocation(const void* address) {
  return claim(address, 1, hipMemAccessFlagsProtNone).allocation;
}

Claim claim(const void* address, size_t bytes, hipMemAccessFlags access) {
  AllocationRef block = find_published(address, bytes == 0);
  if (!block) return claim_mapped(address, bytes, access);
  if (!block->holds(address, bytes)) return {nullptr, true};
  return {std::move(block)};
}

RocjsAllocation* retain(const void* address, size_t bytes) {
  return claim(address, bytes, hipMemAccessFlagsProtReadWrite).allocation.release();
}

size_t free_memory() {
  // The system's own figure does not fall until new pages are touched.
  const size_t spare = config().spare_bytes;
  return std::min(spare - std::min(spare, heap().used.load()), os::available_memory());
}

}  // namespace rocjs::device
