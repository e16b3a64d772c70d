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

}  // namespace rocjs::cpu
