#include "engine/counters.hpp"

#include <bit>

#include "engine/thread_counters.hpp"

namespace rocjs::tracer {
namespace {

std::array<std::atomic<CounterSet>, kSlots> wanted;
std::atomic<Audience> counting{0};

}  // namespace

CounterSet available_counters() {
  ThreadCounters counters;
  CounterSet available = 0;
  for (int i = 0; i < kCounters; ++i) {
    if (counters.read(i)) available |= 1U << i;
  }
  return available;
}

void want_counters(int slot, CounterSet counters) {
  wanted[slot] = counters;
  counters != 0 ? counting |= bit(slot) : counting &= ~bit(slot);
}

CounterSet wanted_counters(Audience audience) {
  CounterSet counters = 0;
  for (audience &= counting.load(std::memory_order_relaxed); audience != 0;
       audience &= audience - 1) {
    counters |= wanted[std::countr_zero(audience)];
  }
  return counters;
}

Tally::Tally(CounterSet counters) : present_(counters), owner_(&ThreadCounters::own()) {
  add_readings(true);
}

void Tally::add_readings(bool subtract) {
  ThreadCounters& counters = ThreadCounters::own();
  for (int step = 0; step < kCounters; ++step) {
    // Time is read closest to the work, so that it leaves out the reading of the others.
    const int i = subtract ? kCounters - 1 - step : step;
    if ((present_ >> i & 1U) == 0) continue;
    if (const auto count = counters.read(i)) {
      totals_[i] += subtract ? -*count : *count;
    } else {
      present_ &= ~(1U << i);
    }
  }
}

void Tally::share(RocjsTask* task, void** data) {
  task_ = *task;
  data_ = *data;
  *data = this;
  *task = [](void* self, int64_t index) {
    Tally& tally = *static_cast<Tally*>(self);
    const bool helping = tally.owner_ != &ThreadCounters::own();
    if (helping) tally.add_readings(true);
    tally.task_(tally.data_, index);
    if (helping) tally.add_readings(false);
  };
}

Counts Tally::finish() {
  add_readings(false);
  Counts counts{present_, {}};
  for (int i = 0; i < kCounters; ++i) counts.values[i] = totals_[i];
  return counts;
}

}  // namespace rocjs::tracer
