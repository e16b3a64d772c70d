// What is known of each element type at compile time.
#pragma once

#include <cstdint>
#include <type_traits>

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

template <class T>
struct Element;
template <>
struct Element<f32> {
  using Real = f32;
  static constexpr Type kType = Type::kF32;
};
template <>
struct Element<f64> {
  using Real = f64;
  static constexpr Type kType = Type::kF64;
};
template <>
struct Element<cf32> {
  using Real = f32;
  static constexpr Type kType = Type::kCf32;
};
template <>
struct Element<cf64> {
  using Real = f64;
  static constexpr Type kType = Type::kCf64;
};
template <int kExponentBits, int kFractionBits, Specials kSpecials>
struct Element<NarrowFloat<kExponentBits, kFractionBits, kSpecials>> {
  using Real = NarrowFloat<kExponentBits, kFractionBits, kSpecials>;
  static constexpr Type kType = std::is_same_v<Real, f16>            ? Type::kF16
                                : std::is_same_v<Real, bf16>         ? Type::kBf16
                                : std::is_same_v<Real, f8_e4m3_fnuz> ? Type::kF8E4M3Fnuz
                                : std::is_same_v<Real, f8_e5m2_fnuz> ? Type::kF8E5M2Fnuz
                                : std::is_same_v<Real, f8_e4m3>      ? Type::kF8E4M3
                                                                     : Type::kF8E5M2;
};
template <>
struct Element<i8> {
  using Real = i8;
  static constexpr Type kType = Type::kI8;
};
template <>
struct Element<u32> {
  using Real = u32;
};

template <class T>
using Real = typename Element<T>::Real;

template <class T>
inline constexpr bool kIsNarrow = false;
template <int kExponentBits, int kFractionBits, Specials kSpecials>
inline constexpr bool kIsNarrow<NarrowFloat<kExponentBits, kFractionBits, kSpecials>> = true;

template <class T>
inline constexpr bool kIsF8 = kIsNarrow<T> && sizeof(T) == 1;

// The type in which arithmetic on elements of type T happens.
template <class T>
using Wide = std::conditional_t<kIsNarrow<T>, f32, T>;

// The type in which products of T are summed. For integers it is unsigned, so that it wraps.
template <class T>
using Sum = std::conditional_t<std::is_integral_v<T>, u32, Wide<T>>;

template <class T>
inline constexpr bool kIsComplex = !std::is_same_v<T, Real<T>>;

// How many real numbers make one element.
template <class T>
inline constexpr Index kParts = kIsComplex<T> ? 2 : 1;

}  // namespace rocjs::cpu
