#include "engine/pool.hpp"

#include <algorithm>
#include <cstring>
#include <new>

#include "engine/os.hpp"
#include "engine/thread.hpp"

namespace rocjs::tracer {
namespace {

constexpr size_t kSmallestBlock = 1024;
constexpr size_t kLargestBlock = size_t{4} << 20;
// While the consumer is behind by more than this, blocks wait in a file. The traced threads cannot
// wait instead, since the consumer may be waiting for them.
constexpr size_t kMostHeld = size_t{16} << 20;

std::atomic<Audience> taken_slots{bit(kFirstPoolSlot) - 1};

}  // namespace

Pool::Pool(size_t block_bytes, Wake wake)
    : block_bytes_(std::clamp(block_bytes, kSmallestBlock, kLargestBlock)),
      wake_(std::move(wake)) {}

Pool::~Pool() {
  close();
  if (spill_file_ >= 0) os::close_file(spill_file_);
}

std::shared_ptr<Pool> Pool::open(size_t block_bytes, bool pausable, Wake wake) {
  auto pool = std::make_shared<Pool>(block_bytes, std::move(wake));
  for (int slot = kFirstPoolSlot; slot < kSlots; ++slot) {
    if ((taken_slots.fetch_or(bit(slot)) & bit(slot)) != 0) continue;
    pool->slot_ = slot;
    set_pausable(slot, pausable);
    sinks[slot] = pool.get();
    return pool;
  }
  return nullptr;
}

void Pool::subscribe(Domain domain, int operation, bool on) {
  if (const int slot = slot_; slot >= 0) tracer::subscribe(slot, domain, operation, on);
}

void Pool::set_running(bool on) {
  if (const int slot = slot_; slot >= 0) tracer::set_running(slot, on);
}

void Pool::want_counters(CounterSet counters) {
  if (const int slot = slot_; slot >= 0) tracer::want_counters(slot, counters);
}

void Pool::flush() {
  if (const int slot = slot_; slot >= 0) Thread::close_all_blocks(slot, false);
}

void Pool::close() {
  const int slot = slot_.exchange(-1);
  if (slot < 0) return;
  unsubscribe_all(slot);
  tracer::want_counters(slot, 0);
  sinks[slot] = nullptr;
  Thread::close_all_blocks(slot, true);
  taken_slots &= ~bit(slot);
}

Block Pool::open_block(size_t least, size_t /*previous*/, uint32_t thread_id) {
  {
    // This much is held only if spilling fails.
    const std::lock_guard lock(mutex_);
    if (held_bytes_ > 2 * kMostHeld) return {};
  }
  const size_t size = std::max(least, block_bytes_);
  auto* bytes = new (std::nothrow) std::byte[size];
  if (bytes == nullptr) return {};
  const BlockHeader header{static_cast<uint32_t>(size), thread_id};
  std::memcpy(bytes, &header, sizeof(header));
  return {bytes, size};
}

void Pool::close_block(Block block, size_t used) {
  Waiting waiting{{std::unique_ptr<std::byte[]>(block.data()), used}};
  const std::lock_guard lock(mutex_);
  if (held_bytes_ >= kMostHeld) spill(waiting);
  if (waiting.block.bytes) held_bytes_ += std::max(used, block_bytes_);
  waiting_.push_back(std::move(waiting));
}

void Pool::spill(Waiting& waiting) {
  auto& [bytes, size] = waiting.block;
  if (spill_file_ < 0) spill_file_ = os::temporary_file();
  if (!os::write_at(spill_file_, spill_end_, {bytes.get(), size})) return;
  bytes.reset();
  waiting.position = spill_end_;
  spill_end_ += size;
}

Pool::FullBlock Pool::take() {
  const std::lock_guard lock(mutex_);
  if (waiting_.empty()) return {};
  auto& [block, position] = waiting_.front();
  if (block.bytes) {
    held_bytes_ -= std::max(block.size, block_bytes_);
  } else {
    std::unique_ptr<std::byte[]> bytes(new (std::nothrow) std::byte[block.size]);
    if (!bytes || !os::read_at(spill_file_, position, {bytes.get(), block.size})) return {};
    block.bytes = std::move(bytes);
    if (position + block.size == spill_end_) spill_end_ = 0;
  }
  FullBlock taken = std::move(block);
  waiting_.pop_front();
  return taken;
}

}  // namespace rocjs::tracer
