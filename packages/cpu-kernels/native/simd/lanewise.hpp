// Partial loads and stores for the ISAs that have no masks. Their vectors are of 16 bytes.
#pragma once

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class R>
struct Partial {
  explicit Partial(Index count) : count(count) {}
  Index count;
};

inline Index lanes_of(Partial<f32> part) { return part.count; }

template <class R>
ROCJS_INLINE auto load(const R* p, Partial<R> part) {
  auto v = broadcast(R{0});
  ROCJS_UNROLL
  for (Index lane = 0; lane < Index{sizeof(v) / sizeof(R)}; ++lane) {
    if (lane < part.count) v[lane] = p[lane];
  }
  return v;
}

template <class R, class V>
ROCJS_INLINE void store(R* p, V v, Partial<R> part) {
  ROCJS_UNROLL
  for (Index lane = 0; lane < Index{sizeof(v) / sizeof(R)}; ++lane) {
    if (lane < part.count) p[lane] = v[lane];
  }
}

}  // namespace rocjs::cpu::ROCJS_ISA
