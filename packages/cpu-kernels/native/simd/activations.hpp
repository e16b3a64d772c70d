// Activation functions on vectors of f32 or f64. Each is within a few ulps of the larger of its
// argument and its result, takes its limits at the infinities, and gives a NaN for a NaN.
#pragma once

#include "simd/exponential.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class V>
ROCJS_INLINE V relu(V x) {
  return at_least(x, V{});
}

// x / (1 + e^z), for a z that goes to infinity as x goes to minus infinity.
template <class V>
ROCJS_INLINE V gated(V x, V z) {
  return at_least(x, constant<V>(-1000)) / one_plus_exp(z);
}

template <class V>
ROCJS_INLINE V silu(V x) {
  return gated(x, -x);
}

// With u = sqrt(2 / pi) (x + 0.044715 x^3), GELU is x (1 + tanh u) / 2, or x / (1 + e^-2u). The
// second form does not cancel. These are the coefficients of 2u.
inline constexpr double kGeluLinear = 1.5957691216057308;
inline constexpr double kGeluCubic = kGeluLinear * 0.044715;

template <class V>
ROCJS_INLINE V gelu(V x) {
  return gated(x, x * fma(x * x, constant<V>(-kGeluCubic), constant<V>(-kGeluLinear)));
}

// The derivative of gelu, within a few ulps of 1. Its values at x and -x add up to 1.
template <class V>
ROCJS_INLINE V gelu_slope(V x) {
  const V one = constant<V>(1);
  const V a = at_most(absolute(x), constant<V>(30));
  const V square = a * a;
  const V linear = constant<V>(kGeluLinear);
  const V gate = one / one_plus_exp(a * fma(square, constant<V>(kGeluCubic), linear));
  const V growth = a * fma(square, constant<V>(3 * kGeluCubic), linear);
  const V on_the_left = gate * fma(gate - one, growth, one);
  return x < V{} ? on_the_left : one - on_the_left;
}

// The normal distribution's tail, erfc(a / sqrt 2) / 2, is e^(-a^2 / 2) P(s) / (a + 4), where
// s = (a - 4) / (a + 4). P interpolates at Chebyshev's nodes, for a up to 12 in f32 and 36 in f64.
inline constexpr f32 kTailInF32[] = {
    -0.000106216962F, 0.000235682543F, 0.0015927683F, -0.00353549112F, -0.00754001136F,
    0.0604064987F,    -0.186521254F,   0.387136801F,  -0.607896666F,   0.755285136F};
inline constexpr f64 kTailInF64[] = {
    -8.5151816147045948e-10, 3.6429399894670478e-10,  1.3780639171099789e-08,
    1.3684862911869439e-08,  -7.6582295343762553e-08, -1.5310586476524356e-07,
    2.6424475322877563e-07,  1.0189811477709427e-06,  -6.2565816429174087e-07,
    -5.9185417175171532e-06, 7.1527108335311902e-07,  3.5144089686881722e-05,
    -1.9079458081728516e-06, -0.00023109480404362703, 0.00013334426811369596,
    0.0016308184406409229,   -0.0034796923636640211,  -0.007540188965539733,
    0.060396574890771701,    -0.18652185795969498,    0.38713740074221747,
    -0.60789664197189175,    0.75528513041575152};

// x (1 + erf(x / sqrt 2)) / 2, as relu(x) less |x| times the tail at |x|.
template <class V>
ROCJS_INLINE V gelu_erf(V x) {
  // Further out the tail is all but subnormal, and a of 0 drops it.
  const V a = absolute(x) > constant<V>(12, 36) ? V{} : absolute(x);
  const V reciprocal = constant<V>(1) / (a + constant<V>(4));
  const V s = (a - constant<V>(4)) * reciprocal;
  const V bell = Exponential<V>(a * a * constant<V>(-0.5)).normal();
  if constexpr (sizeof(Lane<V>) == 4) {
    return relu(x) - a * reciprocal * polynomial(s, kTailInF32) * bell;
  } else {
    return relu(x) - a * reciprocal * polynomial(s, kTailInF64) * bell;
  }
}

}  // namespace rocjs::cpu::ROCJS_ISA
