// AVX-512 F, DQ, BW and VL. Include simd.hpp, which describes these operations.
#pragma once

// GCC 12 warns of the deliberately undefined vectors inside its own intrinsics.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop

#include "rocjs/cpu/context.hpp"

// See gemm/dot_kernels.hpp.
#define ROCJS_HAS_DOT_KERNELS

namespace rocjs::cpu::avx512 {

inline constexpr Isa kIsa = Isa::kAvx512;

// The GEMM tile: 24 accumulators, 3 vectors of A and broadcasts of B, in 32 registers.
inline constexpr int kTileVectors = 3;
inline constexpr int kTileBroadcasts = 8;
// How many steps in k ahead to prefetch A: four of 12 cycles cover L2's latency.
inline constexpr int kPrefetchSteps = 4;

inline __m512 load(const f32* p) { return _mm512_loadu_ps(p); }
inline __m512d load(const f64* p) { return _mm512_loadu_pd(p); }
inline void store(f32* p, __m512 v) { _mm512_storeu_ps(p, v); }
inline void store(f64* p, __m512d v) { _mm512_storeu_pd(p, v); }
inline __m512 broadcast(f32 x) { return _mm512_set1_ps(x); }
inline __m512d broadcast(f64 x) { return _mm512_set1_pd(x); }
inline __m512 fma(__m512 a, __m512 b, __m512 c) { return _mm512_fmadd_ps(a, b, c); }
inline __m512d fma(__m512d a, __m512d b, __m512d c) { return _mm512_fmadd_pd(a, b, c); }
inline __m512 larger(__m512 a, __m512 b) { return _mm512_max_ps(a, b); }
inline __m512d larger(__m512d a, __m512d b) { return _mm512_max_pd(a, b); }
inline __m512 smaller(__m512 a, __m512 b) { return _mm512_min_ps(a, b); }
inline __m512d smaller(__m512d a, __m512d b) { return _mm512_min_pd(a, b); }
inline __m512 swap_pairs(__m512 v) { return _mm512_shuffle_ps(v, v, 0xb1); }
inline __m512d swap_pairs(__m512d v) { return _mm512_shuffle_pd(v, v, 0x55); }

template <class R>
struct Partial {
  explicit Partial(Index count) : mask(static_cast<Mask>((1U << count) - 1)) {}
  using Mask = std::conditional_t<sizeof(R) == 4, __mmask16, __mmask8>;
  Mask mask;
};

inline __m512 load(const f32* p, Partial<f32> part) { return _mm512_maskz_loadu_ps(part.mask, p); }
inline __m512d load(const f64* p, Partial<f64> part) { return _mm512_maskz_loadu_pd(part.mask, p); }
inline void store(f32* p, __m512 v, Partial<f32> part) { _mm512_mask_storeu_ps(p, part.mask, v); }
inline void store(f64* p, __m512d v, Partial<f64> part) { _mm512_mask_storeu_pd(p, part.mask, v); }

inline Index lanes_of(Partial<f32> part) { return __builtin_popcount(part.mask); }

inline __m512 load(const f16* p) {
  return _mm512_cvtph_ps(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(p)));
}
inline void store(f16* p, __m512 v) {
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(p), _mm512_cvtps_ph(v, _MM_FROUND_TO_NEAREST_INT));
}
inline __m512 load(const bf16* p) {
  const __m256i halves = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(p));
  return _mm512_castsi512_ps(_mm512_slli_epi32(_mm512_cvtepu16_epi32(halves), 16));
}
inline void store_truncated(bf16* p, __m512 v) {
  const auto words = _mm512_srli_epi32(_mm512_castps_si512(v), 16);
  _mm256_storeu_si256(reinterpret_cast<__m256i*>(p), _mm512_cvtepi32_epi16(words));
}

using Words [[gnu::vector_size(64)]] = u32;
inline Words load_low_bytes(const std::uint8_t* p) {
  const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(p));
  return reinterpret_cast<Words>(_mm512_cvtepu8_epi32(bytes));
}
inline void store_low_bytes(std::uint8_t* p, Words v) {
  const __m128i bytes = _mm512_cvtepi32_epi8(reinterpret_cast<__m512i>(v));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(p), bytes);
}
inline Words add_pair_products(Words a, Words b, Words sum) {
  const __m512i products =
      _mm512_madd_epi16(reinterpret_cast<__m512i>(a), reinterpret_cast<__m512i>(b));
  return sum + reinterpret_cast<Words>(products);
}

// Block i comes from address(i).
template <class Address>
ROCJS_INLINE __m512 load_blocks(const Address& address) {
  const auto block = [&](int i) { return _mm_loadu_ps(static_cast<const f32*>(address(i))); };
  __m512 v = _mm512_castps128_ps512(block(0));
  v = _mm512_insertf32x4(v, block(1), 1);
  v = _mm512_insertf32x4(v, block(2), 2);
  return _mm512_insertf32x4(v, block(3), 3);
}
inline __m512 zip_low(__m512 a, __m512 b) { return _mm512_unpacklo_ps(a, b); }
inline __m512d zip_low(__m512d a, __m512d b) { return _mm512_unpacklo_pd(a, b); }
inline __m512 zip_high(__m512 a, __m512 b) { return _mm512_unpackhi_ps(a, b); }
inline __m512d zip_high(__m512d a, __m512d b) { return _mm512_unpackhi_pd(a, b); }

}  // namespace rocjs::cpu::avx512
