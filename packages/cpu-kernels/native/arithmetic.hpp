// Arithmetic on single elements. Code of every ISA uses it, so it is always inlined.
#pragma once

#include "element.hpp"

namespace rocjs::cpu {

// g++ 12 fuses the multiplies and adds of a complex product when it vectorises one, whatever
// -ffp-contract says. An element's bits would then depend on which loop computed it.
template <class R>
[[gnu::always_inline]] inline R rounded(R x) {
#if __has_builtin(__builtin_assoc_barrier)
  return __builtin_assoc_barrier(x);
#else
  return x;
#endif
}

// The BLAS's product, without the recovery of infinities that C++ adds.
template <class T>
[[gnu::always_inline]] inline T product(T a, T b) {
  if constexpr (kIsComplex<T>) {
    return {rounded(a.real() * b.real()) - rounded(a.imag() * b.imag()),
            rounded(a.real() * b.imag()) + rounded(a.imag() * b.real())};
  } else {
    return a * b;
  }
}

// As in the kernels, an alpha or beta with no imaginary part acts as a real one.
template <class T>
[[gnu::always_inline]] inline T scaled(T scalar, T x) {
  if constexpr (kIsComplex<T>) {
    if (scalar.imag() == 0) return {scalar.real() * x.real(), scalar.real() * x.imag()};
  }
  return product(scalar, x);
}

template <class T>
[[gnu::always_inline]] inline T conjugated(T x) {
  if constexpr (kIsComplex<T>) return {x.real(), -x.imag()};
  return x;
}

template <class T>
[[gnu::always_inline]] inline T conjugate_if(bool conjugate, T x) {
  return conjugate ? conjugated(x) : x;
}

}  // namespace rocjs::cpu
