#include "device/pool.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <mutex>
#include <utility>

#include "device/config.hpp"
#include "device/observer.hpp"
#include "device/os.hpp"
#include "device/spin.hpp"

namespace rocjs::device {
namespace {

constexpr size_t kLine = 128;  // two cache lines, which some processors fetch as a pair
constexpr int kSlots = 8;      // callers beyond these run their tasks alone

thread_local bool inside_task = false;

// A slot for one parallel_for. Slots outlive their jobs, so a late worker needs no handshake: its
// decrement of `unclaimed` either finds nothing, or wins a task of whichever job is there now. That
// job cannot end before the task does, so the plain members are stable for whoever holds a task.
struct alignas(kLine) Job {
  std::atomic<int64_t> unclaimed{0};
  std::atomic<int64_t> unfinished{0};
  std::atomic<uint32_t> caller_asleep{0};
  int64_t count = 0;
  Task task = nullptr;
  void* data = nullptr;

  // Runs tasks until none is left to claim, and returns how many it ran.
  int64_t run_tasks() {
    int64_t ran = 0;
    for (int64_t left; (left = unclaimed.fetch_sub(1, std::memory_order_acquire)) > 0;) {
      task(data, count - left);
      ++ran;
      if (left == 1) break;
    }
    return ran;
  }

  // Counts tasks as finished, and tells whether they were the last.
  bool finish(int64_t tasks) { return tasks > 0 && unfinished.fetch_sub(tasks) == tasks; }
};

class Pool {
 public:
  // False, with nothing run, if the caller would get no help.
  bool run(int64_t count, Task task, void* data) {
    if (workers_ == 0) return false;
    uint32_t others = occupied_.load(std::memory_order_relaxed);
    int slot = 0;
    do {
      slot = std::countr_one(others);
      if (slot == kSlots) return false;
    } while (!occupied_.compare_exchange_weak(others, others | (1U << slot)));

    // The caller keeps task 0 for itself.
    Job& job = jobs_[slot];
    job.count = count;
    job.task = task;
    job.data = data;
    job.unfinished.store(count, std::memory_order_relaxed);
    job.unclaimed.store(count - 1);
    recruit(static_cast<int>(std::min<int64_t>(count - 1, workers_)), others != 0);
    task(data, 0);
    if (!job.finish(1 + job.run_tasks())) await(job);
    occupied_.fetch_and(~(1U << slot), std::memory_order_release);
    return true;
  }

 private:
  // Gets `wanted` workers looking for tasks. If the pool is `shared` with another caller, those
  // that are awake may be busy, and do not count.
  void recruit(int wanted, bool shared) {
    const int started = started_.load(std::memory_order_relaxed);
    const int asleep = asleep_.load();
    const int missing = shared ? wanted : wanted - (started - asleep);
    if (missing <= 0) return;
    if (asleep > 0) {
      alarm_.fetch_add(1);
      os::futex_wake(alarm_, missing);
    }
    if (missing > asleep && started < workers_) grow(started + missing - asleep);
  }

  // If the system refuses a thread, callers do its share.
  void grow(int size) {
    const std::lock_guard lock(growing_);
    while (started_ < std::min(size, workers_) &&
           os::start_thread("rocjs-pool", [this] { work(); })) {
      ++started_;
    }
  }

  void await(Job& job) {
    const auto finished = [&] { return job.unfinished.load() == 0; };
    if (spin_until(oversubscribed_, finished)) return;
    for (;;) {
      job.caller_asleep.store(1);
      if (finished()) break;
      os::futex_wait(job.caller_asleep, 1);
    }
    job.caller_asleep.store(0, std::memory_order_relaxed);
  }

  void work() {
    inside_task = true;
    for (;;) {
      Job* job = nullptr;
      // An idle worker always yields: when other programs fill the machine, it is woken on the
      // caller's own core.
      if (!spin_until(true, [&] { return (job = open_job()) != nullptr; })) {
        sleep();
      } else if (job->finish(job->run_tasks()) && job->caller_asleep.load() != 0) {
        job->caller_asleep.store(0);
        os::futex_wake(job->caller_asleep, 1);
      }
    }
  }

  // A caller posts its job and then reads `asleep_`; a worker counts itself and then looks for a
  // job. Both are sequentially consistent, so at least one of them sees the other.
  void sleep() {
    const uint32_t alarm = alarm_.load();
    asleep_.fetch_add(1);
    if (open_job() == nullptr) os::futex_wait(alarm_, alarm);
    asleep_.fetch_sub(1);
  }

  Job* open_job() {
    for (Job& job : jobs_) {
      if (job.unclaimed.load() > 0) return &job;
    }
    return nullptr;
  }

  std::array<Job, kSlots> jobs_;
  alignas(kLine) std::atomic<uint32_t> occupied_{0};  // a bit for each slot in use
  alignas(kLine) std::atomic<uint32_t> alarm_{0};     // what sleeping workers wait on
  std::atomic<int> asleep_{0};
  std::atomic<int> started_{0};
  const int workers_ = config().cpu.threads - 1;
  const bool oversubscribed_ = config().cpu.threads > config().cores;
  std::mutex growing_;
};

Pool& pool() {
  static Pool& instance = *new Pool;
  return instance;
}

}  // namespace

void parallel_for(int64_t count, Task task, void* data) {
  const bool nested = std::exchange(inside_task, true);
  if (const RocjsObserver* watching = observer(); watching != nullptr && !nested) [[unlikely]] {
    watching->share(&task, &data);
  }
  if (nested || count < 2 || !pool().run(count, task, data)) {
    for (int64_t index = 0; index < count; ++index) task(data, index);
  }
  inside_task = nested;
}

}  // namespace rocjs::device
