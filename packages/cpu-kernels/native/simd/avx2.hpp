// AVX2 with FMA and F16C. Include simd.hpp, which describes these operations.
#pragma once

#include <immintrin.h>

#include "rocjs/cpu/context.hpp"

namespace rocjs::cpu::avx2 {

inline constexpr Isa kIsa = Isa::kAvx2;

// The GEMM tile: 12 accumulators, 2 vectors of A and a broadcast of B, in 16 registers.
inline constexpr int kTileVectors = 2;
inline constexpr int kTileBroadcasts = 6;
// How many steps in k ahead to prefetch A; 0 leaves it to the hardware.
inline constexpr int kPrefetchSteps = 0;

inline __m256 load(const f32* p) { return _mm256_loadu_ps(p); }
inline __m256d load(const f64* p) { return _mm256_loadu_pd(p); }
inline void store(f32* p, __m256 v) { _mm256_storeu_ps(p, v); }
inline void store(f64* p, __m256d v) { _mm256_storeu_pd(p, v); }
inline __m256 broadcast(f32 x) { return _mm256_set1_ps(x); }
inline __m256d broadcast(f64 x) { return _mm256_set1_pd(x); }
inline __m256 fma(__m256 a, __m256 b, __m256 c) { return _mm256_fmadd_ps(a, b, c); }
inline __m256d fma(__m256d a, __m256d b, __m256d c) { return _mm256_fmadd_pd(a, b, c); }
inline __m256 larger(__m256 a, __m256 b) { return _mm256_max_ps(a, b); }
inline __m256d larger(__m256d a, __m256d b) { return _mm256_max_pd(a, b); }
inline __m256 smaller(__m256 a, __m256 b) { return _mm256_min_ps(a, b); }
inline __m256d smaller(__m256d a, __m256d b) { return _mm256_min_pd(a, b); }
inline __m256 swap_pairs(__m256 v) { return _mm256_shuffle_ps(v, v, 0xb1); }
inline __m256d swap_pairs(__m256d v) { return _mm256_shuffle_pd(v, v, 0x5); }

template <class R>
struct Partial {
  explicit Partial(Index count)
      : words(static_cast<int>(count * sizeof(R) / 4)),
        mask(_mm256_cmpgt_epi32(_mm256_set1_epi32(words),
                                _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7))) {}
  int words;  // of 32 bits
  __m256i mask;
};

inline __m256 load(const f32* p, const Partial<f32>& part) {
  return _mm256_maskload_ps(p, part.mask);
}
inline __m256d load(const f64* p, const Partial<f64>& part) {
  return _mm256_maskload_pd(p, part.mask);
}

// In pieces: a masked store is microcoded on Zen, and takes several times as long.
template <class R, class V>
ROCJS_INLINE void store(R* p, V v, const Partial<R>& part) {
  if (part.words == 8) return store(p, v);
  auto* to = reinterpret_cast<char*>(p);
  __m128i piece = _mm256_castsi256_si128(reinterpret_cast<__m256i>(v));
  if (part.words & 4) {
    _mm_storeu_si128(reinterpret_cast<__m128i*>(to), piece);
    piece = _mm256_extracti128_si256(reinterpret_cast<__m256i>(v), 1);
    to += 16;
  }
  if (part.words & 2) {
    _mm_storeu_si64(to, piece);
    piece = _mm_unpackhi_epi64(piece, piece);
    to += 8;
  }
  if (sizeof(R) == 4 && (part.words & 1)) _mm_storeu_si32(to, piece);
}

inline Index lanes_of(const Partial<f32>& part) { return part.words; }

inline __m256 load(const f16* p) {
  return _mm256_cvtph_ps(_mm_loadu_si128(reinterpret_cast<const __m128i*>(p)));
}
inline void store(f16* p, __m256 v) {
  _mm_storeu_si128(reinterpret_cast<__m128i*>(p), _mm256_cvtps_ph(v, _MM_FROUND_TO_NEAREST_INT));
}
inline __m256 load(const bf16* p) {
  const __m128i halves = _mm_loadu_si128(reinterpret_cast<const __m128i*>(p));
  return _mm256_castsi256_ps(_mm256_slli_epi32(_mm256_cvtepu16_epi32(halves), 16));
}
inline void store_truncated(bf16* p, __m256 v) {
  const __m256i words = _mm256_srli_epi32(_mm256_castps_si256(v), 16);
  const __m128i halves =
      _mm_packus_epi32(_mm256_castsi256_si128(words), _mm256_extracti128_si256(words, 1));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(p), halves);
}

using Words [[gnu::vector_size(32)]] = u32;
inline Words load_low_bytes(const std::uint8_t* p) {
  return reinterpret_cast<Words>(_mm256_cvtepu8_epi32(_mm_loadu_si64(p)));
}
inline void store_low_bytes(std::uint8_t* p, Words v) {
  const auto words = reinterpret_cast<__m256i>(v);
  const __m128i halves =
      _mm_packus_epi32(_mm256_castsi256_si128(words), _mm256_extracti128_si256(words, 1));
  _mm_storeu_si64(p, _mm_packus_epi16(halves, halves));
}
inline Words add_pair_products(Words a, Words b, Words sum) {
  const __m256i products =
      _mm256_madd_epi16(reinterpret_cast<__m256i>(a), reinterpret_cast<__m256i>(b));
  return sum + reinterpret_cast<Words>(products);
}

// Block i comes from address(i).
template <class Address>
ROCJS_INLINE __m256 load_blocks(const Address& address) {
  return _mm256_loadu2_m128(static_cast<const f32*>(address(1)),
                            static_cast<const f32*>(address(0)));
}
inline __m256 zip_low(__m256 a, __m256 b) { return _mm256_unpacklo_ps(a, b); }
inline __m256d zip_low(__m256d a, __m256d b) { return _mm256_unpacklo_pd(a, b); }
inline __m256 zip_high(__m256 a, __m256 b) { return _mm256_unpackhi_ps(a, b); }
inline __m256d zip_high(__m256d a, __m256d b) { return _mm256_unpackhi_pd(a, b); }

}  // namespace rocjs::cpu::avx2
