// Arithmetic on sizes, all of them positive.
#pragma once

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

constexpr Index ceil_div(Index size, Index unit) { return (size + unit - 1) / unit; }

constexpr Index round_up(Index size, Index unit) { return ceil_div(size, unit) * unit; }

}  // namespace rocjs::cpu
