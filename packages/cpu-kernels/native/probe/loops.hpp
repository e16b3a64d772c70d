// The probes' loops, on one thread.
#pragma once

#include "dispatch.hpp"
#include "rocjs/cpu/probe.hpp"

namespace rocjs::cpu {

// Equally long runs of memory, one after another, which are swept side by side.
struct Streams {
  f32* first;
  Index length;  // of each: whole cache lines
  int count;
  int written;  // the first so many
  bool prefetch;
};

// Returns the number of operations.
ROCJS_DECLARE_PER_ISA(template <class R> double multiply_add_chains(Index steps);)
ROCJS_DECLARE_PER_ISA(void sweep_streams(const Streams& streams);)

}  // namespace rocjs::cpu
