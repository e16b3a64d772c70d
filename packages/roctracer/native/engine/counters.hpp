// Counts processor time and events over a piece of work, on every thread that takes part in it.
#pragma once

#include <rocjs/observer.h>

#include <array>
#include <atomic>
#include <cstdint>

#include "engine/subscriptions.hpp"

namespace rocjs::tracer {

// In the order of src/records.ts's `counterNames`. A set of them has a bit for each.
constexpr int kCounters = 8;
using CounterSet = uint8_t;

struct Counts {
  CounterSet present = 0;
  std::array<uint64_t, kCounters> values;
};

// Those that the processor and the kernel let this process read.
CounterSet available_counters();

// Says what a slot wants counted, and tells what some do.
void want_counters(int slot, CounterSet counters);
CounterSet wanted_counters(Audience audience);

// The counts of one piece of work, from its construction to `finish`.
class Tally {
 public:
  explicit Tally(CounterSet counters);

  // Wraps the tasks that the work is about to share, so that other threads add to the tally.
  void share(RocjsTask* task, void** data);
  Counts finish();

 private:
  // Adds this thread's running counts, or takes them away.
  void add_readings(bool subtract);

  std::atomic<CounterSet> present_;
  std::array<std::atomic<uint64_t>, kCounters> totals_{};
  const void* owner_;
  RocjsTask task_ = nullptr;
  void* data_ = nullptr;
};

}  // namespace rocjs::tracer
