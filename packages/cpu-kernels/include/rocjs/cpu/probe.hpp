// Loops that do nothing but arithmetic, or nothing but move memory. The caller times them to find
// what no kernel can exceed. They use as many threads as the context names.
#pragma once

#include "rocjs/cpu/context.hpp"

namespace rocjs::cpu {

// Runs independent multiply-adds in registers, `steps` for each thread, and returns how many
// operations that was.
template <class R>
double probe_arithmetic(const Context& context, Index steps);

// Which of a sweep's streams are written back: as in dot, axpy and scal.
enum class Traffic : std::uint8_t { kRead, kMixed, kUpdate };

// How many ways there are to sweep. Which is fastest depends on the CPU's prefetchers.
inline constexpr int kSweepPatterns = 8;

// Moves all but a short tail of `data`, changes some signs, and returns the bytes read
// and written.
double probe_memory(const Context& context, Traffic traffic, int pattern, f32* data, Index length);

}  // namespace rocjs::cpu
