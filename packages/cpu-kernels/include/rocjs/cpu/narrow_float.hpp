// Floating-point types that are only stored: arithmetic on them happens in f32.
#pragma once

#include <cstdint>
#include <type_traits>

namespace rocjs::cpu {

// Which codes of a format are not numbers.
enum class Specials : std::uint8_t {
  kIeee,    // the top exponent holds the infinities and NaNs
  kFinite,  // no infinity; the top code of each sign is NaN
  kFnuz,    // no infinity; the code of -0 is the only NaN, and the bias is one more
};

// A sign, an exponent and a fraction. Conversions round once, to nearest even. A finite value that
// is too large becomes infinite in 16 bits, and the largest number in 8. An infinity becomes NaN
// where there is none. A NaN keeps its sign and the leading bits of its payload where there is room
// for them, as with the CPUs' own instructions.
template <int kExponentBits, int kFractionBits, Specials kSpecialCodes = Specials::kIeee>
struct NarrowFloat {
  static constexpr int kWidth = 1 + kExponentBits + kFractionBits;
  static constexpr int kFraction = kFractionBits;
  static constexpr Specials kSpecials = kSpecialCodes;
  static constexpr int kBias = (1 << (kExponentBits - 1)) - (kSpecials == Specials::kFnuz ? 0 : 1);
  static constexpr std::uint32_t kSign = 1U << (kWidth - 1);
  // The code of the largest number. The next is an infinity or a NaN.
  static constexpr std::uint32_t kLargest = kSign - 1 -
                                            (kSpecials == Specials::kIeee     ? 1U << kFraction
                                             : kSpecials == Specials::kFinite ? 1
                                                                              : 0);

  using Bits = std::conditional_t<kWidth == 8, std::uint8_t, std::uint16_t>;
  Bits bits;

  NarrowFloat() = default;

  // Always inlined, since code of every ISA uses these and the linker would keep just one copy.
  [[gnu::always_inline]] constexpr explicit NarrowFloat(double value) : bits(0) {
    constexpr std::uint64_t kInfinite = std::uint64_t{0x7ff} << 52;
    constexpr std::uint64_t kOverflow = kWidth == 8 ? kLargest : kLargest + 1;
    const auto wide = __builtin_bit_cast(std::uint64_t, value);
    const std::uint64_t magnitude = wide & ~(std::uint64_t{1} << 63);
    const int exponent = static_cast<int>(magnitude >> 52) - 1023 + kBias;
    // A subnormal result drops as many more bits as its exponent is too small.
    const int dropped = 52 - kFraction + (exponent < 1 ? 1 - exponent : 0);
    std::uint64_t narrow = 0;
    if (magnitude >= kInfinite) {
      narrow = kLargest + 1;
      if (kSpecials == Specials::kIeee && magnitude > kInfinite) {
        narrow |= (magnitude >> (52 - kFraction) & (kSign - 1)) | 1 << (kFraction - 1);
      }
    } else if (dropped < 54) {
      const std::uint64_t leading_one = std::uint64_t{1} << 52;
      const std::uint64_t significand = (magnitude & (leading_one - 1)) | leading_one;
      const std::uint64_t below_half = (std::uint64_t{1} << (dropped - 1)) - 1;
      narrow = (significand + below_half + (significand >> dropped & 1)) >> dropped;
      // The leading one, and a carry out of the fraction, each add 1 to the exponent.
      if (exponent > 1) narrow += static_cast<std::uint64_t>(exponent - 1) << kFraction;
      if (narrow > kOverflow) narrow = kOverflow;
    }
    if (kSpecials != Specials::kFnuz || narrow != 0) narrow |= (wide >> 63) * kSign;
    bits = static_cast<Bits>(narrow);
  }

  [[gnu::always_inline]] constexpr explicit operator float() const {
    if constexpr (kBias == 127) return __builtin_bit_cast(float, std::uint32_t{bits} << 16);
    const std::uint32_t magnitude = bits & (kSign - 1);
    std::uint32_t wide = magnitude << (23 - kFraction);
    if (kSpecials == Specials::kFnuz ? bits == kSign : magnitude > kLargest) {
      wide |= kSpecials == Specials::kIeee && magnitude == kLargest + 1 ? 0x7f800000U : 0x7fc00000U;
    } else {
      // Multiplying by a power of two moves the exponent to f32's bias, for subnormals too.
      constexpr auto kRebias = __builtin_bit_cast(float, std::uint32_t{254 - kBias} << 23);
      wide = __builtin_bit_cast(std::uint32_t, __builtin_bit_cast(float, wide) * kRebias);
    }
    return __builtin_bit_cast(float, wide | (bits & kSign) << (32 - kWidth));
  }

  static_assert(kWidth == 8 || kWidth == 16);
};

}  // namespace rocjs::cpu
