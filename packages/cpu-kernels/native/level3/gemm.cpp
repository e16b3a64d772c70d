#include <algorithm>

#include "gemm/block_series.hpp"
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
           product_of(trans_a, trans_b, m, n, k, a, lda, b, ldb, {&alpha, &beta, c, ldc, c, ldc}));
}

template <class T>
void gemm_batched(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n,
                  Index k, T alpha, const T* const* a, Index lda, const T* const* b, Index ldb,
                  T beta, T* const* c, Index ldc, Index count) {
  const Kernel& kernel = default_kernel(context.isa, Element<T>::kType);
  std::optional<Block> block;
  if (count > 0 && m > 0 && n > 0 && k > 0 && alpha != T{0} &&
      !OneLine<T>(trans_a, trans_b, m, n, k).suits_gemv()) {
    const Update update{&alpha, &beta, c[0], ldc, c[0], ldc};
    block = as_one_block(context, kernel,
                         product_of(trans_a, trans_b, m, n, k, a[0], lda, b[0], ldb, update));
  }
  if (!block) {
    for (Index i = 0; i < count; ++i)
      gemm(context, trans_a, trans_b, m, n, k, alpha, a[i], lda, b[i], ldb, beta, c[i], ldc);
    return;
  }
  BlockSeries series(kernel, *block);
  for (Index i = 0; i < count; ++i) {
    const Index next = std::min(i + 1, count - 1);
    series.multiply({a[i], b[i], c[i]}, {a[next], b[next], c[next]});
  }
}

ROCJS_INSTANTIATE_SDCZ(gemm);
ROCJS_INSTANTIATE_SDCZ(gemm_batched);

}  // namespace rocjs::cpu
