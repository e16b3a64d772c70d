// The dot products of AVX-512 BF16 and VNNI. Only code that a Feature guards may use them.
//
// They are written in assembly so that no file is compiled with these extensions: the compiler then
// cannot put one of their instructions in code that is shared with other AVX-512 CPUs.
#pragma once

#include "simd/simd.hpp"

#ifndef ROCJS_DOT_INSTRUCTION
#define ROCJS_DOT_INSTRUCTION(name, sum, first, second) \
  asm(#name " %2, %1, %0" : "+v"(sum) : "v"(first), "v"(second))
#endif

namespace rocjs::cpu::avx512 {

// Takes each word of a and b as two bf16, and adds the upper product and then the lower one to the
// sum. Subnormal inputs and results count as zero.
ROCJS_INLINE __m512 add_bf16_products(__m512 a, __m512 b, __m512 sum) {
  ROCJS_DOT_INSTRUCTION(vdpbf16ps, sum, a, b);
  return sum;
}

// Takes each word as four bytes, unsigned in a and signed in b. The sum wraps.
ROCJS_INLINE Words add_byte_products(Words a, Words b, Words sum) {
  ROCJS_DOT_INSTRUCTION(vpdpbusd, sum, a, b);
  return sum;
}

}  // namespace rocjs::cpu::avx512
