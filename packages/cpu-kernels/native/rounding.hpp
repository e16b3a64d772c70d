// Arithmetic on sizes, all of them positive.
#pragma once

#include <algorithm>

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

constexpr Index ceil_div(Index size, Index unit) { return (size + unit - 1) / unit; }

constexpr Index round_up(Index size, Index unit) { return ceil_div(size, unit) * unit; }

// The size, in whole units, that cuts `size` into the fewest and most equal blocks of at most
// `limit`, give or take a unit.
constexpr Index balanced(Index size, Index limit, Index unit) {
  if (size <= limit) return round_up(size, unit);
  const Index largest = std::max<Index>(limit / unit, 1) * unit;
  return round_up(ceil_div(size, ceil_div(size, largest)), unit);
}

}  // namespace rocjs::cpu
