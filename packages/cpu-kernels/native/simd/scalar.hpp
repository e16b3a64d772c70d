// The fallback for any CPU: no intrinsics, only the compiler's generic vectors, which it lowers to
// whatever the baseline has. Include simd.hpp, which describes these operations.
#pragma once

#include <cstring>

#include "element.hpp"
#include "rocjs/cpu/context.hpp"

namespace rocjs::cpu::scalar {

inline constexpr Isa kIsa = Isa::kScalar;

// The GEMM tile: 8 accumulators leave registers for the products, which are not fused.
inline constexpr int kTileVectors = 2;
inline constexpr int kTileBroadcasts = 4;
// How many steps in k ahead to prefetch A; 0 leaves it to the hardware.
inline constexpr int kPrefetchSteps = 0;

using f32x4 [[gnu::vector_size(16)]] = f32;
using f64x2 [[gnu::vector_size(16)]] = f64;

template <class V>
inline V load_bytes(const void* p) {
  V v;
  std::memcpy(&v, p, sizeof(v));
  return v;
}

inline f32x4 load(const f32* p) { return load_bytes<f32x4>(p); }
inline f64x2 load(const f64* p) { return load_bytes<f64x2>(p); }
inline void store(f32* p, f32x4 v) { std::memcpy(p, &v, sizeof(v)); }
inline void store(f64* p, f64x2 v) { std::memcpy(p, &v, sizeof(v)); }
inline f32x4 broadcast(f32 x) { return f32x4{x, x, x, x}; }
inline f64x2 broadcast(f64 x) { return f64x2{x, x}; }
inline f32x4 fma(f32x4 a, f32x4 b, f32x4 c) { return a * b + c; }
inline f64x2 fma(f64x2 a, f64x2 b, f64x2 c) { return a * b + c; }
inline f32x4 swap_pairs(f32x4 v) { return f32x4{v[1], v[0], v[3], v[2]}; }
inline f64x2 swap_pairs(f64x2 v) { return f64x2{v[1], v[0]}; }

template <class N>
requires(kIsNarrow<N> && !kIsF8<N>) inline f32x4 load(const N* p) {
  return f32x4{f32(p[0]), f32(p[1]), f32(p[2]), f32(p[3])};
}
inline void store(f16* p, f32x4 v) {
  for (int lane = 0; lane < 4; ++lane) p[lane] = f16(v[lane]);
}
inline void store_truncated(bf16* p, f32x4 v) {
  for (int lane = 0; lane < 4; ++lane)
    p[lane].bits = __builtin_bit_cast(std::uint32_t, f32{v[lane]}) >> 16;
}

using Words [[gnu::vector_size(16)]] = u32;
inline Words load_low_bytes(const std::uint8_t* p) { return Words{p[0], p[1], p[2], p[3]}; }
inline void store_low_bytes(std::uint8_t* p, Words v) {
  for (int lane = 0; lane < 4; ++lane) p[lane] = static_cast<std::uint8_t>(v[lane]);
}
inline Words add_pair_products(Words a, Words b, Words sum) {
  using Signed [[gnu::vector_size(16)]] = i32;
  const auto high = [](Words v) {
    return reinterpret_cast<Words>(reinterpret_cast<Signed>(v) >> 16);
  };
  return sum + high(a) * high(b) + high(a << 16) * high(b << 16);
}

// The one block comes from address(0).
template <class Address>
ROCJS_INLINE f32x4 load_blocks(const Address& address) {
  return load_bytes<f32x4>(address(0));
}
inline f32x4 zip_low(f32x4 a, f32x4 b) { return f32x4{a[0], b[0], a[1], b[1]}; }
inline f64x2 zip_low(f64x2 a, f64x2 b) { return f64x2{a[0], b[0]}; }
inline f32x4 zip_high(f32x4 a, f32x4 b) { return f32x4{a[2], b[2], a[3], b[3]}; }
inline f64x2 zip_high(f64x2 a, f64x2 b) { return f64x2{a[1], b[1]}; }

}  // namespace rocjs::cpu::scalar

#include "simd/lanewise.hpp"
