// Multiplication by a scalar, in baseline code.
#pragma once

#include <algorithm>

#include "arithmetic.hpp"

namespace rocjs::cpu {

template <class T>
[[gnu::noinline]] void scale(Index m, Index n, T beta, T* c, Index ldc) {
  if (beta == T{1}) return;
  for (Index j = 0; j < n; ++j) {
    T* column = c + j * ldc;
    if (beta == T{0}) {
      std::fill_n(column, m, T{0});
    } else {
      for (Index i = 0; i < m; ++i) column[i] = scaled(beta, column[i]);
    }
  }
}

}  // namespace rocjs::cpu
