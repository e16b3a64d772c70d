#include "gemm/partition.hpp"

#include <algorithm>
#include <cmath>

#include "gemm/plan.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

// Costs are counted in steps: one step in k of one tile, which is 6 to 12 cycles on every ISA.
// A thread needs a few microseconds of work, and a step of the AVX-512 tile is twice the others'.
constexpr double min_steps_per_thread(Isa isa) { return isa == Isa::kAvx512 ? 2048 : 4096; }
constexpr double kMinStepsToShare = 32768;
// To fetch and pack one step of a panel, by its size.
constexpr double kStepsPerPackedByte = 1.0 / 64;

}  // namespace

Grid choose_grid(const Kernel& kernel, Index m, Index n, Index k, int threads) {
  if (threads <= 1) return {1, 1};
  const Index row_tiles = ceil_div(m, kernel.mr);
  const Index column_tiles = ceil_div(n, kernel.nr);
  const double steps = static_cast<double>(row_tiles * column_tiles) *
                       static_cast<double>(ceil_div(k, kernel.depth_group));
  const auto parts =
      static_cast<Index>(std::min<double>(threads, steps / min_steps_per_thread(kernel.isa)));

  // The time of the largest part, for each step in k.
  const auto cost = [&](Grid grid) {
    const Index down = ceil_div(row_tiles, grid.rows);
    const Index across = ceil_div(column_tiles, grid.columns);
    const Index packed_bytes = (down * kernel.mr + across * kernel.nr) * kernel.element_bytes;
    return static_cast<double>(down * across) +
           static_cast<double>(packed_bytes) * kStepsPerPackedByte;
  };
  Grid best{1, 1};
  for (Index rows = 1; rows <= std::min(parts, row_tiles); ++rows) {
    const Grid grid{rows, std::min(parts / rows, column_tiles)};
    // A cut between rows shares a cache line in every column, so it has to win clearly.
    if (cost(grid) < cost(best) * (rows == 1 ? 1 : 0.99)) best = grid;
  }
  const auto used = static_cast<double>(best.rows * best.columns);
  best.share = used > 1 && steps >= used * kMinStepsToShare;
  return best;
}

Grid bound_parts(const Kernel& kernel, const Caches& caches, Index m, Index n, Grid grid) {
  constexpr Index kMaxRows = 1024;
  constexpr Index kMaxBytes = Index{4} << 20;
  const Index sums = std::min(with_defaults(caches).l3 / 2, kMaxBytes) / kernel.element_bytes;
  const auto cut = [](Index size, Index unit, Index parts, Index limit) {
    const Index units = ceil_div(size, unit);
    const Index most = std::max<Index>(limit / unit, 1);
    return std::min(units, parts * ceil_div(units, parts * most));
  };
  const Index rows = cut(m, kernel.mr, grid.rows, std::min(kMaxRows, sums / kernel.nr));
  const Index height = (ceil_div(ceil_div(m, kernel.mr), rows) + 1) * kernel.mr;
  return {rows, cut(n, kernel.nr, grid.columns, sums / height)};
}

Range split(Index size, Index unit, Index parts, Index index) {
  const Index units = ceil_div(size, unit);
  const Index begin = units * index / parts * unit;
  const Index end = std::min(size, units * (index + 1) / parts * unit);
  return {begin, end - begin};
}

Grid choose_triangle_grid(const Kernel& kernel, Index n, Index k, int threads) {
  const Grid half = choose_grid(kernel, n, ceil_div(n, 2), k, threads);
  // The narrowest part has over n / (2 parts) columns, so none is rounded to nothing.
  const Index most = std::max<Index>(n / (2 * kernel.nr), 1);
  return {1, std::min(half.rows * half.columns, most), half.share};
}

Rectangle split_triangle(const Kernel& kernel, Fill uplo, Index n, Index parts, Index index) {
  const auto cut = [&](Index i) {
    if (i == parts) return n;
    const double area = static_cast<double>(i) / static_cast<double>(parts);
    const double width = uplo == Fill::kUpper ? std::sqrt(area) : 1 - std::sqrt(1 - area);
    return static_cast<Index>(width * static_cast<double>(n)) / kernel.nr * kernel.nr;
  };
  const Range columns{cut(index), cut(index + 1) - cut(index)};
  if (uplo == Fill::kUpper) return {{0, columns.begin + columns.size}, columns};
  const Index top = columns.begin / kernel.mr * kernel.mr;
  return {{top, n - top}, columns};
}

}  // namespace rocjs::cpu
