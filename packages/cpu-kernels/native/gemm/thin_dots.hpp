// The thin kernel for a broad factor whose rows run along k.
#pragma once

#include <utility>

#include "gemm/thin_terms.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// A tile is the dot products of a few rows with a few lines, and a vector holds consecutive terms
// of one.
template <class S>
class DotTiles {
  using T = Sum<S>;
  using Packed = typename Terms<S>::Packed;
  static constexpr Index kStep = Terms<S>::kCount;
  using V = Vector<T>;
  static constexpr int kRows = 4;
  static constexpr int kMostLines = Terms<S>::kMostSums / kRows;

 public:
  static void multiply(const ThinBlock& block) {
    static constexpr auto kRuns = runs(std::make_integer_sequence<int, kMostLines>());
    const Index groups = (block.lines + kMostLines - 1) / kMostLines;
    // As even as can be, since a tile of one line has too few sums to hide the FMA's latency.
    const Index least = block.lines / groups;
    const Index longer = block.lines % groups;
    const Index stride = block.broad.row_stride;
    auto* const packed = static_cast<Packed*>(block.scratch);

    for (Index p = 0; p < block.k; p += block.kc) {
      DotTiles tiles;
      tiles.depth_ = std::min(block.kc, block.k - p);
      tiles.ld_ = block.ld;
      tiles.adds_ = p > 0;
      const Index padded = (tiles.depth_ + kStep - 1) / kStep * kStep;
      const auto each_group = [&](const auto& body) {
        for (Index group = 0, j = 0; group < groups; ++group) {
          const Index size = least + (group < longer);
          body(Range{j, size}, packed + j * padded);
          j += size;
        }
      };
      each_group([&](Range lines, Packed* to) {
        pack_runs<kStep, S>(block.narrow, lines, {p, tiles.depth_}, to);
      });
      for (Index i = 0; i < block.rows; i += kRows) {
        // The last row stands in for those that are missing.
        for (int r = 0; r < kRows; ++r) {
          const Index row = std::min(i + r, block.rows - 1);
          tiles.rows_[r] = static_cast<const S*>(block.broad.data) + row * stride + p;
        }
        const Index ahead = groups > 1 ? kRows * stride : 0;
        Index left = 2 * groups;
        each_group([&](Range lines, const Packed* from) {
          for (const S*& row : tiles.fetched_) {
            --left;
            row = tiles.rows_[left % kRows] + (left < kRows ? ahead : 0);
          }
          kRuns.of[lines.size - 1](tiles, from,
                                   static_cast<T*>(block.sums) + i + lines.begin * block.ld);
        });
      }
    }
  }

 private:
  template <int kLines>
  static void run(DotTiles& tiles, const Packed* lines, T* to) {
    V sums[kLines][kRows] = {};
    const S* rows[kRows];
    ROCJS_UNROLL
    for (int r = 0; r < kRows; ++r) rows[r] = tiles.rows_[r];
    const auto step = [&](Index p, auto... count) __attribute__((always_inline)) {
      V factors[kLines];
      ROCJS_UNROLL
      for (int j = 0; j < kLines; ++j) factors[j] = in_register(Terms<S>::read(lines + j * kStep));
      ROCJS_UNROLL
      for (int r = 0; r < kRows; ++r) {
        const V terms = in_register(Terms<S>::read(rows[r] + p, count...));
        ROCJS_UNROLL
        for (int j = 0; j < kLines; ++j)
          sums[j][r] = Terms<S>::multiply_add(terms, factors[j], sums[j][r]);
      }
      lines += kLines * kStep;
    };

    const Index depth = tiles.depth_;
    const S* const fetched[] = {tiles.fetched_[0], tiles.fetched_[1]};
    Index p = 0;
    // Unrolled, this would spill sums.
    for (; p + kStep <= depth; p += kStep) {
      for (const S* row : fetched) __builtin_prefetch(row + p);
      step(p);
    }
    if (p < depth) step(p, depth - p);

    ROCJS_UNROLL
    for (int j = 0; j < kLines; ++j, to += tiles.ld_) {
      ROCJS_UNROLL
      for (int r = 0; r < kRows; r += kBlockLanes<T>) {
        auto totals = lane_totals<T>([&](int lane) { return sums[j][r + lane]; });
        if (tiles.adds_) {
          decltype(totals) before;
          std::memcpy(&before, to + r, kBlockBytes);
          totals += before;
        }
        std::memcpy(to + r, &totals, kBlockBytes);
      }
    }
  }

  struct Runs {
    void (*of[kMostLines])(DotTiles&, const Packed*, T*);
  };
  template <int... kLess>
  static constexpr Runs runs(std::integer_sequence<int, kLess...>) {
    return {{run<kLess + 1>...}};
  }

  const S* rows_[kRows];
  Index depth_;
  Index ld_;
  bool adds_;
  // What a tile prefetches. The last two that use a set of rows each fetch half of the next set;
  // a lone tile leaves that to the hardware.
  const S* fetched_[2];
};

}  // namespace rocjs::cpu::ROCJS_ISA
