// trsm and trmm halve the triangle until its blocks stay in cache. What lies between two halves is
// one GEMM. The halves depend on the shape and the caches, and never on the threads.
#include <algorithm>
#include <cmath>

#include "gemm/driver.hpp"
#include "gemm/plan.hpp"
#include "gemm/registry.hpp"
#include "level3/dense_factor.hpp"
#include "level3/instantiate.hpp"
#include "level3/scaling.hpp"
#include "level3/triangular_system.hpp"
#include "rocjs/cpu/level3.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

// A panel of right-hand sides should stay in L1, and the triangle in L2. But a diagonal block is
// packed and fills whole vectors, so for a few right-hand sides GEMM should do nearly everything.
Index largest_block(const Kernel& kernel, const Caches& given, Index count) {
  constexpr Index kForFewSides = 48;
  const Caches caches = with_defaults(given);
  const Index for_l1 = caches.l1 / 2 / (kernel.mr * kernel.element_bytes);
  const auto for_l2 = static_cast<Index>(std::sqrt(caches.l2 / kernel.element_bytes));
  const Index limit = std::min(for_l1, for_l2);
  return std::max(2 * count <= kernel.mr ? std::min(limit, kForFewSides) : limit, kernel.mr);
}

template <class T>
class Halving {
 public:
  Halving(const Context& context, const TriangularSystem<T>& system)
      : context_(context),
        kernel_(default_kernel(context.isa, Element<T>::kType)),
        system_(system),
        largest_(largest_block(kernel_, context.caches, system.count)) {}

  // NOLINTNEXTLINE(misc-no-recursion): as deep as the logarithm of the order
  void apply(Range block, T alpha) const {
    if (block.size <= largest_)
      return apply_diagonal_block(context_, kernel_, system_, block, alpha);
    const Index half = round_up(block.size / 2, system_.left ? kernel_.mr : kernel_.nr);
    const Range top{block.begin, half};
    const Range bottom{block.begin + half, block.size - half};
    const Range source = system_.lower ? top : bottom;
    const Range target = system_.lower ? bottom : top;
    if (system_.solve) {
      apply(source, alpha);
      update(target, source, T{-1}, alpha);
      apply(target, T{1});
    } else {
      // In place, the source is overwritten only when the target has no more need of it.
      apply(target, alpha);
      update(target, source, alpha, T{1});
      apply(source, alpha);
    }
  }

 private:
  // C(target) = alpha M(target, source) B(source) + beta C(target)
  void update(Range target, Range source, T alpha, T beta) const {
    const bool left = system_.left;
    const Factor matrix{system_.matrix_at(target.begin, source.begin)};
    const Factor sides{system_.sides_at(system_.b, system_.ldb, source.begin, 0)};
    T* c = system_.c + system_.offset(target.begin, 0, system_.ldc);
    multiply(context_, kernel_,
             {.m = left ? target.size : system_.count,
              .n = left ? system_.count : target.size,
              .k = source.size,
              .a = left ? matrix : sides,
              .b = left ? sides : matrix,
              .update = {&alpha, &beta, c, system_.ldc, c, system_.ldc}});
  }

  const Context& context_;
  const Kernel& kernel_;
  const TriangularSystem<T>& system_;
  Index largest_;
};

template <class T>
void apply_triangle(const Context& context, bool solve, Side side, Fill uplo, Transpose trans,
                    Diagonal diag, Index m, Index n, T alpha, const T* a, Index lda, const T* b,
                    Index ldb, T* c, Index ldc) {
  if (m == 0 || n == 0) return;
  if (alpha == T{0}) return scale(m, n, alpha, c, ldc);
  const bool left = side == Side::kLeft;
  const bool as_stored = left == (trans == Transpose::kNone);
  const TriangularSystem<T> system{.solve = solve,
                                   .left = left,
                                   .matrix = factor(a, lda, as_stored, trans).view,
                                   .lower = as_stored == (uplo == Fill::kLower),
                                   .unit = diag == Diagonal::kUnit,
                                   .count = left ? n : m,
                                   .b = b,
                                   .ldb = ldb,
                                   .c = c,
                                   .ldc = ldc};
  Halving<T>(context, system).apply({0, left ? m : n}, alpha);
}

}  // namespace

template <class T>
void trmm(const Context& context, Side side, Fill uplo, Transpose trans, Diagonal diag, Index m,
          Index n, T alpha, const T* a, Index lda, const T* b, Index ldb, T* c, Index ldc) {
  apply_triangle(context, false, side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb, c, ldc);
}

template <class T>
void trsm(const Context& context, Side side, Fill uplo, Transpose trans, Diagonal diag, Index m,
          Index n, T alpha, const T* a, Index lda, T* b, Index ldb) {
  apply_triangle(context, true, side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb, b, ldb);
}

template <class T>
void trsm_ex(const Context& context, Side side, Fill uplo, Transpose trans, Diagonal diag, Index m,
             Index n, T alpha, const T* a, Index lda, T* b, Index ldb, const T* /*inverses*/,
             Index /*inverses_size*/) {
  trsm(context, side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb);
}

ROCJS_INSTANTIATE_SDCZ(trmm);
ROCJS_INSTANTIATE_SDCZ(trsm);
ROCJS_INSTANTIATE_SDCZ(trsm_ex);

}  // namespace rocjs::cpu
