// e^x and the logistic function, on vectors of f32 or f64. A NaN gives a NaN.
#pragma once

#include <cstddef>
#include <type_traits>

#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class V>
using Lane = std::remove_cvref_t<decltype(V{}[0])>;

// Signed integers as wide as the lanes of V.
template <class V>
using LaneBits = decltype(V{} < V{});

// A constant in every lane: the first in f32, and the second in f64.
template <class V>
ROCJS_INLINE V constant(double in_f32, double in_f64) {
  return broadcast(static_cast<Lane<V>>(sizeof(Lane<V>) == 4 ? in_f32 : in_f64));
}
template <class V>
ROCJS_INLINE V constant(double value) {
  return constant<V>(value, value);
}

// Both leave a NaN in x as it is.
template <class V>
ROCJS_INLINE V at_least(V x, V low) {
  return larger(low, x);
}
template <class V>
ROCJS_INLINE V at_most(V x, V high) {
  return smaller(high, x);
}

// The coefficients start with that of the highest power.
template <class V, std::size_t kCount>
ROCJS_INLINE V polynomial(V x, const Lane<V> (&coefficients)[kCount]) {
  V sum = broadcast(coefficients[0]);
  ROCJS_UNROLL
  for (std::size_t i = 1; i < kCount; ++i) sum = fma(sum, x, broadcast(coefficients[i]));
  return sum;
}

// e^x as 2^n e^r, where n is the integer nearest to x / ln 2. |x| is at most a thousand or so.
template <class V>
class Exponential {
  using R = Lane<V>;
  static constexpr int kFractionBits = sizeof(R) == 4 ? 23 : 52;
  static constexpr int kBias = sizeof(R) == 4 ? 127 : 1023;
  // With |r| at most ln 2 / 2, the rest of Taylor's series is below a tenth of an ulp.
  static constexpr int kDegree = sizeof(R) == 4 ? 7 : 13;

  struct Series {
    R coefficients[kDegree + 1];
  };
  static constexpr Series kSeries = [] {
    Series series{};
    double factorial = 1;
    for (int power = 0; power <= kDegree; factorial *= ++power) {
      series.coefficients[kDegree - power] = static_cast<R>(1 / factorial);
    }
    return series;
  }();

 public:
  ROCJS_INLINE explicit Exponential(V x) {
    // Adding this rounds to an integer, and leaves it, with an exponent's bias, in the last bits.
    const V shift = constant<V>(0x1.8p23 + kBias, 0x1.8p52 + kBias);
    const V shifted = fma(x, constant<V>(1.4426950408889634), shift);
    const V n = shifted - shift;
    // ln 2 in two parts, of which the first has so few bits that its product with n is exact.
    V r = fma(n, constant<V>(-0x1.62e4p-1, -0x1.62e42feep-1), x);
    r = fma(n, constant<V>(-1.4286068203094173e-6, -1.9082149292705877e-10), r);
    fraction_ = polynomial(r, kSeries.coefficients);
    exponent_ = reinterpret_cast<LaneBits<V>>(shifted);
  }

  // For a 2^n that is normal, or the first power to overflow, which gives infinity.
  [[nodiscard]] ROCJS_INLINE V normal() const { return fraction_ * power(exponent_); }

  // For any result. 2^n is taken in two halves.
  [[nodiscard]] ROCJS_INLINE V any() const {
    const LaneBits<V> both = exponent_ + kBias;
    const LaneBits<V> half = both >> 1;
    return fraction_ * power(half) * power(both - half);
  }

 private:
  ROCJS_INLINE static V power(LaneBits<V> biased) {
    return reinterpret_cast<V>(biased << kFractionBits);
  }

  V fraction_;
  LaneBits<V> exponent_;
};

// Within 2 ulps. It is 0 at minus infinity, and underflows and overflows where libm's does.
template <class V>
ROCJS_INLINE V exp(V x) {
  const auto vanishes = x < constant<V>(-104, -746);
  // Not through a clamp, since a product that underflows is slow, and softmax masks make many.
  const V value = Exponential<V>(at_most(vanishes ? V{} : x, constant<V>(89, 710))).any();
  return vanishes ? V{} : value;
}

// 1 + e^x, whose reciprocal is the logistic function of -x. It overflows a little early.
template <class V>
ROCJS_INLINE V one_plus_exp(V x) {
  const V bounded = at_most(at_least(x, constant<V>(-40)), constant<V>(88.7, 709.7));
  return Exponential<V>(bounded).normal() + constant<V>(1);
}

}  // namespace rocjs::cpu::ROCJS_ISA
