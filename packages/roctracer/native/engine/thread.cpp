#include "engine/thread.hpp"

#include <bit>
#include <cstring>
#include <unordered_set>

#include "engine/os.hpp"

namespace rocjs::tracer {
namespace {

struct Registry {
  std::mutex mutex;
  std::unordered_set<Thread*> threads;
};

Registry*& registry() {
  static auto* instance = new Registry;
  return instance;
}

}  // namespace

Thread::Thread() : id(os::thread_id()) {}

Thread& Thread::create() {
  current_ = new Thread;
  // Not a thread_local object: a program may make traced calls after those have been destroyed.
  os::at_thread_exit(destroy, current_);
  const std::lock_guard lock(registry()->mutex);
  registry()->threads.insert(current_);
  return *current_;
}

void Thread::destroy(void* thread) {
  auto* self = static_cast<Thread*>(thread);
  Sinks to_wake;
  {
    const std::scoped_lock lock(registry()->mutex, self->mutex_);
    registry()->threads.erase(self);
    for (int slot = 0; slot < kSlots; ++slot) {
      const auto& lane = self->lanes_[slot];
      if (!lane || lane->block.empty()) continue;
      to_wake.push_back(lane->sink->shared_from_this());
      lane->close();
    }
  }
  for (const auto& sink : to_wake) sink->wake();
  current_ = nullptr;
  delete self;
}

void Thread::abandon_all() {
  registry() = new Registry;
  current_ = nullptr;
  os::at_thread_exit(destroy, nullptr);
}

void Thread::close_all_blocks(int slot, bool forget) {
  const std::lock_guard all(registry()->mutex);
  for (Thread* thread : registry()->threads) {
    const std::lock_guard one(thread->mutex_);
    auto& lane = thread->lanes_[slot];
    if (lane) lane->close();
    if (forget) lane.reset();
  }
}

void Thread::Lane::close() {
  if (!block.empty()) sink->close_block(block, used);
  block = {};
  used = 0;
}

bool Thread::append(Lane& lane, Bytes record, Sinks& to_wake) const {
  if (lane.used + record.size() > lane.block.size()) [[unlikely]] {
    const size_t previous = lane.block.size();
    if (previous != 0) to_wake.push_back(lane.sink->shared_from_this());
    lane.close();
    lane.block = lane.sink->open_block(sizeof(BlockHeader) + record.size(), previous, id);
    if (lane.block.empty()) return false;
    lane.used = sizeof(BlockHeader);
  }
  // The size goes last, so that a reader, or a kill, finds all of the record or none.
  std::byte* to = lane.block.data() + lane.used;
  const auto size = static_cast<uint32_t>(record.size());
  std::memcpy(to + sizeof(size), record.data() + sizeof(size), size - sizeof(size));
  __atomic_store_n(reinterpret_cast<uint32_t*>(to), size, __ATOMIC_RELEASE);
  lane.used += size;
  return true;
}

void Thread::record(Audience audience, Bytes record, Signature signature) {
  Sinks to_wake;
  {
    const std::lock_guard lock(mutex_);
    for (; audience != 0; audience &= audience - 1) {
      const int slot = std::countr_zero(audience);
      Sink* sink = sinks[slot].load(std::memory_order_acquire);
      if (sink == nullptr) continue;
      if (!lanes_[slot]) lanes_[slot] = std::make_unique<Lane>(sink);
      Lane& lane = *lanes_[slot];
      bool ready = !lane.described.lacks(signature);
      if (!ready) [[unlikely]] {
        ready = append(lane, Encoder().signature(signature).bytes(), to_wake);
        if (ready) lane.described.add(signature);
      }
      if (!ready || !append(lane, record, to_wake)) sink->count_dropped();
    }
  }
  for (const auto& sink : to_wake) sink->wake();
}

}  // namespace rocjs::tracer
