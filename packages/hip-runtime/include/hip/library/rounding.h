// The four rounding modes that intrinsics name in their suffix.
#ifndef ROCJS_HIP_LIBRARY_ROUNDING_H_
#define ROCJS_HIP_LIBRARY_ROUNDING_H_

#include <fenv.h>
#include <hip/library/traits.h>
#include <math.h>

#include <limits>

// Expands define(suffix, mode, ...) for each mode.
#define ROCJS_EACH_ROUNDING(define, ...)                                       \
  define(rn, FE_TONEAREST, __VA_ARGS__) define(rz, FE_TOWARDZERO, __VA_ARGS__) \
      define(rd, FE_DOWNWARD, __VA_ARGS__) define(ru, FE_UPWARD, __VA_ARGS__)

namespace rocjs::library {

template <class Value>
Value opaque(Value value) {
  const volatile Value copy = value;
  return copy;
}

// operation(operands...) under a rounding mode. The volatile accesses keep the compiler from
// folding the operation, or moving it out from between the two changes of mode.
template <int Mode, class Operation, class... Operands>
auto rounded(Operation operation, Operands... operands) {
  if constexpr (Mode == FE_TONEAREST) {
    return operation(operands...);
  } else {
    const int before = fegetround();
    fesetround(Mode);
    const auto result = opaque(operation(opaque(operands)...));
    fesetround(before);
    return result;
  }
}

// Saturates, and takes NaN to 0, as a GPU does.
template <class Integer, int Mode, class Real>
Integer to_integer(Real x) {
  using Limits = std::numeric_limits<Integer>;
  const Real whole = Mode == FE_TONEAREST  ? std::rint(x)
                     : Mode == FE_DOWNWARD ? std::floor(x)
                     : Mode == FE_UPWARD   ? std::ceil(x)
                                           : x;
  if (whole >= static_cast<Real>((Limits::max)())) return (Limits::max)();
  if (whole <= static_cast<Real>((Limits::min)())) return (Limits::min)();
  return whole == whole ? static_cast<Integer>(whole) : 0;
}

template <class Real, int Mode, class Number>
Real to_real(Number number) {
  // Compilers convert an unsigned 0 by a subtraction, which gives -0 when rounding down.
  if (std::is_integral_v<Number> && number == 0) return 0;
  return rounded<Mode>([](Number x) { return static_cast<Real>(x); }, number);
}

}  // namespace rocjs::library

#endif  // ROCJS_HIP_LIBRARY_ROUNDING_H_
