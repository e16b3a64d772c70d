#include "gemm/driver.hpp"
#include "gemm/registry.hpp"
#include "level3/dense_factor.hpp"
#include "level3/instantiate.hpp"
#include "level3/one_line.hpp"
#include "level3/scaling.hpp"
#include "rocjs/cpu/level3.hpp"

namespace rocjs::cpu {

template <class T>
void gemm(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n, Index k,
          T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc) {
  if (m == 0 || n == 0) return;
  if (k == 0 || alpha == T{0}) return scale(m, n, beta, c, ldc);
  if (const OneLine<T> line(trans_a, trans_b, m, n, k); line.suits_gemv()) {
    return line.multiply(context, alpha, a, lda, b, ldb, beta, c, ldc);
  }
  multiply(context, default_kernel(context.isa, Element<T>::kType),
           {.m = m,
            .n = n,
            .k = k,
            .a = factor(a, lda, trans_a == Transpose::kNone, trans_a),
            .b = factor(b, ldb, trans_b != Transpose::kNone, trans_b),
            .update = {&alpha, &beta, c, ldc, c, ldc}});
}

ROCJS_INSTANTIATE_SDCZ(gemm);

}  // namespace rocjs::cpu
