// The error function's relatives and the modified Bessel functions, all computed in double.
#ifndef ROCJS_HIP_LIBRARY_SPECIAL_FUNCTIONS_H_
#define ROCJS_HIP_LIBRARY_SPECIAL_FUNCTIONS_H_

#include <hip/library/math.h>

namespace rocjs::library {

inline constexpr double kSqrtPi = 1.77245385090551602730;
inline constexpr double kSqrt2 = 1.41421356237309504880;
inline constexpr double kNegligible = 1e-17;  // beside 1, in a sum of doubles

// exp(x^2) erfc(x).
inline double scaled_erfc(double x) {
  if (x < -27) return HUGE_VAL;
  if (!(x > 25)) {
    // exp would magnify the square's rounding error, so that is applied separately.
    const double square = x * x;
    return std::exp(square) * (1 + std::fma(x, x, -square)) * std::erfc(x);
  }
  // erfc is about to underflow, and its asymptotic series is by now exact to a double.
  double sum = 1;
  double term = 1;
  for (int k = 1; std::fabs(term) > kNegligible; ++k) {
    term *= (0.5 - k) / (x * x);
    sum += term;
  }
  return sum / kSqrtPi / x;
}

// The x at which erf is y, for |y| <= 1/2. Halley's method triples the correct digits each step.
inline double central_inverse_erf(double y) {
  double x = kSqrtPi / 2 * y * (1 + kPi / 12 * y * y);
  for (int step = 0; step < 2; ++step) {
    const double newton = (std::erf(x) - y) * (kSqrtPi / 2) * std::exp(x * x);
    x -= newton / (1 + x * newton);
  }
  return std::copysign(x, y);
}

// The x at which erfc is y, for y <= 1/2. Solves log erfc(x) = log y, which cannot underflow.
inline double tail_inverse_erfc(double y) {
  if (y == 0) return HUGE_VAL;
  const double target = std::log(y);
  double x = std::sqrt(-target - std::log(1 - kPi * target) / 2.4);
  for (int step = 0; step < 3; ++step) {
    const double scaled = scaled_erfc(x);
    const double slope = 2 / (kSqrtPi * scaled);
    const double newton = (std::log(scaled) - x * x - target) / slope;
    x += newton / (1 + newton * (slope / 2 - x));
  }
  return x;
}

inline double inverse_erfc(double y) {
  if (y < 0.5) return tail_inverse_erfc(y);
  return y > 1.5 ? -tail_inverse_erfc(2 - y) : central_inverse_erf(1 - y);
}

inline double inverse_erf(double y) {
  if (std::fabs(y) <= 0.5) return central_inverse_erf(y);
  return std::copysign(tail_inverse_erfc(1 - std::fabs(y)), y);
}

inline double normal_cdf(double x) {
  constexpr double kSqrt2Rest = -9.667293313452913e-17;  // sqrt(2) - kSqrt2
  const double z = -x * (kSqrt2 / 2);
  if (!(z > 1 && z < 28)) return std::erfc(z) / 2;
  // In the tail erfc magnifies the rounding error of z by 2 z^2.
  const double lost = std::fma(-x, kSqrt2 / 2, -z) - x * (kSqrt2Rest / 2);
  return std::erfc(z) / 2 * (1 - 2 * z * lost);
}

// The modified Bessel function of the first kind, of order 0 or 1.
inline double bessel_i(int order, double x) {
  const double size = std::fabs(x);
  double sum = 1;
  double term = 1;
  if (size < 20) {
    for (int k = 1; term > kNegligible * sum; ++k) {
      term *= x * x / (4.0 * k * (k + order));
      sum += term;
    }
    return order == 0 ? sum : sum * x / 2;
  }
  for (int k = 1; std::fabs(term) > kNegligible; ++k) {
    term *= ((2 * k - 1) * (2 * k - 1) - 4 * order) / (8 * k * size);
    sum += term;
  }
  const double root = std::exp(size / 2);  // exp(size) overflows before the result does
  const double value = std::isinf(size) ? size : root * sum / std::sqrt(2 * kPi * size) * root;
  return order == 0 ? value : std::copysign(value, x);
}

}  // namespace rocjs::library

ROCJS_REAL_FUNCTION(erfinv, rocjs::library::inverse_erf(x))
ROCJS_REAL_FUNCTION(erfcinv, rocjs::library::inverse_erfc(x))
ROCJS_REAL_FUNCTION(erfcx, rocjs::library::scaled_erfc(x))
ROCJS_REAL_FUNCTION(normcdf, rocjs::library::normal_cdf(x))
ROCJS_REAL_FUNCTION(normcdfinv, 0 - rocjs::library::kSqrt2 * rocjs::library::inverse_erfc(2.0 * x))
ROCJS_REAL_FUNCTION(cyl_bessel_i0, rocjs::library::bessel_i(0, x))
ROCJS_REAL_FUNCTION(cyl_bessel_i1, rocjs::library::bessel_i(1, x))

#endif  // ROCJS_HIP_LIBRARY_SPECIAL_FUNCTIONS_H_
