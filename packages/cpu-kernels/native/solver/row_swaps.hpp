// Applies pivots to the rows of a matrix.
#pragma once

#include <cstdint>
#include <utility>

#include "solver/block.hpp"

namespace rocjs::cpu::solver {

// Row i, below `count`, changes places with row entries[i] - base - 1. Null entries swap nothing.
struct Pivots {
  const i32* entries;
  Index count;
  Index base = 0;

  // Reads the entry once, so the row is in range whoever else writes to it.
  [[nodiscard]] Index partner(Index i, Index rows) const {
    const Index row = static_cast<const volatile i32*>(entries)[i] - base - 1;
    return static_cast<std::uint64_t>(row) < static_cast<std::uint64_t>(rows) ? row : i;
  }
};

enum class Order : std::uint8_t { kForward, kBackward };

// Makes all the swaps in a few columns, which meanwhile stay in L1. The hardware cannot foresee the
// partners' rows, so in long columns they are fetched for the next strip.
template <Index kColumns, class T>
void swap_rows_of_strip(Block<T> a, Pivots pivots, Order order) {
  constexpr Index kLongColumn = 256;
  const bool fetch = a.rows >= kLongColumn && a.columns >= 2 * kColumns;
  const Index step = order == Order::kForward ? 1 : -1;
  Index i = order == Order::kForward ? 0 : pivots.count - 1;
  for (Index left = pivots.count; left > 0; --left, i += step) {
    const Index partner = pivots.partner(i, a.rows);
    if (partner == i) continue;
    for (Index j = 0; j < kColumns; ++j) std::swap(a(i, j), a(partner, j));
    for (Index j = 0; fetch && j < kColumns; ++j) __builtin_prefetch(&a(partner, kColumns + j));
  }
}

template <class T>
void swap_rows(const Context& context, Block<T> a, Pivots pivots, Order order = Order::kForward) {
  constexpr Index kStrip = 4;
  constexpr Index kSwapsPerTask = 16384;
  if (pivots.entries == nullptr) return;
  const Index share = round_up(ceil_div(kSwapsPerTask, pivots.count), kStrip);
  context.parallel(ceil_div(a.columns, share), [&](Index task) {
    const Index end = std::min(a.columns, (task + 1) * share);
    Index j = task * share;
    for (; j + kStrip <= end; j += kStrip) swap_rows_of_strip<kStrip>(a.from(0, j), pivots, order);
    for (; j < end; ++j) swap_rows_of_strip<1>(a.from(0, j), pivots, order);
  });
}

}  // namespace rocjs::cpu::solver
