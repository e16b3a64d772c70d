// Multiplication by a scalar, in baseline code.
#pragma once

#include <algorithm>

#include "element.hpp"

namespace rocjs::cpu {

// The BLAS's product, without the recovery of infinities that C++ adds. As in the kernels, a scalar
// with no imaginary part acts as a real one.
template <class T>
T times(T scalar, T x) {
  if constexpr (kIsComplex<T>) {
    if (scalar.imag() == 0) return scalar.real() * x;
    return {scalar.real() * x.real() - scalar.imag() * x.imag(),
            scalar.real() * x.imag() + scalar.imag() * x.real()};
  } else {
    return scalar * x;
  }
}

template <class T>
[[gnu::noinline]] void scale(Index m, Index n, T beta, T* c, Index ldc) {
  if (beta == T{1}) return;
  for (Index j = 0; j < n; ++j) {
    T* column = c + j * ldc;
    if (beta == T{0}) {
      std::fill_n(column, m, T{0});
    } else {
      for (Index i = 0; i < m; ++i) column[i] = times(beta, column[i]);
    }
  }
}

}  // namespace rocjs::cpu
