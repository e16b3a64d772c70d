// Cholesky by halving the order: all but the smallest diagonal blocks is trsm and herk.
#include "level3/instantiate.hpp"
#include "rocjs/cpu/solver.hpp"
#include "solver/block.hpp"
#include "solver/unblocked.hpp"

namespace rocjs::cpu {
namespace {

using namespace solver;

// U is the transpose of the L of a transposed copy, whose columns are contiguous.
template <class T>
[[gnu::noinline]] Index factor_small_upper(const Context& context, Block<T> a) {
  const Index n = a.rows;
  Real<T> parts[kUnblockedOrder * kUnblockedOrder * kParts<T>];
  const Block<T> lower{reinterpret_cast<T*>(parts), n, n, n};
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i <= j; ++i) lower(j, i) = a(i, j);
  }
  const Index info = unblocked<T>(context).cholesky(n, lower.data, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i <= j; ++i) a(i, j) = lower(j, i);
  }
  return info;
}

// Returns info.
template <class T>
// NOLINTNEXTLINE(misc-no-recursion): as deep as the logarithm of the order
Index factor_cholesky(const Context& context, Fill uplo, Block<T> a) {
  const Index n = a.rows;
  const bool lower = uplo == Fill::kLower;
  if (n <= kUnblockedOrder) {
    return lower ? unblocked<T>(context).cholesky(n, a.data, a.ld) : factor_small_upper(context, a);
  }
  const Index cut = halve(n, kUnblockedOrder / 2);
  if (const Index info = factor_cholesky(context, uplo, a.part(0, 0, cut, cut))) return info;

  const Block<T> side = lower ? a.left(cut).from(cut, 0) : a.top(cut).from(0, cut);
  const Block<T> rest = a.from(cut, cut);
  solve(context, lower ? Side::kRight : Side::kLeft, uplo, kAdjoint, Diagonal::kStored, a.data,
        a.ld, side);
  const Transpose trans = lower ? kAsIs : kAdjoint;
  const Real<T> one = 1;
  if constexpr (kIsComplex<T>) {
    herk(context, uplo, trans, rest.rows, cut, -one, side.data, a.ld, one, rest.data, a.ld);
  } else {
    syrk(context, uplo, trans, rest.rows, cut, -one, side.data, a.ld, one, rest.data, a.ld);
  }
  const Index info = factor_cholesky(context, uplo, rest);
  return info == 0 ? 0 : cut + info;
}

}  // namespace

template <class T>
void potrf(const Context& context, Fill uplo, Index n, T* a, Index lda, i32* info) {
  *info = static_cast<i32>(factor_cholesky<T>(context, uplo, {a, n, n, lda}));
}

template <class T>
void potrs(const Context& context, Fill uplo, Index n, Index nrhs, const T* a, Index lda, T* b,
           Index ldb) {
  if (n == 0 || nrhs == 0) return;
  const Block<T> x{b, n, nrhs, ldb};
  const bool lower = uplo == Fill::kLower;
  solve(context, Side::kLeft, uplo, lower ? kAsIs : kAdjoint, Diagonal::kStored, a, lda, x);
  solve(context, Side::kLeft, uplo, lower ? kAdjoint : kAsIs, Diagonal::kStored, a, lda, x);
}

ROCJS_INSTANTIATE_SDCZ(potrf);
ROCJS_INSTANTIATE_SDCZ(potrs);

}  // namespace rocjs::cpu
