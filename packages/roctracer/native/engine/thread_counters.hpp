// The running counts of one thread, as the operating system keeps them.
#pragma once

#include <array>
#include <optional>

#include "engine/counters.hpp"

namespace rocjs::tracer {

class ThreadCounters {
 public:
  ThreadCounters() { files_.fill(kUnopened); }
  ThreadCounters(const ThreadCounters&) = delete;
  ThreadCounters& operator=(const ThreadCounters&) = delete;
  ~ThreadCounters();

  // Those of the calling thread.
  static ThreadCounters& own();

  // Nothing, if the counter cannot be had, or has not been counting all the time.
  std::optional<uint64_t> read(int counter);

 private:
  static constexpr int kUnopened = -2;

  std::array<int, kCounters> files_;
};

}  // namespace rocjs::tracer
