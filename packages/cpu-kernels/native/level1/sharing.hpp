// How a pass over vectors is shared among threads.
#pragma once

#include <algorithm>

#include "rocjs/cpu/context.hpp"

namespace rocjs::cpu::level1 {

// With fewer bytes than this to move, a thread is done before another could have started.
inline constexpr Index kLeastBytesPerThread = Index{96} << 10;

// How many threads to use for n elements, of which each moves `bytes`.
inline Index threads_for_pass(const Context& context, Index n, Index bytes) {
  return std::clamp<Index>(n / (kLeastBytesPerThread / bytes), 1, std::max(context.threads, 1));
}

}  // namespace rocjs::cpu::level1
