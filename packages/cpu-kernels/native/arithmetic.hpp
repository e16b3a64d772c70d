// Arithmetic on single elements. Code of every ISA uses it, so it is always inlined.
#pragma once

#include "element.hpp"

namespace rocjs::cpu {

// The BLAS's product, without the recovery of infinities that C++ adds.
template <class T>
[[gnu::always_inline]] inline T product(T a, T b) {
  if constexpr (kIsComplex<T>) {
    return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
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
