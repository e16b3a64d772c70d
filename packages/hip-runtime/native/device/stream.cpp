#include "device/stream.hpp"

#include <algorithm>
#include <chrono>
#include <unordered_set>
#include <utility>

#include "device/inbox.hpp"
#include "device/os.hpp"
#include "device/process_exit.hpp"
#include "device/spin.hpp"
#include "graph/capture.hpp"

namespace rocjs::device {
namespace {

// A thread with nothing to do stays for this long, unless that many are waiting already.
constexpr std::chrono::milliseconds kIdleTime{250};
constexpr int kMaxIdleThreads = 16;

// One lock orders all streams. It is held only to move entries and counts, never while work runs.
struct Scheduler {
  std::mutex mutex;
  std::unordered_set<Stream*> active;                  // those with a thread, which owns them
  std::unordered_set<std::shared_ptr<Stream>> failed;  // those with an unreported error
  int idle_threads = 0;
};

Scheduler& scheduler() {
  static Scheduler& instance = *new Scheduler;
  return instance;
}

thread_local const Stream* served_stream = nullptr;

}  // namespace

std::string& failure_cause() {
  thread_local std::string cause;
  return cause;
}

void Stream::retire() {
  const Lock lock(scheduler().mutex);
  destroyed_ = true;
  work_arrived_.notify_one();
}

void Stream::add_own_work(Fence& fence) {
  if (finished_ < queued_) fence.push_back({shared_from_this(), queued_});
}

void Stream::add_implied_work(Fence& fence) {
  if (!is_blocking()) return;
  for (Stream* other : scheduler().active) {
    if (other->device_ == device_ && other->is_blocking() && other->is_null() != is_null()) {
      other->add_own_work(fence);
    }
  }
}

Fence Stream::horizon() {
  Fence fence;
  const Lock lock(scheduler().mutex);
  add_own_work(fence);
  add_implied_work(fence);
  return fence;
}

Fence Stream::backlog() {
  if (is_null()) return horizon();
  Fence fence;
  const Lock lock(scheduler().mutex);
  add_own_work(fence);
  return fence;
}

Fence Stream::fence_all(int device) {
  Fence fence;
  const Lock lock(scheduler().mutex);
  for (Stream* stream : scheduler().active) {
    if (device == kAllDevices || stream->device_ == device) stream->add_own_work(fence);
  }
  return fence;
}

hipError_t Stream::enqueue(OperationRef& operation, Fence after, Marker* end) {
  const Dispatch dispatch = announce(*operation, id_, device_);
  const Lock lock(scheduler().mutex);
  if (!has_thread_) {
    finish_work_at_exit();
    std::function<void()> body = [self = shared_from_this()] { self->serve(); };
    scheduler().active.insert(this);
    has_thread_ = os::start_thread("rocjs-stream", std::move(body));
    if (!has_thread_) {
      scheduler().active.erase(this);
      return hipErrorOutOfMemory;
    }
  }
  add_implied_work(after);
  queue_.emplace_back() = {std::move(operation), dispatch, std::move(after)};
  ++outstanding_;
  ++queued_;
  if (end != nullptr) *end = {shared_from_this(), queued_};
  work_arrived_.notify_one();
  return hipSuccess;
}

hipError_t Stream::offer(OperationRef& operation) {
  const auto captured =
      any_capture() ? graph::capture::add(*this, graph::Action::running(operation)) : std::nullopt;
  if (!captured) return enqueue(operation, {}, nullptr);
  if (*captured == hipSuccess) operation.reset();
  return *captured;
}

hipError_t Stream::await(Fence fence) {
  std::erase_if(fence, [&](const Marker& marker) { return marker.stream.get() == this; });
  return reached(fence) ? hipSuccess : launch([] {}, std::move(fence));
}

hipError_t Stream::submit(OperationRef operation, Completion completion) {
  if (completion == Completion::kQueued) return offer(operation);
  const hipError_t status = await_turn();
  return status != hipSuccess ? status : execute(*operation, announce(*operation, id_, device_));
}

void Stream::serve() {
  inside_queued_work() = true;
  served_stream = this;
  Lock lock(scheduler().mutex);
  while (await_work(lock)) {
    Entry entry = std::move(queue_.front());
    queue_.pop_front();
    lock.unlock();
    for (const Marker& marker : entry.after) marker.stream->wait_for_count(marker.count);
    halt_if_unsafe_at_exit(*entry.operation);
    const hipError_t status = execute(*entry.operation, entry.dispatch);
    entry = {};
    lock.lock();
    complete(lock, status);
  }
  has_thread_ = false;
  scheduler().active.erase(this);
}

// False when the thread should end.
bool Stream::await_work(Lock& lock) {
  int& idle_threads = scheduler().idle_threads;
  if (queue_.empty() && !destroyed_ && idle_threads < kMaxIdleThreads) {
    ++idle_threads;
    lock.unlock();
    spin_until(true, [&] { return queued_ > finished_ && lock.try_lock(); });
    if (!lock) lock.lock();
    work_arrived_.wait_for(lock, kIdleTime, [&] { return !queue_.empty() || destroyed_; });
    --idle_threads;
  }
  return !queue_.empty();
}

void Stream::complete(Lock& lock, hipError_t status) {
  const bool first_failure = status != hipSuccess && error_ == hipSuccess;
  if (first_failure) {
    error_ = status;
    cause_ = std::move(failure_cause());
    scheduler().failed.insert(shared_from_this());
  }
  failure_cause().clear();
  ++finished_;
  if (!first_failure) --outstanding_;  // An error stays outstanding until it is reported.
  work_finished_.notify_all();

  while (!watchers_.empty() && watchers_.begin()->first <= finished_) {
    auto watcher = watchers_.extract(watchers_.begin());
    lock.unlock();
    watcher.mapped().reset();
    lock.lock();
  }
}

// False if the thread's inbox has interrupted the wait.
bool Stream::wait_for_count(uint64_t count) {
  const auto there = [&] { return finished_ >= count; };
  if (spin_until(true, there)) return true;
  Lock lock(scheduler().mutex);
  work_finished_.wait(lock, [&] { return there() || has_mail(); });
  return there();
}

void Stream::wake_waiters() {
  const Lock lock(scheduler().mutex);
  for (Stream* stream : scheduler().active) stream->work_finished_.notify_all();
}

bool Stream::reached(const Fence& fence) {
  return std::all_of(fence.begin(), fence.end(),
                     [](const Marker& marker) { return marker.stream->finished_ >= marker.count; });
}

hipError_t Stream::wait(const Fence& fence) {
  if (inside_queued_work() && !reached(fence)) return hipErrorIllegalState;
  for (const Marker& marker : fence) {
    if (!marker.stream->wait_for_count(marker.count)) return hipErrorNotReady;
  }
  return hipSuccess;
}

void Stream::notify(const Fence& fence, std::function<void()> callback) {
  // Each stream that is still short of its marker shares this; the last to let go calls back.
  struct Watcher {
    std::function<void()> callback;
    ~Watcher() {
      if (callback) callback();
    }
  };
  const auto watcher = std::make_shared<Watcher>();
  const Lock lock(scheduler().mutex);
  for (const auto& [stream, count] : fence) {
    if (stream->finished_ < count) stream->watchers_.emplace(count, watcher);
  }
  watcher->callback = std::move(callback);
}

hipError_t Stream::clear_error() {
  if (error_ != hipSuccess) {
    --outstanding_;
    failure_cause() = std::exchange(cause_, {});
  }
  return std::exchange(error_, hipSuccess);
}

hipError_t Stream::take_error() {
  if (all_quiet()) return hipSuccess;
  const auto self = shared_from_this();
  const Lock lock(scheduler().mutex);
  scheduler().failed.erase(self);
  return clear_error();
}

hipError_t Stream::pending_error() {
  const Lock lock(scheduler().mutex);
  return served_stream != nullptr ? served_stream->error_ : hipSuccess;
}

hipError_t Stream::settle(const Fence& fence) {
  hipError_t status = graph::capture::check_not_capturing(*this);
  if (status == hipSuccess) status = wait(fence);
  return status != hipSuccess ? status : take_error();
}

hipError_t Stream::synchronize_all(int device) {
  if (all_quiet()) return hipSuccess;
  hipError_t status = graph::capture::check_none_capturing(device);
  if (status == hipSuccess) status = wait(fence_all(device));
  if (status != hipSuccess) return status;
  const Lock lock(scheduler().mutex);
  std::erase_if(scheduler().failed, [&](const auto& stream) {
    if (device != kAllDevices && stream->device_ != device) return false;
    status = stream->clear_error();
    return true;
  });
  return status;
}

}  // namespace rocjs::device
