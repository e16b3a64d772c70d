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
      const uint32_t size = bits & ~kSign;
      const uint32_t moved = size << (23 - kFractionBits);
      const float value = size >= kInfinity       ? bit_cast<float>(moved | 0x7f800000)
                          : size >> kFractionBits ? bit_cast<float>(moved + ((127 - kBias) << 23))
                                                  : static_cast<float>(size) * 0x1p-24f;
      return (bits & kSign) != 0 ? -value : value;
    }
  }

  // Rounds any number, once.
  template <int Mode, class Number>
  static constexpr uint16_t narrow(Number number) {
    if constexpr (std::is_integral_v<Number>) {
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
