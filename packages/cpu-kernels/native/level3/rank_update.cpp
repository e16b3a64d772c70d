// The products that update one triangle of C. All of them are gemmt.
#include "gemm/driver.hpp"
#include "gemm/registry.hpp"
#include "gemm/triangle.hpp"
#include "level3/dense_factor.hpp"
#include "level3/instantiate.hpp"
#include "level3/scaling.hpp"
#include "rocjs/cpu/level3.hpp"

namespace rocjs::cpu {

template <class T>
void gemmt(const Context& context, Fill uplo, Transpose trans_a, Transpose trans_b, Index n,
           Index k, T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c,
           Index ldc) {
  if (n == 0 || k == 0 || alpha == T{0}) {
    for (Index j = 0; j < n; ++j) {
      const Range rows = rows_in(uplo, n, j);
      scale(rows.size, 1, beta, c + rows.begin + j * ldc, ldc);
    }
    return;
  }
  Product product =
      product_of(trans_a, trans_b, n, n, k, a, lda, b, ldb, {&alpha, &beta, c, ldc, c, ldc});
  product.triangle = uplo;
  multiply(context, default_kernel(context.isa, Element<T>::kType), product);
}

template <class T>
void syrkx(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha,
           const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc) {
  const Transpose other = trans == Transpose::kNone ? Transpose::kTranspose : Transpose::kNone;
  gemmt(context, uplo, trans, other, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

template <class T, class R>
void herkx(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha,
           const T* a, Index lda, const T* b, Index ldb, R beta, T* c, Index ldc) {
  if (beta == 1 && (k == 0 || alpha == T{0})) return;
  const Transpose other = trans == Transpose::kNone ? Transpose::kConjugate : Transpose::kNone;
  // A real beta keeps whatever the diagonal's imaginary parts hold out of its real ones.
  gemmt(context, uplo, trans, other, n, k, alpha, a, lda, b, ldb, T{beta}, c, ldc);
  for (Index j = 0; j < n; ++j) c[j + j * ldc].imag(0);
}

template <class T>
void syrk(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha, const T* a,
          Index lda, T beta, T* c, Index ldc) {
  syrkx(context, uplo, trans, n, k, alpha, a, lda, a, lda, beta, c, ldc);
}

template <class T, class R>
void herk(const Context& context, Fill uplo, Transpose trans, Index n, Index k, R alpha, const T* a,
          Index lda, R beta, T* c, Index ldc) {
  herkx(context, uplo, trans, n, k, T{alpha}, a, lda, a, lda, beta, c, ldc);
}

template <class T>
void syr2k(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha,
           const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc) {
  syrkx(context, uplo, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
  syrkx(context, uplo, trans, n, k, alpha, b, ldb, a, lda, T{1}, c, ldc);
}

template <class T, class R>
void her2k(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha,
           const T* a, Index lda, const T* b, Index ldb, R beta, T* c, Index ldc) {
  herkx(context, uplo, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
  herkx(context, uplo, trans, n, k, std::conj(alpha), b, ldb, a, lda, R{1}, c, ldc);
}

ROCJS_INSTANTIATE_SDCZ(gemmt);
ROCJS_INSTANTIATE_SDCZ(syrk);
ROCJS_INSTANTIATE_SDCZ(syr2k);
ROCJS_INSTANTIATE_SDCZ(syrkx);
ROCJS_INSTANTIATE_CZ_WITH_REAL(herk);
ROCJS_INSTANTIATE_CZ_WITH_REAL(her2k);
ROCJS_INSTANTIATE_CZ_WITH_REAL(herkx);

}  // namespace rocjs::cpu
