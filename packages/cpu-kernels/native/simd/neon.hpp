// AArch64 NEON. Include simd.hpp, which describes these operations.
#pragma once

#include <arm_neon.h>

#include "rocjs/cpu/context.hpp"

namespace rocjs::cpu::neon {

inline constexpr Isa kIsa = Isa::kNeon;

// The GEMM tile: 16 accumulators keep four FMA pipes of latency 4 busy.
inline constexpr int kTileVectors = 4;
inline constexpr int kTileBroadcasts = 4;
// How many steps in k ahead to prefetch A.
inline constexpr int kPrefetchSteps = 8;

inline float32x4_t load(const f32* p) { return vld1q_f32(p); }
inline float64x2_t load(const f64* p) { return vld1q_f64(p); }
inline void store(f32* p, float32x4_t v) { vst1q_f32(p, v); }
inline void store(f64* p, float64x2_t v) { vst1q_f64(p, v); }
inline float32x4_t broadcast(f32 x) { return vdupq_n_f32(x); }
inline float64x2_t broadcast(f64 x) { return vdupq_n_f64(x); }
inline float32x4_t fma(float32x4_t a, float32x4_t b, float32x4_t c) { return vfmaq_f32(c, a, b); }
inline float64x2_t fma(float64x2_t a, float64x2_t b, float64x2_t c) { return vfmaq_f64(c, a, b); }
inline float32x4_t swap_pairs(float32x4_t v) { return vrev64q_f32(v); }
inline float64x2_t swap_pairs(float64x2_t v) { return vextq_f64(v, v, 1); }

inline float32x4_t load(const f16* p) {
  return vcvt_f32_f16(vreinterpret_f16_u16(vld1_u16(&p->bits)));
}
inline void store(f16* p, float32x4_t v) {
  vst1_u16(&p->bits, vreinterpret_u16_f16(vcvt_f16_f32(v)));
}
inline float32x4_t load(const bf16* p) {
  return vreinterpretq_f32_u32(vshll_n_u16(vld1_u16(&p->bits), 16));
}
inline void store_truncated(bf16* p, float32x4_t v) {
  vst1_u16(&p->bits, vshrn_n_u32(vreinterpretq_u32_f32(v), 16));
}

using Words = uint32x4_t;
inline Words load_low_bytes(const std::uint8_t* p) { return Words{p[0], p[1], p[2], p[3]}; }
inline void store_low_bytes(std::uint8_t* p, Words v) {
  for (int lane = 0; lane < 4; ++lane) p[lane] = static_cast<std::uint8_t>(v[lane]);
}
inline Words add_pair_products(Words a, Words b, Words sum) {
  const int16x8_t x = vreinterpretq_s16_u32(a);
  const int16x8_t y = vreinterpretq_s16_u32(b);
  const int32x4_t low = vmull_s16(vget_low_s16(x), vget_low_s16(y));
  return sum + vreinterpretq_u32_s32(vpaddq_s32(low, vmull_high_s16(x, y)));
}

// The one block comes from address(0).
template <class Address>
ROCJS_INLINE float32x4_t load_blocks(const Address& address) {
  return vreinterpretq_f32_u8(vld1q_u8(static_cast<const std::uint8_t*>(address(0))));
}
inline float32x4_t zip_low(float32x4_t a, float32x4_t b) { return vzip1q_f32(a, b); }
inline float64x2_t zip_low(float64x2_t a, float64x2_t b) { return vzip1q_f64(a, b); }
inline float32x4_t zip_high(float32x4_t a, float32x4_t b) { return vzip2q_f32(a, b); }
inline float64x2_t zip_high(float64x2_t a, float64x2_t b) { return vzip2q_f64(a, b); }

}  // namespace rocjs::cpu::neon

#include "simd/lanewise.hpp"
