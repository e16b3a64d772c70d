// Runs blocks on one OS thread.
//
// A block starts as a plain loop over its threads, on the lead fiber. The first thread that has to
// wait for others ends that: it keeps the lead fiber, and each later thread takes a fiber of its
// own. So nothing need be known about a kernel beforehand, and one that never waits never pays.
//
// Threads run in the order of their numbers, a warp at a time, each until it waits or ends.
#pragma once

#include <rocjs/kernel_abi.h>

#include <array>
#include <memory>
#include <rocjs/limits.hpp>
#include <vector>

#include "kernel/builtins.hpp"
#include "kernel/fiber.hpp"
#include "kernel/grid.hpp"
#include "kernel/warp.hpp"

struct RocjsBlock {
 public:
  enum class Scope { kBlock, kGrid, kAllGrids };

  static RocjsBlock& of_this_thread();

  // Runs the blocks numbered [first, last).
  void run(rocjs::kernel::Grid& grid, uint64_t first, uint64_t last);

  void* dynamic_shared() { return dynamic_shared_.data(); }
  const rocjs::kernel::Grid& grid() const { return *grid_; }

  // The rest is for the running thread of a kernel. rocjs/kernel_abi.h describes it.
  void synchronize();
  void synchronize(Scope scope);
  RocjsVotes vote(bool in_favour);
  RocjsExchange exchange(const rocjs::kernel::Warp::Offer& offer);
  void yield();
  [[noreturn]] void trap(hipError_t status, const char* cause);

 private:
  using Fiber = rocjs::kernel::Fiber;
  using Index = rocjs::kernel::Index;
  using Warp = rocjs::kernel::Warp;

  static constexpr int kLanes = rocjs::kernel::kLanes;
  static constexpr int kMaxThreads = rocjs::limits::kMaxThreadsPerBlock;
  static constexpr int kNoThread = -1;

  struct Thread {
    Fiber* fiber;  // null until it starts
    Index index;
  };

  [[noreturn]] void lead();
  [[noreturn]] void follow();
  void take_turn();
  void loop_over_threads();
  void leave_loop();
  void wait(uint32_t Warp::*reason, Fiber::Place place = Fiber::Place::kSame);
  void wait_slowly(uint32_t Warp::*reason);
  int next_thread();
  bool find_ready_warp();
  bool begin_pass();
  void enter(int thread);
  void resume(Fiber& running, int thread);
  Fiber* starting_fiber();
  void add_follower();
  void discard_fibers();

  // What the scheduler touches at every turn.
  bool looping_ = true;
  bool starting_ = false;  // whether the next follower to run has a thread to start
  unsigned current_ = 0;
  unsigned idle_count_ = 0;
  Warp* warp_ = nullptr;
  Warp* warps_end_ = nullptr;
  Index* thread_index_ = nullptr;  // threadIdx, without the cost of finding a thread-local

  rocjs::kernel::Grid* grid_ = nullptr;
  uint64_t first_ = 0;
  uint64_t last_ = 0;
  Scope scope_ = Scope::kBlock;  // of the barrier that threads are waiting at
  RocjsVotes votes_{};           // at that barrier
  RocjsVotes counted_votes_{};   // at the one before

  Fiber home_;
  size_t stack_bytes_ = 0;
  std::unique_ptr<Fiber> lead_;
  std::vector<std::unique_ptr<Fiber>> followers_;
  std::array<Fiber*, kMaxThreads> idle_;

  std::array<Thread, kMaxThreads> threads_;
  std::array<Warp, kMaxThreads / kLanes> warps_;
  alignas(rocjs::limits::kAlignment)
      std::array<std::byte, rocjs::limits::kSharedBytesPerBlock> dynamic_shared_;
};
