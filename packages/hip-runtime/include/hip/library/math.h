// The elementary functions that HIP has beyond the C library's.
#ifndef ROCJS_HIP_LIBRARY_MATH_H_
#define ROCJS_HIP_LIBRARY_MATH_H_

#include <hip/library/traits.h>

// The .h forms put the float overloads of sqrt, abs and the rest in the global namespace.
#include <math.h>
#include <stdlib.h>

namespace rocjs::library {

inline constexpr double kPi = 3.14159265358979323846;

// What two numbers have in common under C's promotions.
template <class Left, class Right,
          class Sum = decltype(std::declval<Left>() + std::declval<Right>())>
using promoted = std::enable_if_t<std::is_convertible_v<Sum, double>, Sum>;

// sin(pi x + quarters pi/2). The reduction is exact, so multiples of 1/2 give exactly 0 or 1.
inline double sine_of_turns(double x, int quarters) {
  if (!std::isfinite(x)) return x - x;
  const double turn = std::fmod(x, 2.0);
  const double nearest = std::nearbyint(2 * turn);
  const double angle = kPi * (turn - nearest / 2);
  const int quadrant = static_cast<int>(nearest) + quarters;
  const double value = (quadrant & 1) != 0 ? std::cos(angle) : std::sin(angle);
  if (value == 0) return quarters == 0 ? std::copysign(0.0, x) : 0.0;
  return (quadrant & 2) != 0 ? -value : value;
}

template <class Real>
double euclidean_length(int count, const Real* values) {
  double length = 0;
  for (int i = 0; i < count; ++i) {
    const double value = values[i];
    // No float's square leaves the range of a double.
    length = sizeof(Real) < sizeof(double) ? length + value * value : std::hypot(length, value);
    if (std::isinf(value)) return std::fabs(value);
  }
  return sizeof(Real) < sizeof(double) ? std::sqrt(length) : length;
}

}  // namespace rocjs::library

// Two type parameters make these less specialised than std::min and std::max, so that
// `using namespace std` leaves no ambiguity. A NaN loses to a number, as in fmin.
template <class Left, class Right>
constexpr rocjs::library::promoted<Left, Right>(min)(Left left, Right right) {
  const rocjs::library::promoted<Left, Right> a = left, b = right;
  return b < a || a != a ? b : a;
}

template <class Left, class Right>
constexpr rocjs::library::promoted<Left, Right>(max)(Left left, Right right) {
  const rocjs::library::promoted<Left, Right> a = left, b = right;
  return b > a || a != a ? b : a;
}

#define ROCJS_EXTREMES(prefix, Integer)                                                 \
  ROCJS_OVERRIDABLE Integer prefix##min(Integer a, Integer b) { return b < a ? b : a; } \
  ROCJS_OVERRIDABLE Integer prefix##max(Integer a, Integer b) { return b > a ? b : a; }
ROCJS_EXTREMES(u, unsigned)
ROCJS_EXTREMES(ll, long long)
ROCJS_EXTREMES(ull, unsigned long long)
#undef ROCJS_EXTREMES

// name(double), name(float), name(integer) and namef(float), from an expression in `x`.
#define ROCJS_REAL_FUNCTION(name, expression)                                         \
  ROCJS_OVERRIDABLE double name(double x) { return expression; }                      \
  ROCJS_OVERRIDABLE float name##f(float x) { return static_cast<float>(expression); } \
  template <class Float, rocjs::library::require<std::is_same_v<Float, float>> = 0>   \
  inline float name(Float x) {                                                        \
    return name##f(x);                                                                \
  }

ROCJS_REAL_FUNCTION(rsqrt, 1 / std::sqrt(x))
ROCJS_REAL_FUNCTION(rcbrt, 1 / std::cbrt(double{x}))
ROCJS_REAL_FUNCTION(sinpi, rocjs::library::sine_of_turns(x, 0))
ROCJS_REAL_FUNCTION(cospi, rocjs::library::sine_of_turns(x, 1))

#define ROCJS_FUNCTIONS_OF(Real, suffix)                                                 \
  ROCJS_OVERRIDABLE void sincospi##suffix(Real x, Real* sine, Real* cosine) {            \
    *sine = sinpi##suffix(x);                                                            \
    *cosine = cospi##suffix(x);                                                          \
  }                                                                                      \
  ROCJS_OVERRIDABLE Real powi##suffix(Real base, int exponent) {                         \
    return static_cast<Real>(std::pow(base, exponent));                                  \
  }                                                                                      \
  ROCJS_OVERRIDABLE Real fdivide##suffix(Real a, Real b) { return a / b; }               \
  ROCJS_OVERRIDABLE Real rhypot##suffix(Real a, Real b) { return 1 / std::hypot(a, b); } \
  ROCJS_OVERRIDABLE Real norm##suffix(int count, const Real* values) {                   \
    return static_cast<Real>(rocjs::library::euclidean_length(count, values));           \
  }                                                                                      \
  ROCJS_OVERRIDABLE Real rnorm##suffix(int count, const Real* values) {                  \
    return static_cast<Real>(1 / rocjs::library::euclidean_length(count, values));       \
  }                                                                                      \
  ROCJS_LENGTH(Real, norm, suffix)                                                       \
  ROCJS_LENGTH(Real, rnorm, suffix)

#define ROCJS_LENGTH(Real, name, suffix)                                    \
  ROCJS_OVERRIDABLE Real name##3d##suffix(Real a, Real b, Real c) {         \
    const Real values[] = {a, b, c};                                        \
    return name##suffix(3, values);                                         \
  }                                                                         \
  ROCJS_OVERRIDABLE Real name##4d##suffix(Real a, Real b, Real c, Real d) { \
    const Real values[] = {a, b, c, d};                                     \
    return name##suffix(4, values);                                         \
  }

ROCJS_FUNCTIONS_OF(double, )
ROCJS_FUNCTIONS_OF(float, f)
#undef ROCJS_LENGTH
#undef ROCJS_FUNCTIONS_OF

ROCJS_OVERRIDABLE void sincos(float x, float* sine, float* cosine) { sincosf(x, sine, cosine); }
ROCJS_OVERRIDABLE void sincospi(float x, float* sine, float* cosine) { sincospif(x, sine, cosine); }

#endif  // ROCJS_HIP_LIBRARY_MATH_H_
