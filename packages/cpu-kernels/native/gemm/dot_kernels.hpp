// The kernels on AVX-512's optional dot products: vdpbf16ps for bf16, and vpdpbusd for i8.
#pragma once

#include "gemm/kernel.hpp"
#include "simd/simd.hpp"

namespace rocjs::cpu::avx512 {

template <class S>
struct DotKernel {
  static constexpr Index kMr = kTileVectors * kLanes<f32>;
  static constexpr Index kNr = kTileBroadcasts;
  static constexpr Sum<S> kOne = 1;

  static void multiply(const Block& block);
  static void pack_a(const View& source, Range rows, Range depth, void* panels);
  static void pack_b(const View& source, Range rows, Range depth, void* panels);

  static constexpr Kernel entry(Feature feature, const ThinKernels* thin) {
    return {.type = Element<S>::kType,
            .isa = kIsa,
            .element_bytes = sizeof(kOne),
            .packed_bytes = sizeof(S),
            .depth_group = sizeof(u32) / sizeof(S),
            .whole_tiles = true,
            .mr = kMr,
            .nr = kNr,
            .one = &kOne,
            .multiply = multiply,
            .pack_a = pack_a,
            .pack_b = pack_b,
            .features = feature,
            .thin = thin};
  }
};

}  // namespace rocjs::cpu::avx512
