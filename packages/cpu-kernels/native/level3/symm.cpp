// Products with a symmetric or Hermitian factor.
#include "gemm/driver.hpp"
#include "gemm/registry.hpp"
#include "level3/dense_factor.hpp"
#include "level3/instantiate.hpp"
#include "level3/scaling.hpp"
#include "level3/structured_factor.hpp"
#include "rocjs/cpu/level3.hpp"

namespace rocjs::cpu {
namespace {

template <class T>
void multiply_mirrored(const Context& context, Structure structure, Side side, Fill uplo, Index m,
                       Index n, T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c,
                       Index ldc) {
  if (m == 0 || n == 0) return;
  if (alpha == T{0}) return scale(m, n, beta, c, ldc);
  const Kernel& kernel = default_kernel(context.isa, Element<T>::kType);
  const bool left = side == Side::kLeft;
  // The engine wants the transpose of a right factor, which for a Hermitian one is its conjugate.
  const View view{a, 1, lda, !left && structure == Structure::kHermitian};
  const StructuredFactor<T> mirrored(view, uplo, structure, left ? kernel.pack_a : kernel.pack_b,
                                     left ? kernel.mr : kernel.nr);
  const Factor dense = factor(b, ldb, !left, Transpose::kNone);
  multiply(context, kernel,
           {.m = m,
            .n = n,
            .k = left ? m : n,
            .a = left ? mirrored.factor() : dense,
            .b = left ? dense : mirrored.factor(),
            .update = {&alpha, &beta, c, ldc, c, ldc}});
}

}  // namespace

template <class T>
void symm(const Context& context, Side side, Fill uplo, Index m, Index n, T alpha, const T* a,
          Index lda, const T* b, Index ldb, T beta, T* c, Index ldc) {
  multiply_mirrored(context, Structure::kSymmetric, side, uplo, m, n, alpha, a, lda, b, ldb, beta,
                    c, ldc);
}

template <class T>
void hemm(const Context& context, Side side, Fill uplo, Index m, Index n, T alpha, const T* a,
          Index lda, const T* b, Index ldb, T beta, T* c, Index ldc) {
  multiply_mirrored(context, Structure::kHermitian, side, uplo, m, n, alpha, a, lda, b, ldb, beta,
                    c, ldc);
}

ROCJS_INSTANTIATE_SDCZ(symm);
ROCJS_INSTANTIATE_CZ(hemm);

}  // namespace rocjs::cpu
