// The inverse of [P 0; Q R] is [P^-1 0; -R^-1 Q P^-1 R^-1]. The corner comes first, from two
// solves, and so P and R can then be inverted in place.
#include <algorithm>

#include "gemm/triangle.hpp"
#include "level3/instantiate.hpp"
#include "rocjs/cpu/level3.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kSmallOrder = 32;

// Solves for the columns of the identity.
template <class T>
[[gnu::noinline]] void invert_small(const Context& context, Fill uplo, Diagonal diag, Index n,
                                    const T* a, Index lda, T* inverse, Index ld) {
  T square[kSmallOrder * kSmallOrder];
  std::fill_n(square, n * n, T{0});
  for (Index j = 0; j < n; ++j) square[j + j * n] = 1;
  trsm(context, Side::kLeft, uplo, Transpose::kNone, diag, n, n, T{1}, a, lda, square, n);
  for (Index j = 0; j < n; ++j) {
    const Range rows = rows_in(uplo, n, j);
    std::copy_n(square + rows.begin + j * n, rows.size, inverse + rows.begin + j * ld);
  }
}

}  // namespace

template <class T>
// NOLINTNEXTLINE(misc-no-recursion): as deep as the logarithm of the order
void trtri(const Context& context, Fill uplo, Diagonal diag, Index n, const T* a, Index lda,
           T* inverse, Index ld_inverse) {
  const Index ld = ld_inverse;
  if (n <= kSmallOrder) return invert_small(context, uplo, diag, n, a, lda, inverse, ld);
  const Index half = round_up(n / 2, kSmallOrder / 2);
  const Range top{0, half};
  const Range bottom{half, n - half};
  const Range rows = uplo == Fill::kLower ? bottom : top;
  const Range columns = uplo == Fill::kLower ? top : bottom;
  const auto diagonal = [&](Range block) { return a + block.begin * (lda + 1); };

  T* corner = inverse + rows.begin + columns.begin * ld;
  geam<T>(context, Transpose::kNone, Transpose::kNone, rows.size, columns.size, -1,
          a + rows.begin + columns.begin * lda, lda, 0, nullptr, 0, corner, ld);
  for (const Side side : {Side::kRight, Side::kLeft}) {
    trsm(context, side, uplo, Transpose::kNone, diag, rows.size, columns.size, T{1},
         diagonal(side == Side::kLeft ? rows : columns), lda, corner, ld);
  }
  for (const Range block : {top, bottom}) {
    trtri(context, uplo, diag, block.size, diagonal(block), lda, inverse + block.begin * (ld + 1),
          ld);
  }
}

ROCJS_INSTANTIATE_SDCZ(trtri);

}  // namespace rocjs::cpu
