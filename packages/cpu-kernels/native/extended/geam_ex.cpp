#include <algorithm>

#include "extended/problem.hpp"
#include "extended/tropical_kernels.hpp"
#include "gemm/driver.hpp"
#include "gemm/update_stage.hpp"

namespace rocjs::cpu {

template <class T>
void geam_ex(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n,
             Index k, T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, const T* c,
             Index ldc, T* d, Index ldd, GeamOperation operation) {
  if (m == 0 || n == 0) return;
  const Sum<T> wide_alpha = widened(alpha);
  const Sum<T> wide_beta = widened(beta);
  const bool takes_min = operation == GeamOperation::kMinPlus;
  if (k == 0 || wide_alpha == 0) {
    // With alpha = 0 there are terms, and each is 0.
    return scale_into(m, n, wide_beta, c, ldc, d, ldd, [&](Sum<T> scaled) {
      return takes_min && k > 0 ? std::min(scaled, Sum<T>{0}) : scaled;
    });
  }
  const Isa isa = context.isa;
  const Kernel& kernel = ROCJS_FOR_ISA(isa, tropical_kernel<T>)(operation, wide_alpha < 0);
  const Product product = product_of(kernel, trans_a, trans_b, m, n, k, a, lda, b, ldb,
                                     update_of(wide_alpha, wide_beta, c, ldc, d, ldd));
  multiply(context, kernel, product,
           takes_min ? update_stage<T, Merge::kMin>(isa, product.update)
                     : update_stage<T, Merge::kAdd>(isa, product.update));
}

template decltype(geam_ex<f16>) geam_ex<f16>;
template decltype(geam_ex<f32>) geam_ex<f32>;
template decltype(geam_ex<f64>) geam_ex<f64>;

}  // namespace rocjs::cpu
