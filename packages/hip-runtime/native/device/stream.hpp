// Streams: queues of work, each run in order by a thread of its own.
//
// Each device's null stream follows the legacy rules. Its work waits for everything queued earlier
// on that device's blocking streams, and theirs waits for its. Non-blocking streams take no part in
// that.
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

#include "device/dispatch.hpp"

namespace rocjs::device {

class Stream;

constexpr int kAllDevices = -1;

// The point at which a stream has finished its first `count` pieces of work.
struct Marker {
  std::shared_ptr<Stream> stream;
  uint64_t count = 0;
};

// A set of markers that are all to be reached.
using Fence = std::vector<Marker>;

// The words that go with this thread's latest failure, if any do. Failing work leaves them here,
// and they travel with its error to the thread that takes it from the stream.
std::string& failure_cause();

class Stream : public std::enable_shared_from_this<Stream> {
 public:
  // A null stream has the id 0.
  Stream(uint64_t id, int device, unsigned flags, int priority)
      : id_(id), device_(device), flags_(flags), priority_(priority) {}

  // The stream that a handle names, or null. A null handle names the current device's null stream.
  static std::shared_ptr<Stream> find(hipStream_t handle);
  // On the current device.
  static hipStream_t create(unsigned flags, int priority = 0);
  // Retires the handle. Queued work still runs.
  static hipError_t destroy(hipStream_t handle);

  // Whether no stream has unfinished work or an unreported error, or is being captured.
  static bool all_quiet() { return outstanding_.load(std::memory_order_acquire) == 0; }
  static bool any_capture() { return captures_.load(std::memory_order_acquire) != 0; }
  static void count_captures(int change) {
    captures_ += change;
    outstanding_ += change;
  }
  // Waits for a device's work queued so far, and reports a failure of any of its streams.
  static hipError_t synchronize_all(int device = kAllDevices);
  // A device's work queued so far.
  static Fence fence_all(int device = kAllDevices);

  static bool reached(const Fence& fence);
  // Fails rather than deadlock, if queued work itself would have to wait. Gives up with
  // hipErrorNotReady when the thread's inbox has mail.
  static hipError_t wait(const Fence& fence);
  // Has waiting threads look at their inboxes.
  static void wake_waiters();
  // Calls back once the fence is reached: at once, or on the thread that gets there last.
  static void notify(const Fence& fence, std::function<void()> callback);

  // Queues an operation, or runs it on this thread when its turn has come. While the stream is
  // being captured, a queued operation becomes a node instead.
  hipError_t submit(OperationRef operation, Completion completion = Completion::kQueued);
  // Queues an operation, and takes the reference to it only on success.
  hipError_t offer(OperationRef& operation);

  // Queues a chore, capture or no capture, which also waits for `after`. It is dropped when it
  // has run.
  template <class Body>
  hipError_t launch(Body body, Fence after = {}, Marker* end = nullptr) {
    OperationRef chore = make_operation(OperationKind::kChore, std::move(body));
    return enqueue(chore, std::move(after), end);
  }

  // Makes later work wait for a fence.
  hipError_t await(Fence fence);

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
  // For queued work: what `take_error` would give for its stream.
  static hipError_t pending_error();

  uint64_t id() const { return id_; }
  int device() const { return device_; }
  unsigned flags() const { return flags_; }
  int priority() const { return priority_; }
  bool is_null() const { return id_ == 0; }
  bool is_blocking() const { return (flags_ & hipStreamNonBlocking) == 0; }

 private:
  struct Entry {
    OperationRef operation;
    Dispatch dispatch;
    Fence after;
  };
  using Lock = std::unique_lock<std::mutex>;

  hipError_t enqueue(OperationRef& operation, Fence after, Marker* end);
  bool wait_for_count(uint64_t count);
  hipError_t settle(const Fence& fence);
  void retire();
  void serve();

  // These need the scheduler's lock.
  void add_own_work(Fence& fence);
  void add_implied_work(Fence& fence);
  bool await_work(Lock& lock);
  void complete(Lock& lock, hipError_t status);
  hipError_t clear_error();

  // Unfinished work, unreported errors and captures, over all streams.
  static inline std::atomic<int64_t> outstanding_{0};
  static inline std::atomic<int> captures_{0};

  const uint64_t id_;
  const int device_;
  const unsigned flags_;
  const int priority_;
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
