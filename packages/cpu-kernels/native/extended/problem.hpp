// What gemm_ex and geam_ex share: their operands as a product, and the case with no product.
#pragma once

#include <type_traits>

#include "level3/dense_factor.hpp"
#include "level3/scaling.hpp"

namespace rocjs::cpu {

// A scalar as the kernels take it.
template <class T>
Sum<T> widened(T value) {
  return static_cast<Sum<T>>(value);
}

// It points to the scalars. D stands in for a C that is not read, which may be null.
template <class T>
Update update_of(const Sum<T>& alpha, const Sum<T>& beta, const T* c, Index ldc, T* d, Index ldd) {
  if (beta == Sum<T>{0}) return {&alpha, &beta, d, ldd, d, ldd};
  return {&alpha, &beta, c, ldc, d, ldd};
}

template <class T>
Product product_of(const Kernel& kernel, Transpose trans_a, Transpose trans_b, Index m, Index n,
                   Index k, const T* a, Index lda, const T* b, Index ldb, const Update& update) {
  const bool packed = kernel.whole_tiles || !std::is_same_v<T, Sum<T>>;
  Product product = product_of(trans_a, trans_b, m, n, k, a, lda, b, ldb, update);
  if (packed) {
    product.a.packer = kernel.pack_a;
    product.b.packer = kernel.pack_b;
  }
  return product;
}

// D = finish(beta C), where C is not read if beta is 0.
template <class T, class Finish>
void scale_into(Index m, Index n, Sum<T> beta, const T* c, Index ldc, T* d, Index ldd,
                const Finish& finish) {
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < m; ++i) {
      const Sum<T> value = beta == Sum<T>{0} ? Sum<T>{0} : scaled(beta, widened(c[i + j * ldc]));
      d[i + j * ldd] = static_cast<T>(finish(value));
    }
  }
}

}  // namespace rocjs::cpu
