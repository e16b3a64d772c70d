#include <linux/perf_event.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <ctime>

#include "engine/thread.hpp"
#include "engine/thread_counters.hpp"

namespace rocjs::tracer {
namespace {

constexpr int kCpuTime = 0;

struct Event {
  uint32_t type;
  uint64_t config;
};

// The counters after kCpuTime.
constexpr std::array<Event, kCounters - 1> kEvents{{
    {PERF_TYPE_SOFTWARE, PERF_COUNT_SW_PAGE_FAULTS},
    {PERF_TYPE_HARDWARE, PERF_COUNT_HW_CPU_CYCLES},
    {PERF_TYPE_HARDWARE, PERF_COUNT_HW_INSTRUCTIONS},
    {PERF_TYPE_HARDWARE, PERF_COUNT_HW_CACHE_REFERENCES},
    {PERF_TYPE_HARDWARE, PERF_COUNT_HW_CACHE_MISSES},
    {PERF_TYPE_HARDWARE, PERF_COUNT_HW_BRANCH_INSTRUCTIONS},
    {PERF_TYPE_HARDWARE, PERF_COUNT_HW_BRANCH_MISSES},
}};

int open_event(const Event& event) {
  perf_event_attr attributes{};
  attributes.size = sizeof(attributes);
  attributes.type = event.type;
  attributes.config = event.config;
  // User space alone needs no privilege. A pinned event is never shared out in time: where the
  // processor has too few counters, reading it fails instead of giving an estimate.
  attributes.exclude_kernel = 1;
  attributes.exclude_hv = 1;
  attributes.pinned = 1;
  return static_cast<int>(
      syscall(SYS_perf_event_open, &attributes, 0, -1, -1, PERF_FLAG_FD_CLOEXEC));
}

}  // namespace

ThreadCounters::~ThreadCounters() {
  for (const int file : files_) {
    if (file >= 0) close(file);
  }
}

ThreadCounters& ThreadCounters::own() { return Thread::own().counters; }

std::optional<uint64_t> ThreadCounters::read(int counter) {
  if (counter == kCpuTime) {
    timespec time{};
    if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time) != 0) return std::nullopt;
    return static_cast<uint64_t>(time.tv_sec) * 1'000'000'000 + time.tv_nsec;
  }
  int& file = files_[counter];
  if (file == kUnopened) file = open_event(kEvents[counter - 1]);
  uint64_t count = 0;
  if (file < 0 || ::read(file, &count, sizeof(count)) != sizeof(count)) return std::nullopt;
  return count;
}

}  // namespace rocjs::tracer
