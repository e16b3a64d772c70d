// The micro-kernel of a packed layer. Unlike the GEMM's, it widens the weights in registers, takes
// several panels at once when there are few rows, and carries its sums on from block to block.
#pragma once

#include "linear/packed_layer.hpp"
#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

inline constexpr Index kPanelWidth = kTileVectors * kLanes<f32>;

struct LayerTileArguments {
  const f32* weights;
  Index panel_stride;
  const f32* x;
  Index ldx;
  Index inputs;
  // Each step prefetches `fetch_bytes` more bytes from here on, in each panel.
  const char* fetch;
  Index fetch_bytes;
  // By panel, row and output.
  f32* sums;
  bool resume;
};

// Weight `part` of each word.
template <WeightFormat kFormat>
ROCJS_INLINE Vector<f32> widen(Vector<f32> packed, int part) {
  using Signed [[gnu::vector_size(sizeof(Words))]] = i32;
  const auto words = reinterpret_cast<Words>(packed);
  if constexpr (kFormat == WeightFormat::kBf16) {
    return reinterpret_cast<Vector<f32>>(part == 0 ? words << 16 : words & 0xffff0000U);
  } else if constexpr (kFormat == WeightFormat::kInt8) {
    const Signed weights = reinterpret_cast<Signed>(words << (24 - 8 * part)) >> 24;
    return __builtin_convertvector(weights, Vector<f32>);
  }
  return packed;
}

template <WeightFormat kFormat, int kRows, int kPanels>
class LayerTile {
  using V = Vector<f32>;
  static constexpr int kVectors = kPanels * kTileVectors;
  static constexpr int kParts = weights_per_word(kFormat);
  static constexpr Index kLines = ceil_div(kTileVectors * sizeof(V), kCacheLine);

 public:
  static void run(const LayerTileArguments& arguments) {
    LayerTile tile;
    tile.each_sum(arguments.sums, [](V& sum, f32*) { sum = V{}; });
    if (arguments.resume) tile.each_sum(arguments.sums, [](V& sum, f32* at) { sum = load(at); });

    const f32* weights = arguments.weights;
    const f32* x = arguments.x;
    const char* fetch = arguments.fetch;
    const Index stride = arguments.panel_stride;
    const Index ldx = arguments.ldx;
    const Index fetch_bytes = arguments.fetch_bytes;
    const f32* const end = x + arguments.inputs / kParts * kParts;
#pragma GCC unroll 4
    for (; x != end; x += kParts, weights += kPanelWidth, fetch += fetch_bytes) {
      ROCJS_UNROLL
      for (Index i = 0; i < kPanels * kLines; ++i) {
        __builtin_prefetch(fetch + i / kLines * stride * sizeof(f32) + i % kLines * kCacheLine);
      }
      ROCJS_UNROLL
      for (int part = 0; part < kParts; ++part) {
        // A full tile has no registers to keep the words in, so it must load them again.
        if (kParts > 1 && kRows > 1) asm volatile("" : "+r"(weights));
        tile.add_input(weights, stride, x, ldx, part);
      }
    }
    for (int part = 0; part < arguments.inputs % kParts; ++part) {
      tile.add_input(weights, stride, x, ldx, part);
    }
    tile.each_sum(arguments.sums, [](V& sum, f32* at) { store(at, sum); });
  }

 private:
  template <class Visit>
  ROCJS_INLINE void each_sum(f32* memory, const Visit& visit) {
    ROCJS_UNROLL
    for (int row = 0; row < kRows; ++row) {
      ROCJS_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        visit(sums_[row][v], memory + (v / kTileVectors * kRows + row) * kPanelWidth +
                                 v % kTileVectors * kLanes<f32>);
      }
    }
  }

  // Of the weights and x, whichever takes fewer registers stays in them.
  ROCJS_INLINE void add_input(const f32* weights, Index stride, const f32* x, Index ldx, int part) {
    constexpr bool kHoldsWeights = kVectors <= kRows;
    const auto weight = [&](int v) {
      const f32* words = weights + v / kTileVectors * stride + v % kTileVectors * kLanes<f32>;
      return widen<kFormat>(load(words), part);
    };
    const auto input = [&](int row) { return broadcast(x[row * ldx + part]); };
    constexpr int kHeld = kHoldsWeights ? kVectors : kRows;
    V held[kHeld];
    ROCJS_UNROLL
    for (int i = 0; i < kHeld; ++i) held[i] = kHoldsWeights ? weight(i) : input(i);
    ROCJS_UNROLL
    for (int j = 0; j < kVectors + kRows - kHeld; ++j) {
      const V passing = kHoldsWeights ? input(j) : weight(j);
      ROCJS_UNROLL
      for (int i = 0; i < kHeld; ++i) {
        V& sum = kHoldsWeights ? sums_[j][i] : sums_[i][j];
        sum = fma(held[i], passing, sum);
      }
    }
  }

  V sums_[kRows][kVectors];
};

}  // namespace rocjs::cpu::ROCJS_ISA
