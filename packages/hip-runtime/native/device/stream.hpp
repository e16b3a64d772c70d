// Streams: queues of work, each run in order by a thread of its own.
//
// The null stream follows the legacy rules. Its work waits for everything queued earlier on
// blocking streams, and theirs waits for its. Non-blocking streams take no part in that.
#pragma once

#include <hip/hip_runtime_api.h>

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "device/operation.hpp"

namespace rocjs::device {

class Stream;

// The point at which a stream has finished its first `count` pieces of work.
struct Marker {
  std::shared_ptr<Stream> stream;
  uint64_t count = 0;
};

// A set of markers that are all to be reached.
using Fence = std::vector<Marker>;

// One piece of work, as RocjsDeviceApi::enqueue describes it. `dispose` may be null.
struct Work {
  int (*run)(void* data) = nullptr;
  void (*dispose)(void* data) = nullptr;
  void* data = nullptr;
};

// The words that go with this thread's latest failure, if any do. Failing work leaves them here,
// and they travel with its error to the thread that takes it from the stream.
std::string& failure_cause();

class Stream : public std::enable_shared_from_this<Stream> {
 public:
  explicit Stream(unsigned flags) : flags_(flags) {}

  // The stream that a handle names, or null. A null handle names the null stream.
  static std::shared_ptr<Stream> find(hipStream_t handle);
  static hipStream_t create(unsigned flags);
  // Retires the handle. Queued work still runs.
  static hipError_t destroy(hipStream_t handle);

  // Whether no stream has unfinished work or an unreported error.
  static bool all_quiet() { return outstanding_.load(std::memory_order_acquire) == 0; }
  // Waits for all work queued so far, and reports a failure of any stream.
  static hipError_t synchronize_all();
  // All work queued so far.
  static Fence fence_all();

  static bool reached(const Fence& fence);
  // Fails rather than deadlock, if queued work itself would have to wait.
  static hipError_t wait(const Fence& fence);
  // Calls back once the fence is reached: at once, or on the thread that gets there last.
  static void notify(const Fence& fence, std::function<void()> callback);

  // Queues work, which also waits for `after`. On failure, `work` is neither run nor disposed of.
  hipError_t enqueue(Work work, Fence after = {}, Marker* end = nullptr);

  // Queues an operation, or runs it on this thread when its turn has come.
  hipError_t submit(OperationRef operation, Completion completion = Completion::kQueued);

  // Queues a callable that cannot fail. What it has captured lives until it has run.
  template <class Body>
  hipError_t launch(Body body, Fence&& after = {}, Marker* end = nullptr) {
    auto owned = std::make_unique<Body>(std::move(body));
    const auto run = [](void* data) -> int {
      (*static_cast<Body*>(data))();
      return hipSuccess;
    };
    const auto dispose = [](void* data) { delete static_cast<Body*>(data); };
    const hipError_t status = enqueue({run, dispose, owned.get()}, std::move(after), end);
    if (status == hipSuccess) static_cast<void>(owned.release());
    return status;
  }

  // What work queued now would wait for. Empty if it could start at once.
  Fence horizon();
  // What a synchronization waits for: the stream's own work and, for the null stream, that of the
  // blocking streams.
  Fence backlog();

  // Each waits, for the backlog or for the horizon, and then takes the stream's error. After
  // `await_turn`, work done by the caller is in order with the stream's.
  hipError_t synchronize() { return all_quiet() ? hipSuccess : settle(backlog()); }
  hipError_t await_turn() { return all_quiet() ? hipSuccess : settle(horizon()); }
  // The first failure of the stream's work since the last call.
  hipError_t take_error();

  unsigned flags() const { return flags_; }

 private:
  struct Entry {
    Work work;
    Fence after;
  };
  using Lock = std::unique_lock<std::mutex>;

  bool is_null() const;
  bool is_blocking() const { return (flags_ & hipStreamNonBlocking) == 0; }
  void wait_for_count(uint64_t count);
  hipError_t settle(const Fence& fence);
  void serve();

  // These need the scheduler's lock.
  void add_own_work(Fence& fence);
  void add_implied_work(Fence& fence);
  bool await_work(Lock& lock);
  void complete(Lock& lock, hipError_t status);
  hipError_t clear_error();

  // Unfinished work and unreported errors, over all streams.
  static inline std::atomic<int64_t> outstanding_{0};

  const unsigned flags_;
  // All the rest changes under the scheduler's lock. The counts may be read without it.
  std::atomic<uint64_t> queued_{0};
  std::atomic<uint64_t> finished_{0};
  std::deque<Entry> queue_;
  std::multimap<uint64_t, std::shared_ptr<void>> watchers_;  // each is dropped at its count
  std::condition_variable work_arrived_;
  std::condition_variable work_finished_;
  hipError_t error_ = hipSuccess;
  std::string cause_;
  bool has_thread_ = false;
  bool destroyed_ = false;
};

}  // namespace rocjs::device
