#include "kernel/block.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <utility>

#include "device/config.hpp"
#include "device/devices.hpp"

using rocjs::kernel::Grid;

__thread rocjs::kernel::Index rocjsThreadIdx, rocjsBlockIdx, rocjsBlockDim, rocjsGridDim;
__thread RocjsBlock* rocjsBlock;
__thread uint32_t rocjsHasWaited;

namespace {

// Stream threads come and go. What they have mapped is kept for the next.
class Spares {
 public:
  static Spares& instance() {
    static Spares& spares = *new Spares;
    return spares;
  }

  std::unique_ptr<RocjsBlock> take() {
    const std::lock_guard lock(mutex_);
    if (blocks_.empty()) return std::make_unique_for_overwrite<RocjsBlock>();
    auto block = std::move(blocks_.back());
    blocks_.pop_back();
    return block;
  }

  void give(std::unique_ptr<RocjsBlock> block) {
    const std::lock_guard lock(mutex_);
    if (std::ssize(blocks_) < int64_t{2} * rocjs::device::config().cpu.threads) {
      blocks_.push_back(std::move(block));
    }
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<RocjsBlock>> blocks_;
};

// Only pages that are touched take memory. The margin is for what a GPU keeps in registers, and for
// the C library's printf.
size_t wanted_stack_bytes() {
  constexpr size_t kUnit = size_t{64} << 10;
  constexpr size_t kMargin = size_t{512} << 10;
  size_t limit = 0;  // The devices share the threads, so the largest of their limits holds.
  for (int device = 0; rocjs::device::is_device(device); ++device) {
    limit = std::max(limit, rocjs::device::settings(device).limits[hipLimitStackSize].load());
  }
  return limit / kUnit * kUnit + kMargin;
}

bool has_vector_isa() {
#if defined(__x86_64__)
  return rocjs::device::config().cpu.isa >= ROCJS_ISA_AVX2;
#else
  return true;
#endif
}

void advance(rocjs::kernel::Index& index, dim3 extent) {
  if (++index.x < extent.x) return;
  index.x = 0;
  if (++index.y < extent.y) return;
  index.y = 0;
  ++index.z;
}

}  // namespace

RocjsBlock& RocjsBlock::of_this_thread() {
  struct Loan {
    std::unique_ptr<RocjsBlock> block = Spares::instance().take();
    ~Loan() { Spares::instance().give(std::move(block)); }
  };
  thread_local Loan loan;
  return *loan.block;
}

void RocjsBlock::run(Grid& grid, uint64_t first, uint64_t last) {
  if (const size_t wanted = wanted_stack_bytes(); wanted != stack_bytes_) {
    discard_fibers();
    stack_bytes_ = wanted;
  }
  const auto entry = [](void* self) { static_cast<RocjsBlock*>(self)->lead(); };
  if (!lead_) lead_ = Fiber::create(stack_bytes_, entry, this);
  if (!lead_) return grid.fail(hipErrorOutOfMemory, "there is no memory for a thread's stack");
  if (rocjs::kernel::sanitized()) {
    __asan_poison_memory_region(dynamic_shared_.data(), dynamic_shared_.size());
    __asan_unpoison_memory_region(dynamic_shared_.data(), grid.dynamic_shared_bytes);
  }

  grid_ = &grid;
  first_ = first;
  last_ = last;
  thread_index_ = &rocjsThreadIdx;
  rocjsGridDim = {grid.extent.x, grid.extent.y, grid.extent.z};
  rocjsBlockDim = {grid.block.x, grid.block.y, grid.block.z};
  rocjsBlock = this;
  home_.switch_to(*lead_);
  rocjsBlock = nullptr;
  if (grid.failed()) discard_fibers();  // They may have stopped in the middle of a thread.
}

void RocjsBlock::discard_fibers() {
  lead_.reset();
  followers_.clear();
  idle_count_ = 0;
  starting_ = false;
}

// Fibers outlast OS threads, so the two endless loops leave thread-locals to functions they call.
void RocjsBlock::lead() {
  for (;;) {
    for (; first_ < last_ && !grid_->failed(); ++first_) {
      loop_over_threads();
      if (looping_) continue;
      // The last thread to end switches back.
      if (const int next = next_thread(); next != kNoThread) resume(*lead_, next);
    }
    lead_->switch_to(home_);
  }
}

// A processor predicts that a return goes back to the last call. With one call for starting threads
// and for switching between them, that holds for the return at the end of each.
void RocjsBlock::follow() {
  for (;;) take_turn();
}

[[gnu::noinline]] void RocjsBlock::take_turn() {
  if (std::exchange(starting_, false)) return grid_->code.run_thread(grid_->arguments);
  Fiber* self = threads_[current_].fiber;  // Its thread has ended.
  const int next = next_thread();
  if (next != kNoThread && threads_[next].fiber == nullptr) {
    threads_[next].fiber = self;
    enter(next);
    return grid_->code.run_thread(grid_->arguments);
  }
  idle_[idle_count_++] = self;
  if (next == kNoThread) return self->switch_to(*lead_);
  resume(*self, next);
}

[[gnu::noinline]] void RocjsBlock::loop_over_threads() {
  const Grid& grid = *grid_;
  const auto number = first_;
  rocjsBlockIdx = number < grid.extent.x
                      ? Index{static_cast<uint32_t>(number), 0, 0}
                      : Index{static_cast<uint32_t>(number % grid.extent.x),
                              static_cast<uint32_t>(number / grid.extent.x % grid.extent.y),
                              static_cast<uint32_t>(number / grid.extent.x / grid.extent.y)};
  rocjsHasWaited = 0;
  looping_ = true;
  const bool countable = uint64_t{rocjsBlockIdx.x} * grid.block.x <= ROCJS_LOOP_THREADS;
  if (grid.code.run_block != nullptr && countable && has_vector_isa()) {
    return grid.code.run_block(grid.arguments);
  }
  for (Index index{0, 0, 0}; index.z < grid.block.z && looping_; advance(index, grid.block)) {
    *thread_index_ = index;
    grid.code.run_thread(grid.arguments);
  }
}

// The threads before the running one have ended, and those after it have yet to start.
[[gnu::noinline]] void RocjsBlock::leave_loop() {
  looping_ = false;
  rocjsHasWaited = 1;
  const dim3 extent = grid_->block;
  const int count = static_cast<int>(rocjs::kernel::volume(extent));
  Index index = *thread_index_;
  current_ = (index.z * extent.y + index.y) * extent.x + index.x;
  const auto running = static_cast<int>(current_);
  for (int thread = running; thread < count; ++thread, advance(index, extent)) {
    threads_[thread] = {nullptr, index};
  }
  threads_[current_].fiber = lead_.get();

  const auto lanes_below = [](int limit) {
    return static_cast<uint32_t>((uint64_t{1} << std::clamp(limit, 0, kLanes)) - 1);
  };
  Warp* warp = warps_.data();
  for (int base = 0; base < count; base += kLanes, ++warp) {
    warp->ready = lanes_below(count - base) & ~lanes_below(running + 1 - base);
    warp->at_barrier = warp->exchanging = warp->yielded = 0;
  }
  warps_end_ = warp;
  warp_ = &warps_[current_ / kLanes];
  scope_ = Scope::kBlock;
  votes_ = {};
}

inline int RocjsBlock::next_thread() {
  if (warp_->ready == 0 && !find_ready_warp()) return kNoThread;
  const int lane = std::countr_zero(warp_->ready);
  warp_->ready &= warp_->ready - 1;
  return static_cast<int>(warp_ - warps_.data()) * kLanes + lane;
}

bool RocjsBlock::find_ready_warp() {
  while (warp_->ready == 0) {
    if (warp_->exchanging != 0 && warp_->yielded == 0) {
      warp_->complete_exchange();
    } else if (++warp_ == warps_end_ && !begin_pass()) {
      return false;
    }
  }
  return true;
}

// Every thread has yielded, reached a barrier or ended. Those that have ended are not waited for,
// so a barrier that some never reach does not hang. False if all have ended.
bool RocjsBlock::begin_pass() {
  warp_ = warps_.data();
  const auto release = [this](uint32_t Warp::*reason) {
    uint32_t any = 0;
    for (Warp* warp = warp_; warp != warps_end_; ++warp) {
      any |= warp->ready = std::exchange(warp->*reason, 0);
    }
    return any != 0;
  };
  if (release(&Warp::yielded)) {
    std::this_thread::yield();  // What they wait for may be another block's to do.
    return true;
  }
  const Scope scope = std::exchange(scope_, Scope::kBlock);
  if (scope == Scope::kAllGrids && grid_->cohort.blocks) {
    grid_->cohort.blocks->meet();
  } else if (scope != Scope::kBlock && grid_->blocks != nullptr) {
    grid_->blocks->meet();
  }
  counted_votes_ = std::exchange(votes_, {});
  return release(&Warp::at_barrier);
}

inline void RocjsBlock::enter(int thread) {
  current_ = thread;
  *thread_index_ = threads_[thread].index;
}

inline void RocjsBlock::resume(Fiber& running, int thread) {
  Fiber*& fiber = threads_[thread].fiber;
  if (fiber == nullptr) {
    if (idle_count_ == 0) add_follower();
    fiber = starting_fiber();
  }
  enter(thread);
  if (fiber != &running) running.switch_to(*fiber, Fiber::Place::kOther);
}

// An idle fiber, which starts the current thread when it is switched to.
inline RocjsBlock::Fiber* RocjsBlock::starting_fiber() {
  starting_ = true;
  return idle_[--idle_count_];
}

[[gnu::noinline]] void RocjsBlock::add_follower() {
  const auto entry = [](void* self) { static_cast<RocjsBlock*>(self)->follow(); };
  auto fiber = Fiber::create(stack_bytes_, entry, this);
  if (!fiber) trap(hipErrorOutOfMemory, "there is no memory for a thread's stack");
  idle_[idle_count_++] = followers_.emplace_back(std::move(fiber)).get();
}

// Nearly always the next lane is ready, and this is all that a wait costs.
inline void RocjsBlock::wait(uint32_t Warp::*reason, Fiber::Place place) {
  if (looping_) return wait_slowly(reason);
  Thread* thread = &threads_[current_];
  const uint32_t lane = 1U << (current_ % kLanes);
  if ((warp_->ready & lane << 1) == 0) return wait_slowly(reason);
  if (thread[1].fiber == nullptr) {
    if (idle_count_ == 0) return wait_slowly(reason);
    thread[1].fiber = starting_fiber();
    place = Fiber::Place::kOther;
  }
  warp_->*reason |= lane;
  warp_->ready ^= lane << 1;
  ++current_;
  *thread_index_ = thread[1].index;
  thread[0].fiber->switch_to(*thread[1].fiber, place);
}

[[gnu::noinline]] void RocjsBlock::wait_slowly(uint32_t Warp::*reason) {
  if (looping_) leave_loop();
  warp_->*reason |= 1U << (current_ % kLanes);
  Fiber& running = *threads_[current_].fiber;
  resume(running, next_thread());
}

// The next thread is still at the barrier before this one.
void RocjsBlock::synchronize() { wait(&Warp::at_barrier, Fiber::Place::kOther); }

void RocjsBlock::synchronize(Scope scope) {
  if (grid_->blocks == nullptr && rocjs::kernel::volume(grid_->extent) > 1) {
    trap(hipErrorLaunchFailure, "a grid can synchronize only in a cooperative launch");
  }
  if (looping_) leave_loop();
  scope_ = scope;
  synchronize();
}

RocjsVotes RocjsBlock::vote(bool in_favour) {
  if (looping_) leave_loop();
  ++votes_.threads;
  votes_.in_favour += in_favour ? 1 : 0;
  synchronize();
  return counted_votes_;
}

RocjsExchange RocjsBlock::exchange(const Warp::Offer& offer) {
  if (looping_) leave_loop();
  warp_->offers[current_ % kLanes] = offer;
  wait(&Warp::exchanging);
  return {warp_->traded, warp_->values.data()};
}

void RocjsBlock::yield() {
  if (grid_->failed()) trap(grid_->status, "");  // What it waits for may never come.
  wait(&Warp::yielded);
}

void RocjsBlock::trap(hipError_t status, const char* cause) {
  grid_->fail(status, cause);
  (looping_ ? *lead_ : *threads_[current_].fiber).switch_to(home_);
  std::abort();  // Nothing switches back.
}

// These two are here for the sake of inlining. abi/kernel_calls.cpp has the others.
void rocjsSyncBlock(RocjsBlock* block) { block->synchronize(); }

RocjsExchange rocjsExchange(RocjsBlock* block, uint64_t value, uint32_t mask, uint32_t needs,
                            int line) {
  return block->exchange({value, mask, needs, line});
}
