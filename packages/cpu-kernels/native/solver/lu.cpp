// LU by halving the columns, as in Toledo's algorithm: all but the narrowest panels is gemm and
// trsm.
#include "level3/instantiate.hpp"
#include "rocjs/cpu/solver.hpp"
#include "solver/block.hpp"
#include "solver/row_swaps.hpp"
#include "solver/unblocked.hpp"

namespace rocjs::cpu {
namespace {

using namespace solver;

// Returns info. The first row of `a` is row `base` of the matrix that the pivots refer to.
template <class T>
// NOLINTNEXTLINE(misc-no-recursion): as deep as the logarithm of the order
Index factor_lu(const Context& context, Block<T> a, i32* pivots, Index base) {
  constexpr Index kUnit = kUnblockedColumns / 2;
  const Index steps = std::min(a.rows, a.columns);
  if (steps == 0) return 0;
  // Each step of the unblocked code reads the whole panel, so a tall one is kept narrower.
  if (a.columns <= (a.rows <= kUnblockedOrder ? kUnblockedColumns : kUnit)) {
    return unblocked<T>(context).lu(a.rows, a.columns, a.data, a.ld, pivots, base);
  }
  const Index cut = steps <= kUnit ? steps : halve(steps, kUnit);
  const Index left_info = factor_lu(context, a.left(cut), pivots, base);

  const Block<T> right = a.from(0, cut);
  swap_rows(context, right, {pivots, cut, base});
  solve(context, Side::kLeft, Fill::kLower, kAsIs, Diagonal::kUnit, a.data, a.ld, right.top(cut));
  if (cut == steps) return left_info;

  const Block<T> below = a.left(cut).from(cut, 0);
  product(context, -1, kAsIs, below, kAsIs, right.top(cut), 1, a.from(cut, cut));
  i32* later = pivots == nullptr ? nullptr : pivots + cut;
  const Index right_info = factor_lu(context, a.from(cut, cut), later, base + cut);
  swap_rows(context, below, {later, steps - cut, base + cut});
  return left_info != 0 || right_info == 0 ? left_info : cut + right_info;
}

}  // namespace

template <class T>
void getrf(const Context& context, Index m, Index n, T* a, Index lda, i32* pivots, i32* info) {
  *info = static_cast<i32>(factor_lu<T>(context, {a, m, n, lda}, pivots, 0));
}

template <class T>
void getrf_npvt(const Context& context, Index m, Index n, T* a, Index lda, i32* info) {
  getrf(context, m, n, a, lda, nullptr, info);
}

template <class T>
void getrs(const Context& context, Transpose trans, Index n, Index nrhs, const T* a, Index lda,
           const i32* pivots, T* b, Index ldb) {
  if (n == 0 || nrhs == 0) return;
  const Block<T> x{b, n, nrhs, ldb};
  if (trans == kAsIs) {
    swap_rows(context, x, {pivots, n});
    solve(context, Side::kLeft, Fill::kLower, trans, Diagonal::kUnit, a, lda, x);
    solve(context, Side::kLeft, Fill::kUpper, trans, Diagonal::kStored, a, lda, x);
  } else {
    solve(context, Side::kLeft, Fill::kUpper, trans, Diagonal::kStored, a, lda, x);
    solve(context, Side::kLeft, Fill::kLower, trans, Diagonal::kUnit, a, lda, x);
    swap_rows(context, x, {pivots, n}, Order::kBackward);
  }
}

ROCJS_INSTANTIATE_SDCZ(getrf);
ROCJS_INSTANTIATE_SDCZ(getrf_npvt);
ROCJS_INSTANTIATE_SDCZ(getrs);

}  // namespace rocjs::cpu
