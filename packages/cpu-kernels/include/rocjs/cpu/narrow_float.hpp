// Floating-point types that are only stored: arithmetic on them happens in f32.
#pragma once

#include <cstdint>

namespace rocjs::cpu {

// IEEE 754's layout and rules at a smaller width. Conversions round once, to nearest even. A NaN
// keeps its sign and the leading bits of its payload, as with the CPUs' own instructions.
template <int kExponentBits, int kFractionBits>
struct NarrowFloat {
  std::uint16_t bits;

  NarrowFloat() = default;

  // Always inlined, since code of every ISA uses these and the linker would keep just one copy.
  [[gnu::always_inline]] constexpr explicit NarrowFloat(double value) : bits(0) {
    const auto wide = __builtin_bit_cast(std::uint64_t, value);
    const std::uint64_t magnitude = wide & ~(std::uint64_t{1} << 63);
    const int exponent = static_cast<int>(magnitude >> 52) - 1023 + kBias;
    // A subnormal result drops as many more bits as its exponent is too small.
    const int dropped = 52 - kFractionBits + (exponent < 1 ? 1 - exponent : 0);
    std::uint64_t narrow = 0;
    if (magnitude > std::uint64_t{0x7ff} << 52) {
      narrow = (magnitude >> (52 - kFractionBits) & 0x7fff) | kInfinity | 1 << (kFractionBits - 1);
    } else if (dropped < 54) {
      const std::uint64_t leading_one = std::uint64_t{1} << 52;
      const std::uint64_t significand = (magnitude & (leading_one - 1)) | leading_one;
      const std::uint64_t below_half = (std::uint64_t{1} << (dropped - 1)) - 1;
      narrow = (significand + below_half + (significand >> dropped & 1)) >> dropped;
      // The leading one, and a carry out of the fraction, each add 1 to the exponent.
      if (exponent > 1) narrow += static_cast<std::uint64_t>(exponent - 1) << kFractionBits;
      if (narrow > kInfinity) narrow = kInfinity;
    }
    bits = static_cast<std::uint16_t>(narrow | (wide >> 63 << 15));
  }

  [[gnu::always_inline]] constexpr explicit operator float() const {
    if constexpr (kBias == 127) return __builtin_bit_cast(float, std::uint32_t{bits} << 16);
    const std::uint32_t magnitude = bits & 0x7fffU;
    std::uint32_t wide = magnitude << (23 - kFractionBits);
    if (magnitude >= kInfinity) {
      wide |= magnitude == kInfinity ? 0x7f800000U : 0x7fc00000U;
    } else {
      // Multiplying by a power of two moves the exponent to f32's bias, for subnormals too.
      constexpr auto kRebias = __builtin_bit_cast(float, std::uint32_t{254 - kBias} << 23);
      wide = __builtin_bit_cast(std::uint32_t, __builtin_bit_cast(float, wide) * kRebias);
    }
    return __builtin_bit_cast(float, wide | (bits & 0x8000U) << 16);
  }

 private:
  static_assert(1 + kExponentBits + kFractionBits == 16);
  static constexpr int kBias = (1 << (kExponentBits - 1)) - 1;
  static constexpr std::uint32_t kInfinity = ((1U << kExponentBits) - 1) << kFractionBits;
};

}  // namespace rocjs::cpu
