// Puts a registry entry together from the templates.
#pragma once

#include <type_traits>

#include "gemm/macro_kernel.hpp"
#include "gemm/thin_kernel.hpp"
#include "gemm/update_stage.hpp"
#include "gemm/widening_pack.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// A macro-kernel of a single tile, for a semiring that does not repay the code for every edge.
template <class T, int kVectors, int kColumns, class Semiring>
struct WholeTiles {
  static constexpr Index kMr = kVectors * kLanes<T>;
  static constexpr Index kNr = kColumns;

  static void multiply(const Block& block) {
    const T* b = static_cast<const T*>(block.b.data);
    for (Index j = 0; j < block.n; j += kNr, b += block.b.panel_stride) {
      using Whole = Tile<T, kVectors, kColumns, Access::kPacked, Semiring>;
      const T* a = static_cast<const T*>(block.a.data);
      if constexpr (HasColumnStarts<Semiring, T, kColumns>) {
        T starts[kColumns];
        Semiring::column_starts(b, block.k, starts);
        Block started = block;
        started.update.alpha = starts;
        Whole::run(started, 0, block.m, j, a, b);
      } else {
        Whole::run(block, 0, block.m, j, a, b);
      }
    }
  }
};

template <class T>
inline constexpr T kOne = 1;

template <class S, Index kMr>
inline constexpr ThinKernels kThinKernels{
    sizeof(S), multiply_thin_block<S>,
    DensePacker<std::conditional_t<std::is_integral_v<S>, f32, Sum<S>>, kMr>::pack,
    UpdateStage<Sum<S>, Merge::kAdd>::run};

// The kernel for factors stored as S.
template <class S, class Semiring = PlusTimes, int kVectors = kTileVectors,
          int kBroadcasts = kTileBroadcasts>
constexpr Kernel make_kernel() {
  using T = Sum<S>;
  constexpr bool kWholeTiles = !std::is_same_v<Semiring, PlusTimes>;
  constexpr int kColumns = kBroadcasts / kParts<T>;
  using Macro = std::conditional_t<kWholeTiles, WholeTiles<T, kVectors, kColumns, Semiring>,
                                   MacroKernel<T, kVectors, kColumns>>;
  Kernel kernel{.type = Element<S>::kType,
                .isa = kIsa,
                .element_bytes = sizeof(T),
                .packed_bytes = sizeof(T),
                .depth_group = 1,
                .whole_tiles = kWholeTiles,
                .mr = Macro::kMr,
                .nr = Macro::kNr,
                .one = &kOne<T>,
                .multiply = Macro::multiply,
                .pack_a = nullptr,
                .pack_b = nullptr};
  if constexpr (std::is_same_v<S, T>) {
    kernel.pack_a = DensePacker<T, Macro::kMr>::pack;
    kernel.pack_b = DensePacker<T, Macro::kNr>::pack;
  } else {
    kernel.depth_group = Widening<S>::kGroup;
    kernel.packed_bytes = sizeof(typename Widening<S>::Word) / Widening<S>::kGroup;
    kernel.pack_a = WideningPacker<S, Macro::kMr>::pack;
    kernel.pack_b = WideningPacker<S, Macro::kNr>::pack;
  }
  if constexpr ((!kWholeTiles || std::is_same_v<Semiring, PlusPairs>)&&!kIsComplex<T> &&
                !kIsF8<S>) {
    kernel.thin = &kThinKernels<S, Macro::kMr>;
  }
  return kernel;
}

}  // namespace rocjs::cpu::ROCJS_ISA
