// The vector operations of the ISA that a *.isa.cpp file is being compiled for. Each ISA's file
// defines, in its own namespace and for f32 and f64:
//
//   load, store, broadcast   at any alignment
//   Partial<R>(count)        selects the first `count` lanes, 0 to all, for a load or a store that
//                            touches no other memory; the lanes not loaded are zero
//   fma(a, b, c)             a * b + c
//   larger, smaller          a > b ? a : b and a < b ? a : b, where one instruction does that
//   swap_pairs               exchanges lanes 2i and 2i + 1
//   load_blocks, zip_low, zip_high   work on the 16-byte blocks of a vector, for transposes
//
// load and store also take f16, bf16 and f8 memory, whole or with a Partial<f32>, and convert to
// and from a vector of f32 exactly as NarrowFloat does. narrow.hpp builds part of that on lanes_of
// and store_truncated, and float8.hpp on load_low_bytes and store_low_bytes, which move words below
// 256.
//
// words.hpp adds vectors of u32. add_pair_products(a, b, sum) takes each word of a and b as two
// signed 16-bit integers, and adds both products to that word of the sum.
//
// Vectors also take + - * and v[lane], as GCC and Clang define them.
//
// Everything in a *.isa.cpp file belongs in namespace rocjs::cpu::ROCJS_ISA. An inline function or
// template from outside it (std::min is fine, std::vector is not) must be inlined completely:
// if the compiler emits a copy, the linker may hand that copy, with its AVX instructions, to
// baseline code. Nor may anything be initialised at load time. test/symbols.test.ts checks both.
#pragma once

#include "element.hpp"

#define ROCJS_QUOTE(...) #__VA_ARGS__
#define ROCJS_STRING(...) ROCJS_QUOTE(__VA_ARGS__)

// For loops over arrays of vectors, which stay in registers only if every index is a constant.
#define ROCJS_UNROLL _Pragma("GCC unroll 32")
#define ROCJS_INLINE [[gnu::always_inline]] inline

// clang-format off
#include ROCJS_STRING(simd/ROCJS_ISA.hpp)
// clang-format on
#include "simd/float8.hpp"
#include "simd/narrow.hpp"
#include "simd/words.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class R>
using Vector = decltype(broadcast(R{}));

template <class R>
inline constexpr Index kLanes = sizeof(Vector<R>) / sizeof(R);

inline constexpr Index kBlockBytes = 16;
inline constexpr Index kCacheLine = 64;

// For numbers, and for the vectors that the ISA's file leaves out. If either is NaN, b is the
// result.
template <class V>
ROCJS_INLINE V larger(V a, V b) {
  return a > b ? a : b;
}
template <class V>
ROCJS_INLINE V smaller(V a, V b) {
  return a < b ? a : b;
}

template <class V>
ROCJS_INLINE V absolute(V v) {
  using Bits = decltype(v < V{});
  return reinterpret_cast<V>(reinterpret_cast<Bits>(v) & ~reinterpret_cast<Bits>(-V{}));
}

// (-1, 1, -1, 1, ...): times swap_pairs(z), it gives i z for interleaved complex numbers z.
template <class R>
ROCJS_INLINE Vector<R> alternating_signs() {
  static constexpr R kSigns[] = {-1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1};
  return load(kSigns);
}

// Transposes the square of elements that the same block of kSide vectors holds, in every block.
template <class V, int kSide>
ROCJS_INLINE void transpose_blocks(V (&v)[kSide]) {
  if constexpr (kSide == 4) {
    const V low02 = zip_low(v[0], v[2]);
    const V low13 = zip_low(v[1], v[3]);
    const V high02 = zip_high(v[0], v[2]);
    const V high13 = zip_high(v[1], v[3]);
    v[0] = zip_low(low02, low13);
    v[1] = zip_high(low02, low13);
    v[2] = zip_low(high02, high13);
    v[3] = zip_high(high02, high13);
  } else if constexpr (kSide == 2) {
    const auto first = reinterpret_cast<Vector<f64>>(v[0]);
    const auto second = reinterpret_cast<Vector<f64>>(v[1]);
    v[0] = reinterpret_cast<V>(zip_low(first, second));
    v[1] = reinterpret_cast<V>(zip_high(first, second));
  }
}

}  // namespace rocjs::cpu::ROCJS_ISA
