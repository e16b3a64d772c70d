#include "rocjs/cpu/gemm_ex.hpp"

#include <functional>

#include "extended/problem.hpp"
#include "gemm/driver.hpp"
#include "gemm/registry.hpp"
#include "gemm/update_stage.hpp"
#include "level3/one_line.hpp"

namespace rocjs::cpu {
namespace {

const Kernel& choose_kernel(const Context& context, Type type, bool widens, Index n,
                            Index solution) {
  const std::span<const Kernel> kernels = gemm_kernels(context.isa);
  const auto fits = [&](const Kernel& kernel) {
    return kernel.type == type && can_run(context, kernel);
  };
  if (solution > 0 && solution <= std::ssize(kernels) && fits(kernels[solution - 1])) {
    return kernels[solution - 1];
  }
  const Kernel* chosen = &default_kernel(context.isa, type);
  // Without widening this is gemm, bit for bit. With it, a tall panel packs faster and pads less.
  if (!widens) return *chosen;
  for (const Kernel& kernel : kernels) {
    if (!fits(kernel)) continue;
    // A dot product takes more steps at once, from panels of half the size.
    if (kernel.features != 0) return kernel;
    if (n <= kernel.nr && kernel.nr < chosen->nr) chosen = &kernel;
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
  const Index chosen = algorithm == GemmAlgorithm::kSolutionIndex ? solution : 0;
  if constexpr (std::is_same_v<In, T>) {
    if (const OneLine<T> line(trans_a, trans_b, m, n, k); chosen <= 0 && line.suits_gemv()) {
      if (c != d && wide_beta != T{0}) scale_into(m, n, T{1}, c, ldc, d, ldd, std::identity());
      return line.multiply(context, wide_alpha, a, lda, b, ldb, wide_beta, d, ldd);
    }
  }
  const Kernel& kernel =
      choose_kernel(context, Element<In>::kType, !std::is_same_v<In, T>, n, chosen);
  const Product product = product_of(kernel, trans_a, trans_b, m, n, k, a, lda, b, ldb,
                                     update_of(wide_alpha, wide_beta, c, ldc, d, ldd));
  if (std::is_same_v<Out, T> && !kernel.whole_tiles) return multiply(context, kernel, product);
  if constexpr (!std::is_same_v<In, T>) {
    using Stored = std::conditional_t<std::is_integral_v<Out>, T, Out>;
    multiply(context, kernel, product,
             update_stage<Stored, Merge::kAdd>(context.isa, product.update));
  }
}

std::vector<GemmSolution> gemm_solutions(const Context& context) {
  std::vector<GemmSolution> solutions;
  Index index = 0;
  for (const Kernel& kernel : gemm_kernels(context.isa)) {
    ++index;
    if (can_run(context, kernel))
      solutions.push_back({index, type_name(kernel.type), kernel_name(kernel)});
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
