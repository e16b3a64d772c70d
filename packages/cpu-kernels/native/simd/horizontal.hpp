// Work across the lanes of vectors.
#pragma once

#include <cstring>

#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// For a loaded vector that is used more than once: on x86, GCC would load it again for each use.
template <class V>
ROCJS_INLINE V in_register(V v) {
#if defined(__AVX512F__)
  asm("" : "+v"(v));
#elif defined(__AVX2__)
  if constexpr (sizeof(V) == 32) asm("" : "+x"(v));
#endif
  return v;
}

template <class R>
inline constexpr int kBlockLanes = kBlockBytes / sizeof(R);

// One block, whose lane i is the sum of all the lanes of vector(i).
template <class R, class Vectors>
ROCJS_INLINE auto lane_totals(const Vectors& vector) {
  using V = Vector<R>;
  const auto fold = [](V a, V b) {
    // Words are shuffled as the bits of floats.
    using Bits = Vector<std::conditional_t<std::is_integral_v<R>, f32, R>>;
    const auto x = reinterpret_cast<Bits>(a);
    const auto y = reinterpret_cast<Bits>(b);
    return reinterpret_cast<V>(zip_low(x, y)) + reinterpret_cast<V>(zip_high(x, y));
  };
  V folded;
  if constexpr (kBlockLanes<R> == 2) {
    folded = fold(vector(0), vector(1));
  } else {
    folded = fold(fold(vector(0), vector(2)), fold(vector(1), vector(3)));
  }
  using Block [[gnu::vector_size(kBlockBytes)]] = R;
  Block total{};
  ROCJS_UNROLL
  for (Index lane = 0; lane < kLanes<R>; lane += kBlockLanes<R>) {
    Block block;
    std::memcpy(&block, reinterpret_cast<const R*>(&folded) + lane, kBlockBytes);
    total = lane == 0 ? block : total + block;
  }
  return total;
}

}  // namespace rocjs::cpu::ROCJS_ISA
