// The inverse from LU factors: invert U, solve X L = inv(U), and undo the pivoting on X's columns.
#include <cstring>
#include <vector>

#include "level3/instantiate.hpp"
#include "rocjs/cpu/solver.hpp"
#include "solver/block.hpp"
#include "solver/row_swaps.hpp"

namespace rocjs::cpu {
namespace {

using namespace solver;

constexpr Index kPanel = 96;

template <class T>
void invert_factors(const Context& context, Block<T> a, Pivots pivots) {
  const Index n = a.rows;
  std::vector<T> scratch(n * std::min(n, kPanel));
  trtri<T>(context, Fill::kUpper, Diagonal::kStored, n, a.data, a.ld, a.data, a.ld);
  // X takes the place of L, so each panel of L is moved out before its columns of X are found.
  for (Index j = (n - 1) / kPanel * kPanel; j >= 0; j -= kPanel) {
    const Index width = std::min(kPanel, n - j);
    const Block<T> l{scratch.data(), n - j, width, n - j};
    const Block<T> x = a.part(0, j, n, width);
    for (Index c = 0; c < width; ++c) {
      for (Index i = c + 1; i < l.rows; ++i) l(i, c) = std::exchange(x(j + i, c), T{0});
    }
    if (j + width < n) {
      product(context, -1, kAsIs, a.from(0, j + width), kAsIs, l.from(width, 0), 1, x);
    }
    solve(context, Side::kRight, Fill::kLower, kAsIs, Diagonal::kUnit, l.data, l.ld, x);
  }
  if (pivots.entries == nullptr) return;
  for (Index j = n - 1; j >= 0; --j) {
    const Index partner = pivots.partner(j, n);
    if (partner != j) std::swap_ranges(&a(0, j), &a(0, j) + n, &a(0, partner));
  }
}

}  // namespace

template <class T>
void getri_outofplace(const Context& context, Index n, const T* a, Index lda, const i32* pivots,
                      T* c, Index ldc, i32* info) {
  const i32 zero_at = first_zero_on_diagonal(n, a, lda);
  if (n > 0 && zero_at == 0) {
    for (Index j = 0; c != a && j < n; ++j) std::memmove(c + j * ldc, a + j * lda, n * sizeof(T));
    invert_factors<T>(context, {c, n, n, ldc}, {pivots, n});
  }
  *info = zero_at;
}

template <class T>
void getri_npvt_outofplace(const Context& context, Index n, const T* a, Index lda, T* c, Index ldc,
                           i32* info) {
  getri_outofplace(context, n, a, lda, nullptr, c, ldc, info);
}

template <class T>
void getri(const Context& context, Index n, T* a, Index lda, const i32* pivots, i32* info) {
  getri_outofplace(context, n, a, lda, pivots, a, lda, info);
}

template <class T>
void getri_npvt(const Context& context, Index n, T* a, Index lda, i32* info) {
  getri(context, n, a, lda, nullptr, info);
}

ROCJS_INSTANTIATE_SDCZ(getri);
ROCJS_INSTANTIATE_SDCZ(getri_npvt);
ROCJS_INSTANTIATE_SDCZ(getri_outofplace);
ROCJS_INSTANTIATE_SDCZ(getri_npvt_outofplace);

}  // namespace rocjs::cpu
