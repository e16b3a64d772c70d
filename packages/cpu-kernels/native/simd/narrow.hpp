// The conversions of 16-bit floats that are alike on every ISA. Include simd.hpp.
#pragma once

#include <cstring>

#include "element.hpp"

namespace rocjs::cpu::ROCJS_ISA {

ROCJS_INLINE void store(bf16* p, decltype(broadcast(f32{})) v) {
  const auto bits = reinterpret_cast<Words>(v);
  const Words rounded = bits + 0x7fff + (bits >> 16 & 1);
  // Rounding could carry a NaN into the sign, or leave it no payload: it is made quiet instead.
  // NOLINTNEXTLINE(misc-redundant-expression)
  store_truncated(p, reinterpret_cast<decltype(v)>(v == v ? rounded : bits | 0x400000));
}

// In pieces of fixed sizes, since a call of memcpy would spill every vector register.
template <Index kMost, class N>
ROCJS_INLINE void copy_few(N* to, const N* from, Index count) {
  ROCJS_UNROLL
  for (Index piece = kMost; piece > 0; piece /= 2) {
    if ((count & piece) == 0) continue;
    std::memcpy(to, from, piece * sizeof(N));
    to += piece;
    from += piece;
  }
}

template <class N>
requires kIsNarrow<N> ROCJS_INLINE auto load(const N* p, const Partial<f32>& part) {
  constexpr Index kCount = sizeof(broadcast(f32{})) / sizeof(f32);
  N staged[2 * kCount]{};
  copy_few<kCount>(staged, p, lanes_of(part));
  return load(staged);
}

template <class N, class V>
requires kIsNarrow<N> ROCJS_INLINE void store(N* p, V v, const Partial<f32>& part) {
  constexpr Index kCount = sizeof(V) / sizeof(f32);
  N staged[2 * kCount];
  store(staged, v);
  copy_few<kCount>(p, staged, lanes_of(part));
}

}  // namespace rocjs::cpu::ROCJS_ISA
