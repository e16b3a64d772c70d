// The conversions of 8-bit floats, which are alike on every ISA. Include simd.hpp.
#pragma once

#include "element.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// An f8 format in terms of the bits of f32.
template <class N>
struct Float8 {
  using Floats = decltype(broadcast(f32{}));
  // Magnitudes are compared as signed words, for which every ISA has an instruction.
  using Ints = decltype(Floats{} < Floats{});
  static constexpr int kShift = 23 - N::kFraction;
  static constexpr i32 kRebias = (127 - N::kBias) << 23;
  static constexpr i32 kLeastNormal = kRebias + (1 << 23);
  static constexpr i32 kLargest = kRebias + (N::kLargest << kShift);
  static constexpr i32 kInfinity = 0x7f800000;
  static constexpr i32 kQuiet = 0x400000;
  static constexpr i32 kSign = N::kSign;
  // The code after the largest number's.
  static constexpr i32 kSpecial = N::kLargest + 1;

  // No f32 on the way is subnormal, which would be slow.
  ROCJS_INLINE static Floats decode(Words codes) {
    const auto code = reinterpret_cast<Ints>(codes);
    const Ints magnitude = code & (kSign - 1);
    const Ints moved = magnitude << kShift;
    const Floats subnormal =
        reinterpret_cast<Floats>(moved + kLeastNormal) - __builtin_bit_cast(f32, kLeastNormal);
    Ints wide =
        magnitude < (1 << N::kFraction) ? reinterpret_cast<Ints>(subnormal) : moved + kRebias;
    const Ints special = N::kSpecials == Specials::kFnuz ? code == kSign : magnitude >= kSpecial;
    const Ints nan = N::kSpecials == Specials::kIeee ? magnitude > kSpecial : special;
    wide = special ? moved | kInfinity | (nan & kQuiet) : wide;
    return reinterpret_cast<Floats>(reinterpret_cast<Words>(wide) | (codes & N::kSign) << 24);
  }

  ROCJS_INLINE static Words encode(Floats v) {
    // Adding this leaves a subnormal result, rounded, in the low bits.
    constexpr i32 kRounder = kLeastNormal + (kShift << 23);
    const Ints magnitude = reinterpret_cast<Ints>(v) & 0x7fffffff;
    const Ints clamped = magnitude < kLargest ? magnitude : Ints{} + kLargest;
    const Floats sum = reinterpret_cast<Floats>(clamped) + __builtin_bit_cast(f32, kRounder);
    const Ints rounded = clamped + ((1 << (kShift - 1)) - 1 - kRebias) + (clamped >> kShift & 1);
    Ints code = clamped < kLeastNormal ? reinterpret_cast<Ints>(sum) - kRounder : rounded >> kShift;
    code = magnitude < kInfinity ? code : Ints{} + kSpecial;
    if constexpr (N::kSpecials == Specials::kIeee) {
      code |= (magnitude > kInfinity) & (magnitude | kQuiet) >> kShift & (kSign - 1);
    }
    Ints sign = reinterpret_cast<Ints>(v) >> 24 & kSign;
    if constexpr (N::kSpecials == Specials::kFnuz) sign &= code != 0;
    return reinterpret_cast<Words>(code | sign);
  }
};

template <class N>
requires kIsF8<N> ROCJS_INLINE auto load(const N* p) {
  return Float8<N>::decode(load_low_bytes(&p->bits));
}

template <class N>
requires kIsF8<N> ROCJS_INLINE void store(N* p, decltype(broadcast(f32{})) v) {
  store_low_bytes(&p->bits, Float8<N>::encode(v));
}

}  // namespace rocjs::cpu::ROCJS_ISA
