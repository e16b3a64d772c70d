// From a BLAS operand to a factor of a product.
#pragma once

#include "gemm/product.hpp"

namespace rocjs::cpu {

// A column-major matrix whose rows, or else whose columns, are the rows of the factor.
template <class T>
Factor factor(const T* data, Index ld, bool as_stored, Transpose trans) {
  const bool conjugate = kIsComplex<T> && trans == Transpose::kConjugate;
  return {.view = {data, as_stored ? 1 : ld, as_stored ? ld : 1, conjugate}};
}

// The BLAS's op(A) op(B), of dense matrices.
template <class T>
[[gnu::always_inline]] inline Product product_of(Transpose trans_a, Transpose trans_b, Index m,
                                                 Index n, Index k, const T* a, Index lda,
                                                 const T* b, Index ldb, const Update& update) {
  return {.m = m,
          .n = n,
          .k = k,
          .a = factor(a, lda, trans_a == Transpose::kNone, trans_a),
          .b = factor(b, ldb, trans_b != Transpose::kNone, trans_b),
          .update = update};
}

}  // namespace rocjs::cpu
