// What the 16-bit floating-point types and their pairs have in common.
//
// Arithmetic is done in float. Its 24 bits are at least twice the precision and two more, so the
// second rounding never changes a sum, difference, product, quotient or square root.
#ifndef ROCJS_HIP_LIBRARY_FLOAT16_H_
#define ROCJS_HIP_LIBRARY_FLOAT16_H_

#include <hip/device_library.h>
#include <hip/library/float16_formats.h>

namespace rocjs::library {

// `Self` derives from this. `Raw` is a plain struct whose `x` has the same bits.
template <class Self, int ExponentBits, class Raw>
struct Float16 {
  using Format = Format16<ExponentBits>;

  uint16_t data;

  Float16() = default;
  constexpr Float16(Raw raw) : data(raw.x) {}

  template <class Number, require<std::is_arithmetic_v<Number>> = 0>
  constexpr Float16(Number number) : data(Format::template narrow<FE_TONEAREST>(number)) {}

  // A volatile value is copied through Raw.
  constexpr operator float() const { return Format::widen(data); }
  operator float() const volatile { return Format::widen(data); }
  constexpr operator Raw() const { return {data}; }
  operator Raw() const volatile { return {data}; }

  template <int Mode, class Number>
  static constexpr Self rounding(Number number) {
    return Raw{Format::template narrow<Mode>(number)};
  }
};

// What `Self` must declare itself. Inherited, the assignment would bring the base's with it and be
// ambiguous. It is a template so that the type stays trivially copyable.
#define ROCJS_FLOAT16_MEMBERS(Self)     \
  using Float16::Float16;               \
  template <int = 0>                    \
  void operator=(Self other) volatile { \
    data = other.data;                  \
  }

template <class Self, class Scalar, class Raw>
struct __attribute__((aligned(4), may_alias)) Float16Pair {
  Scalar x, y;

  Float16Pair() = default;
  constexpr Float16Pair(Scalar low, Scalar high) : x(low), y(high) {}
  constexpr Float16Pair(Raw raw) : x(bit_cast<Scalar>(raw.x)), y(bit_cast<Scalar>(raw.y)) {}
  constexpr operator Raw() const { return {x.data, y.data}; }
};

#define ROCJS_SCALAR Float16<Self, ExponentBits, Raw>
#define ROCJS_FOR_SCALARS template <class Self, int ExponentBits, class Raw>
#define ROCJS_PAIR Float16Pair<Self, Scalar, Raw>
#define ROCJS_FOR_PAIRS template <class Self, class Scalar, class Raw>

// With a built-in number on one side, the conversion to float leads to the built-in operator.
#define ROCJS_ARITHMETIC(op, assign)                                                           \
  ROCJS_FOR_SCALARS constexpr Self operator op(const ROCJS_SCALAR& a, const ROCJS_SCALAR& b) { \
    return static_cast<float>(a) op static_cast<float>(b);                                     \
  }                                                                                            \
  ROCJS_FOR_SCALARS constexpr Self& operator assign(ROCJS_SCALAR& a, same_as<Self> b) {        \
    return static_cast<Self&>(a) = a op b;                                                     \
  }                                                                                            \
  ROCJS_FOR_SCALARS void operator assign(volatile ROCJS_SCALAR& a, same_as<Self> b) {          \
    a.data = Self(static_cast<float>(a) op static_cast<float>(b)).data;                        \
  }                                                                                            \
  ROCJS_FOR_PAIRS constexpr Self operator op(const ROCJS_PAIR& a, const ROCJS_PAIR& b) {       \
    return {a.x op b.x, a.y op b.y};                                                           \
  }                                                                                            \
  ROCJS_FOR_PAIRS constexpr Self& operator assign(ROCJS_PAIR& a, const ROCJS_PAIR& b) {        \
    return static_cast<Self&>(a) = a op b;                                                     \
  }

#define ROCJS_STEP(op, assign)                                                          \
  ROCJS_FOR_SCALARS constexpr Self& operator op(ROCJS_SCALAR& a) { return a assign 1; } \
  ROCJS_FOR_SCALARS constexpr Self operator op(ROCJS_SCALAR& a, int) {                  \
    const Self before = static_cast<Self&>(a);                                          \
    op a;                                                                               \
    return before;                                                                      \
  }

#define ROCJS_COMPARISON(op)                                                             \
  ROCJS_FOR_PAIRS constexpr bool operator op(const ROCJS_PAIR& a, const ROCJS_PAIR& b) { \
    return a.x op b.x && a.y op b.y;                                                     \
  }

ROCJS_ARITHMETIC(+, +=)
ROCJS_ARITHMETIC(-, -=)
ROCJS_ARITHMETIC(*, *=)
ROCJS_ARITHMETIC(/, /=)
ROCJS_STEP(++, +=)
ROCJS_STEP(--, -=)
ROCJS_COMPARISON(==)
ROCJS_COMPARISON(<)
ROCJS_COMPARISON(>)
ROCJS_COMPARISON(<=)
ROCJS_COMPARISON(>=)

ROCJS_FOR_PAIRS constexpr bool operator!=(const ROCJS_PAIR& a, const ROCJS_PAIR& b) {
  return !(a == b);
}
ROCJS_FOR_SCALARS constexpr Self operator+(const ROCJS_SCALAR& a) { return Raw{a.data}; }
ROCJS_FOR_SCALARS constexpr Self operator-(const ROCJS_SCALAR& a) {
  return Raw{static_cast<uint16_t>(a.data ^ Self::Format::kSign)};
}
ROCJS_FOR_PAIRS constexpr Self operator+(const ROCJS_PAIR& a) { return {a.x, a.y}; }
ROCJS_FOR_PAIRS constexpr Self operator-(const ROCJS_PAIR& a) { return {-a.x, -a.y}; }

#undef ROCJS_COMPARISON
#undef ROCJS_STEP
#undef ROCJS_ARITHMETIC
#undef ROCJS_FOR_PAIRS
#undef ROCJS_PAIR
#undef ROCJS_FOR_SCALARS
#undef ROCJS_SCALAR

// a b + c, rounded to odd: a double that rounds to 16 bits as the exact value does.
inline double fused_for_float16(double a, double b, double c) {
  const double product = a * b;  // exact
  const double sum = product + c;
  const double taken = sum - product;
  const double error = (product - (sum - taken)) + (c - taken);
  if (!std::isfinite(sum) || error == 0 || (bit_cast<uint64_t>(sum) & 1) != 0) return sum;
  return std::nextafter(sum, std::copysign(HUGE_VAL, error));
}

}  // namespace rocjs::library

#endif  // ROCJS_HIP_LIBRARY_FLOAT16_H_
