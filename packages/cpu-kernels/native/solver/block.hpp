// A part of a column-major matrix, and what the solvers do to one as a whole.
#pragma once

#include <algorithm>

#include "arithmetic.hpp"
#include "rocjs/cpu/level3.hpp"
#include "rounding.hpp"

namespace rocjs::cpu::solver {

inline constexpr Transpose kAsIs = Transpose::kNone;
inline constexpr Transpose kAdjoint = Transpose::kConjugate;

template <class T>
struct Block {
  T* data;
  Index rows;
  Index columns;
  Index ld;

  T& operator()(Index i, Index j) const { return data[i + j * ld]; }
  [[nodiscard]] Block part(Index i, Index j, Index height, Index width) const {
    return {data + i + j * ld, height, width, ld};
  }
  // All that lies below and to the right of (i, j), inclusive.
  [[nodiscard]] Block from(Index i, Index j) const { return part(i, j, rows - i, columns - j); }
  [[nodiscard]] Block top(Index height) const { return part(0, 0, height, columns); }
  [[nodiscard]] Block left(Index width) const { return part(0, 0, rows, width); }
};

// Where a recursion cuts `size`, which is more than `unit`: near the middle, in whole units.
constexpr Index halve(Index size, Index unit) { return round_up(size / 2, unit); }

// C = alpha op(A) op(B) + beta C.
template <class T>
void product(const Context& context, Real<T> alpha, Transpose trans_a, Block<T> a,
             Transpose trans_b, Block<T> b, Real<T> beta, Block<T> c) {
  gemm<T>(context, trans_a, trans_b, c.rows, c.columns, trans_a == kAsIs ? a.columns : a.rows,
          alpha, a.data, a.ld, b.data, b.ld, beta, c.data, c.ld);
}

// Divides B by op(A), where A is the triangle that starts at `a`.
template <class T>
void solve(const Context& context, Side side, Fill uplo, Transpose trans, Diagonal diag, const T* a,
           Index lda, Block<T> b) {
  trsm<T>(context, side, uplo, trans, diag, b.rows, b.columns, T{1}, a, lda, b.data, b.ld);
}

template <class T>
void clear(Block<T> a) {
  for (Index j = 0; j < a.columns; ++j) std::fill_n(&a(0, j), a.rows, T{0});
}

// The position, from 1, of the first zero on a diagonal of n elements; or 0.
template <class T>
i32 first_zero_on_diagonal(Index n, const T* a, Index lda) {
  for (Index i = 0; i < n; ++i) {
    if (a[i + i * lda] == T{0}) return static_cast<i32>(i + 1);
  }
  return 0;
}

}  // namespace rocjs::cpu::solver
