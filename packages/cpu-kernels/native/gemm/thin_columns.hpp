// The thin kernel for a broad factor whose rows are adjacent.
#pragma once

#include <utility>

#include "gemm/thin_terms.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// A pass goes down a few columns side by side, and adds their multiples to the sums, which lie tile
// after tile in scratch memory.
template <class S>
class ColumnPasses {
  using T = Wide<S>;
  using V = Vector<T>;
  static constexpr Index kColumns = 8;
  static constexpr Index kHeight = kTileVectors * kLanes<T>;

 public:
  static void multiply(const ThinBlock& block) {
    static constexpr auto kPasses = passes(std::make_integer_sequence<int, kTileBroadcasts>());
    const Index tiles = (block.rows + kHeight - 1) / kHeight;
    T* const sums = static_cast<T*>(block.scratch);
    for (Index i = 0; i < tiles * kHeight * block.lines; i += kLanes<T>) store(sums + i, V{});

    alignas(kCacheLine) T factors[kMostThinLines * kColumns];
    const S* columns = static_cast<const S*>(block.broad.data);
    for (Index p = 0; p < block.k; p += kColumns, columns += kColumns * block.broad.depth_stride) {
      const Index count = std::min(kColumns, block.k - p);
      pack_runs<kColumns, S>(block.narrow, {0, block.lines}, {p, count}, factors);
      Index done = 0;
      if (count == kColumns) {
        done = block.rows / kHeight * kHeight;
        kPasses.of[(block.lines - 1) % kTileBroadcasts](block, done, columns, factors);
      }
      if (done < block.rows) pass_edge(block, done, count, columns, factors);
    }

    const T* from = sums;
    for (Index i = 0; i < block.rows; i += kHeight) {
      T* to = static_cast<T*>(block.sums) + i;
      for (Index j = 0; j < block.lines; ++j, from += kHeight, to += block.ld) {
        for (Index v = 0; v < kHeight; v += kLanes<T>) store(to + v, load(from + v));
      }
    }
  }

 private:
  template <int kLines>
  ROCJS_INLINE static void tile(const S* columns, Index stride, const T* factors, T* at) {
    V sums[kLines][kTileVectors];
    const auto each_sum = [](const auto& body) __attribute__((always_inline)) {
      ROCJS_UNROLL
      for (int j = 0; j < kLines; ++j) {
        ROCJS_UNROLL
        for (int v = 0; v < kTileVectors; ++v) body(j, v, j * kHeight + v * kLanes<T>);
      }
    };
    each_sum([&](int j, int v, Index offset) { sums[j][v] = load(at + offset); });
    ROCJS_UNROLL
    for (Index p = 0; p < kColumns; ++p) {
      V column[kTileVectors];
      ROCJS_UNROLL
      for (int v = 0; v < kTileVectors; ++v) {
        column[v] = in_register(load(columns + p * stride + v * kLanes<T>));
      }
      each_sum([&](int j, int v, Index) {
        sums[j][v] = fma(column[v], broadcast(factors[j * kColumns + p]), sums[j][v]);
      });
    }
    each_sum([&](int j, int v, Index offset) { store(at + offset, sums[j][v]); });
  }

  // The first `rows` rows, which are whole tiles. kLast lines are left over after the full tiles.
  template <int kLast>
  static void pass(const ThinBlock& block, Index rows, const S* columns, const T* factors) {
    const Index stride = block.broad.depth_stride;
    const T* const last = factors + (block.lines - kLast) * kColumns;
    T* at = static_cast<T*>(block.scratch);
    for (; rows > 0; rows -= kHeight, columns += kHeight) {
      for (const T* next = factors; next < last; next += kTileBroadcasts * kColumns) {
        // Or the compiler keeps the columns for the next tile, on the stack.
        asm volatile("" : "+r"(columns));
        tile<kTileBroadcasts>(columns, stride, next, at);
        at += kTileBroadcasts * kHeight;
      }
      tile<kLast>(columns, stride, last, at);
      at += kLast * kHeight;
    }
  }

  // The rows from `first` on, of `count` columns.
  static void pass_edge(const ThinBlock& block, Index first, Index count, const S* columns,
                        const T* factors) {
    for (Index i = first; i < block.rows; i += kLanes<T>) {
      const Partial<T> part(std::min(kLanes<T>, block.rows - i));
      V column[kColumns];
      ROCJS_UNROLL
      for (Index p = 0; p < kColumns; ++p) {
        column[p] = p < count ? load(columns + p * block.broad.depth_stride + i, part) : V{};
      }
      T* at = static_cast<T*>(block.scratch) + i / kHeight * kHeight * block.lines + i % kHeight;
      for (Index j = 0; j < block.lines; ++j, at += kHeight) {
        V sum = load(at);
        ROCJS_UNROLL
        for (Index p = 0; p < kColumns; ++p) {
          sum = fma(column[p], broadcast(factors[j * kColumns + p]), sum);
        }
        store(at, sum);
      }
    }
  }

  struct Passes {
    void (*of[kTileBroadcasts])(const ThinBlock&, Index, const S*, const T*);
  };
  template <int... kLess>
  static constexpr Passes passes(std::integer_sequence<int, kLess...>) {
    return {{pass<kLess + 1>...}};
  }
};

}  // namespace rocjs::cpu::ROCJS_ISA
