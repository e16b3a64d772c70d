// Conversions between float and the 16-bit formats: half has 5 exponent bits, and bfloat16 has 8.
#ifndef ROCJS_HIP_LIBRARY_FLOAT16_FORMATS_H_
#define ROCJS_HIP_LIBRARY_FLOAT16_FORMATS_H_

#include <hip/library/rounding.h>
#include <stdint.h>

namespace rocjs::library {

template <int ExponentBits>
struct Format16 {
  static constexpr int kFractionBits = 15 - ExponentBits;
  static constexpr int kBias = (1 << (ExponentBits - 1)) - 1;
  static constexpr uint16_t kSign = 0x8000;
  static constexpr uint16_t kInfinity = ((1 << ExponentBits) - 1) << kFractionBits;
  static constexpr uint16_t kNan = kInfinity | 1 << (kFractionBits - 1);

  static constexpr float widen(uint16_t bits) {
    if constexpr (ExponentBits == 8) {
      return bit_cast<float>(uint32_t{bits} << 16);
    } else {
      const int size = bits & ~kSign;
      const int rebias = size >= kInfinity ? 2 * kRebias : kRebias;
      const auto subnormal = bit_cast<int>(static_cast<float>(size) * 0x1p-24f);
      const int wide = select(size >> kFractionBits == 0, subnormal, (size << kExtraBits) + rebias);
      return bit_cast<float>(wide | (uint32_t{bits} & kSign) << 16);
    }
  }

  // Rounds any number, once.
  template <int Mode, class Number>
  static constexpr uint16_t narrow(Number number) {
    if constexpr (std::is_same_v<Number, float> && Mode == FE_TONEAREST) {
      return nearest(number);
    } else if constexpr (std::is_integral_v<Number>) {
      const bool negative = number < Number{1} && number != Number{0};
      const auto bits = static_cast<uint64_t>(number);
      return pack<Mode>(negative, negative ? 0 - bits : bits, 0);
    } else {
      const auto bits = bit_cast<uint64_t>(static_cast<double>(number));
      const bool negative = bits >> 63 != 0;
      const int exponent = static_cast<int>(bits >> 52 & 0x7ff);
      const uint64_t fraction = bits & ((uint64_t{1} << 52) - 1);
      if (exponent == 0x7ff) return (negative ? kSign : 0) | (fraction != 0 ? kNan : kInfinity);
      return pack<Mode>(negative, fraction | uint64_t{exponent != 0} << 52, exponent - 1075);
    }
  }

 private:
  // How a float differs: in the length of its fraction, and in its exponent field.
  static constexpr int kExtraBits = 23 - kFractionBits;
  static constexpr int kRebias = (127 - kBias) << 23;

  // A compiler turns ?: around a floating-point operation into a branch, which does not vectorise.
  static constexpr int select(bool condition, int yes, int no) {
    return no ^ ((yes ^ no) & -static_cast<int>(condition));
  }

  // What all arithmetic ends with, so it has no branch.
  static constexpr uint16_t nearest(float number) {
    const auto bits = bit_cast<uint32_t>(number);
    const int size = static_cast<int>(bits & 0x7fffffff);
    const int finite = size < 0x7f800000 ? size : 0x7f800000;
    const int under_half = (1 << (kExtraBits - 1)) - 1;
    int result = (finite - kRebias + under_half + (finite >> kExtraBits & 1)) >> kExtraBits;
    if constexpr (ExponentBits == 5) {
      // The last place of 0.5f is the least subnormal half, so the addition does the rounding.
      const int subnormal = bit_cast<int>(bit_cast<float>(size) + 0.5f) - bit_cast<int>(0.5f);
      result =
          select(size < kRebias + (1 << 23), subnormal, result < kInfinity ? result : kInfinity);
    }
    return static_cast<uint16_t>((bits >> 16 & kSign) | select(size > finite, kNan, result));
  }

  // Rounds significand * 2^scale.
  template <int Mode>
  static constexpr uint16_t pack(bool negative, uint64_t significand, int scale) {
    const int sign = negative ? kSign : 0;
    if (significand == 0) return sign;
    const int zeros = __builtin_clzll(significand);
    significand <<= zeros;
    const int exponent = 63 - zeros + scale + kBias;
    const int dropped = 63 - kFractionBits + (exponent < 1 ? 1 - exponent : 0);
    // The leading bit of `kept` adds the last 1 to the exponent field.
    const int kept = dropped < 64 ? static_cast<int>(significand >> dropped) : 0;
    const int truncated = (exponent < 1 ? 0 : (exponent - 1) << kFractionBits) + kept;
    const uint64_t rest = dropped <= 64 ? significand << (64 - dropped) : 1;

    const bool outwards = Mode == (negative ? FE_DOWNWARD : FE_UPWARD);
    const bool up =
        Mode == FE_TONEAREST ? (rest | (kept & 1)) > uint64_t{1} << 63 : outwards && rest != 0;
    const int largest = Mode == FE_TONEAREST || outwards ? kInfinity : kInfinity - 1;
    return sign | (truncated + up < largest ? truncated + up : largest);
  }
};

}  // namespace rocjs::library

#endif  // ROCJS_HIP_LIBRARY_FLOAT16_FORMATS_H_
