#include "rocjs/cpu/gemm_ex.hpp"

#include <functional>

#include "extended/problem.hpp"
#include "extended/stages.hpp"
#include "gemm/driver.hpp"
#include "gemm/registry.hpp"

namespace rocjs::cpu {
namespace {

const Kernel& choose_kernel(Isa isa, Type type, bool widens, Index n, Index solution) {
  const std::span<const Kernel> kernels = gemm_kernels(isa);
  if (solution > 0 && solution <= std::ssize(kernels) && kernels[solution - 1].type == type) {
    return kernels[solution - 1];
  }
  const Kernel* chosen = &default_kernel(isa, type);
  // Without widening this is gemm, bit for bit. With it, a tall panel packs faster and pads less.
  if (!widens) return *chosen;
  for (const Kernel& kernel : kernels) {
    if (kernel.type == type && n <= kernel.nr && kernel.nr < chosen->nr) chosen = &kernel;
  }
  return *chosen;
}

}  // namespace

template <class In, class Out, class Compute>
void gemm_ex(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n,
             Index k, Compute alpha, const In* a, Index lda, const In* b, Index ldb, Compute beta,
             const Out* c, Index ldc, Out* d, Index ldd, GemmAlgorithm algorithm, Index solution,
             Index /*flags*/) {
  using T = Sum<In>;
  if (m == 0 || n == 0) return;
  const T wide_alpha = widened(alpha);
  const T wide_beta = widened(beta);
  if (k == 0 || wide_alpha == T{0}) {
    if (wide_beta == T{1} && c == d && ldc == ldd) return;
    return scale_into(m, n, wide_beta, c, ldc, d, ldd, std::identity());
  }
  const Kernel& kernel = choose_kernel(context.isa, Element<In>::kType, !std::is_same_v<In, T>, n,
                                       algorithm == GemmAlgorithm::kSolutionIndex ? solution : 0);
  const Product product = product_of(kernel, trans_a, trans_b, m, n, k, a, lda, b, ldb,
                                     update_of(wide_alpha, wide_beta, c, ldc, d, ldd));
  if constexpr (std::is_same_v<Out, T>) {
    multiply(context, kernel, product);
  } else {
    using Stored = std::conditional_t<std::is_integral_v<Out>, T, Out>;
    multiply(context, kernel, product,
             update_stage<Stored, Merge::kAdd>(context.isa, product.update));
  }
}

std::vector<GemmSolution> gemm_solutions(Isa isa) {
  std::vector<GemmSolution> solutions;
  for (const Kernel& kernel : gemm_kernels(isa)) {
    solutions.push_back({std::ssize(solutions) + 1, type_name(kernel.type), kernel_name(kernel)});
  }
  return solutions;
}

template decltype(gemm_ex<f16, f16, f16>) gemm_ex<f16, f16, f16>;
template decltype(gemm_ex<f16, f16, f32>) gemm_ex<f16, f16, f32>;
template decltype(gemm_ex<f16, f32, f32>) gemm_ex<f16, f32, f32>;
template decltype(gemm_ex<bf16, bf16, f32>) gemm_ex<bf16, bf16, f32>;
template decltype(gemm_ex<bf16, f32, f32>) gemm_ex<bf16, f32, f32>;
template decltype(gemm_ex<i8, i32, i32>) gemm_ex<i8, i32, i32>;
template decltype(gemm_ex<f32, f32, f32>) gemm_ex<f32, f32, f32>;
template decltype(gemm_ex<f64, f64, f64>) gemm_ex<f64, f64, f64>;
template decltype(gemm_ex<cf32, cf32, cf32>) gemm_ex<cf32, cf32, cf32>;
template decltype(gemm_ex<cf64, cf64, cf64>) gemm_ex<cf64, cf64, cf64>;

}  // namespace rocjs::cpu
