// The short busy wait that comes before every sleep.
#pragma once

#include <chrono>
#include <thread>

namespace rocjs::device {

// About what a sleep and a wake-up cost together, so that neither choice loses much.
inline constexpr std::chrono::microseconds kSpinTime{50};

inline void relax_cpu() {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  asm volatile("isb");
#endif
}

// Polls `ready` for kSpinTime and tells whether it came true. With `yielding`, the core is offered
// between bursts of polls, in case the thread being waited for needs it.
template <class Predicate>
bool spin_until(bool yielding, Predicate ready) {
  using Clock = std::chrono::steady_clock;
  constexpr int kBurst = 32;
  Clock::time_point deadline;
  for (bool first = true;; first = false) {
    for (int poll = 0; poll < kBurst; ++poll) {
      if (ready()) return true;
      relax_cpu();
    }
    const auto now = Clock::now();
    if (first) deadline = now + kSpinTime;
    if (now >= deadline) return false;
    if (yielding) std::this_thread::yield();
  }
}

}  // namespace rocjs::device
