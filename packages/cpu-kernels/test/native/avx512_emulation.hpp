// Included ahead of each AVX-512 source under ROCJS_EMULATE_AVX512, so that the real
// simd/avx512.hpp runs on a machine with AVX2. SIMDe supplies most of the intrinsics.
#pragma once

#include <immintrin.h>

#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>

namespace rocjs::cpu::avx512 {

// These hide the compiler's types, for which GCC would otherwise insist on the instructions.
using __m512 = simde__m512;
using __m512d = simde__m512d;
using __m512i = simde__m512i;

// As in hardware, a lane outside the mask touches no memory.
template <class V, class R>
[[gnu::noinline]] V emulate_masked_load(unsigned mask, const R* p) {
  V v{};
  for (unsigned lane = 0; lane < sizeof(V) / sizeof(R); ++lane) {
    if (mask >> lane & 1) v[lane] = p[lane];
  }
  return v;
}

template <class V, class R>
[[gnu::noinline]] void emulate_masked_store(R* p, unsigned mask, V v) {
  for (unsigned lane = 0; lane < sizeof(V) / sizeof(R); ++lane) {
    if (mask >> lane & 1) p[lane] = v[lane];
  }
}

// In each 16-byte block, the even lane is from a and the odd one from b, each chosen by its bit.
inline __m512d emulate_shuffle(__m512d a, __m512d b, int bits) {
  __m512d v{};
  for (int lane = 0; lane < 8; ++lane)
    v[lane] = (lane % 2 ? b : a)[(lane & 6) + (bits >> lane & 1)];
  return v;
}

using Words [[gnu::vector_size(64)]] = unsigned;
using Halves [[gnu::vector_size(32)]] = unsigned short;
using Quarters [[gnu::vector_size(16)]] = unsigned char;

// Extends each lane with zeros, or truncates it.
template <class From, class To, class Result>
Result emulate_resize(auto v) {
  return reinterpret_cast<Result>(__builtin_convertvector(reinterpret_cast<From>(v), To));
}

inline __m512 emulate_widen(__m256i halves) {
  __m512 v{};
  for (int lane = 0; lane < 16; ++lane) v[lane] = _cvtsh_ss(reinterpret_cast<Halves>(halves)[lane]);
  return v;
}

template <int kRounding>
__m256i emulate_narrow(__m512 v) {
  Halves halves{};
  for (int lane = 0; lane < 16; ++lane) halves[lane] = _cvtss_sh(v[lane], kRounding);
  return reinterpret_cast<__m256i>(halves);
}

// As Intel's manual has it: two fused multiply-adds, of the odd elements first, each with subnormal
// inputs and results taken as zero.
[[gnu::noinline]] inline __m512 emulate_vdpbf16ps(__m512 sum, __m512 a, __m512 b) {
  const auto flush = [](float x) { return __builtin_fabsf(x) < 0x1p-126F ? x * 0 : x; };
  for (int lane = 0; lane < 16; ++lane) {
    for (const int shift : {0, 16}) {
      const auto element = [&](__m512 v) {
        return flush(
            __builtin_bit_cast(float, reinterpret_cast<Words>(v)[lane] << shift & 0xffff0000));
      };
      sum[lane] = flush(__builtin_fmaf(element(a), element(b), flush(sum[lane])));
    }
  }
  return sum;
}

// The first source's bytes are unsigned and the second's are signed.
[[gnu::noinline]] inline Words emulate_vpdpbusd(Words sum, Words a, Words b) {
  using Signed [[gnu::vector_size(64)]] = int;
  for (const int shift : {0, 8, 16, 24}) {
    sum += (a << shift >> 24) * reinterpret_cast<Words>(reinterpret_cast<Signed>(b << shift) >> 24);
  }
  return sum;
}

}  // namespace rocjs::cpu::avx512

#define ROCJS_DOT_INSTRUCTION(name, sum, first, second) (sum) = emulate_##name(sum, first, second)

#undef _mm512_maskz_loadu_ps
#undef _mm512_maskz_loadu_pd
#undef _mm512_mask_storeu_ps
#undef _mm512_mask_storeu_pd
#undef _mm512_shuffle_pd
#undef _mm512_cvtepu16_epi32
#undef _mm512_cvtepi32_epi16
#undef _mm512_cvtepu8_epi32
#undef _mm512_cvtepi32_epi8
#undef _mm512_madd_epi16
#undef _mm512_cvtph_ps
#undef _mm512_cvtps_ph
#define _mm512_cvtepu16_epi32 emulate_resize<Halves, Words, __m512i>
#define _mm512_cvtepu8_epi32 emulate_resize<Quarters, Words, __m512i>
#define _mm512_cvtepi32_epi16 emulate_resize<Words, Halves, __m256i>
#define _mm512_cvtepi32_epi8 emulate_resize<Words, Quarters, __m128i>
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#define _mm512_cvtph_ps emulate_widen
#define _mm512_cvtps_ph(v, rounding) emulate_narrow<rounding>(v)
#define _mm512_maskz_loadu_ps emulate_masked_load<__m512, float>
#define _mm512_maskz_loadu_pd emulate_masked_load<__m512d, double>
#define _mm512_mask_storeu_ps emulate_masked_store<__m512, float>
#define _mm512_mask_storeu_pd emulate_masked_store<__m512d, double>
#define _mm512_shuffle_pd emulate_shuffle
