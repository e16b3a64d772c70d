// Vectors of 32-bit words, whose arithmetic wraps. Include simd.hpp.
#pragma once

#include <cstring>

#include "element.hpp"

namespace rocjs::cpu::ROCJS_ISA {

ROCJS_INLINE Words load(const u32* p) {
  Words v;
  std::memcpy(&v, p, sizeof(v));
  return v;
}
ROCJS_INLINE void store(u32* p, Words v) { std::memcpy(p, &v, sizeof(v)); }
ROCJS_INLINE Words broadcast(u32 x) { return Words{} + x; }

ROCJS_INLINE Words load(const u32* p, const Partial<f32>& part) {
  constexpr Index kCount = sizeof(Words) / sizeof(u32);
  u32 staged[2 * kCount]{};
  copy_few<kCount>(staged, p, lanes_of(part));
  return load(staged);
}

ROCJS_INLINE void store(u32* p, Words v, const Partial<f32>& part) {
  constexpr Index kCount = sizeof(Words) / sizeof(u32);
  u32 staged[2 * kCount];
  store(staged, v);
  copy_few<kCount>(p, staged, lanes_of(part));
}

}  // namespace rocjs::cpu::ROCJS_ISA
