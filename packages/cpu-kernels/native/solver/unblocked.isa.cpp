#include "solver/unblocked.hpp"

#include <cmath>
#include <limits>

#include "arithmetic.hpp"
#include "level3/instantiate.hpp"
#include "solver/columns.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

using columns::add_combination;
using columns::divide;
using columns::inner_product;
using columns::largest_magnitude;
using columns::multiply_add;

// Room for a few elements, left uninitialised even if they are complex.
template <class T, Index kCount>
class Row {
 public:
  T* data() { return reinterpret_cast<T*>(parts_); }
  T& operator[](Index i) { return data()[i]; }

 private:
  Real<T> parts_[kCount * kParts<T>];
};

template <class T>
ROCJS_INLINE Index pivot_of(Index m, const T* x) {
  const Real<T> largest = largest_magnitude(m, x);
  Index i = 0;
  while (i + 1 < m && columns::magnitude(x[i]) < largest) ++i;
  return i;
}

// In Crout's order: each step finishes one column of L and one row of U, and writes nothing else.
template <class T>
Index lu(Index m, Index n, T* a, Index lda, i32* pivots, Index base) {
  Index info = 0;
  Row<T, kUnblockedColumns> factors;
  for (Index j = 0; j < std::min(m, n); ++j) {
    T* column = a + j * lda;
    for (Index l = 0; l < j; ++l) factors[l] = -column[l];
    if (j > 0) add_combination(m - j, j, a + j, lda, factors.data(), column + j);
    if (pivots != nullptr) {
      const Index pivot = j + pivot_of(m - j, column + j);
      pivots[j] = static_cast<i32>(base + pivot + 1);
      for (Index c = 0; c < n; ++c) {
        const T displaced = a[j + c * lda];
        a[j + c * lda] = a[pivot + c * lda];
        a[pivot + c * lda] = displaced;
      }
    }
    if (column[j] != T{0}) {
      divide(m - j - 1, column + j + 1, column[j]);
    } else if (info == 0) {
      info = j + 1;
    }
    for (Index c = j + 1; c < n; ++c) {
      T* right = a + c * lda;
      T sum = right[j];
      for (Index l = 0; l < j; ++l) sum = multiply_add(a[j + l * lda], -right[l], sum);
      right[j] = sum;
    }
  }
  return info;
}

template <class T>
Index cholesky(Index n, T* a, Index lda) {
  using R = Real<T>;
  Row<T, kUnblockedOrder> factors;
  for (Index j = 0; j < n; ++j) {
    T* diagonal = a + j + j * lda;
    for (Index l = 0; l < j; ++l) factors[l] = -conjugated(a[j + l * lda]);
    add_combination(n - j, j, a + j, lda, factors.data(), diagonal);
    const R square = std::real(*diagonal);
    if (!(square > 0)) {
      *diagonal = square;
      return j + 1;
    }
    const R root = std::sqrt(square);
    *diagonal = root;
    divide((n - j - 1) * kParts<T>, reinterpret_cast<R*>(diagonal + 1), root);
  }
  return 0;
}

// Makes the reflector whose adjoint takes x to (beta, 0, ..., 0) with a real beta of the sign
// opposite to x[0]'s. Leaves beta and the rest of v in x, and returns tau.
template <class T>
T make_reflector(Index m, T* x) {
  using R = Real<T>;
  using Limits = std::numeric_limits<R>;
  constexpr R kLeastSafe = Limits::min() / (Limits::epsilon() * Limits::epsilon());
  R* head = reinterpret_cast<R*>(x);
  R* tail = head + kParts<T>;
  const Index length = (m - 1) * kParts<T>;

  const R below = inner_product(length, tail, tail);
  if (below == 0 && std::imag(*x) == 0 && largest_magnitude(length, tail) == 0) return T{0};
  R square = below + inner_product(kParts<T>, head, head);
  R scale = 1;
  if (square < kLeastSafe || square > Limits::max()) {
    // v and tau do not depend on the scale of x.
    scale = largest_magnitude(m * kParts<T>, head);
    divide(m * kParts<T>, head, scale);
    square = inner_product(m * kParts<T>, head, head);
  }
  const T alpha = *x;
  const R beta = -std::copysign(std::sqrt(square), std::real(alpha));
  divide(m - 1, x + 1, alpha - beta);
  *x = beta * scale;
  return (beta - alpha) / beta;
}

template <class T>
void qr(Index m, Index n, T* a, Index lda, T* taus, T* t, Index ldt) {
  Row<T, kUnblockedColumns> overlaps;
  for (Index j = 0; j < std::min(m, n); ++j) {
    T* v = a + j + j * lda;
    const Index below = m - j - 1;
    const T tau = make_reflector(m - j, v);
    taus[j] = tau;
    for (Index c = t == nullptr ? j + 1 : 0; c < n; ++c) {
      if (c == j) continue;
      T* other = a + j + c * lda;
      const T overlap = *other + inner_product(below, v + 1, other + 1);
      const T factor = multiply_add(-conjugated(tau), overlap, T{0});
      if (c < j) {
        overlaps[c] = conjugated(factor);
      } else if (tau != T{0}) {
        *other += factor;
        add_combination(below, 1, v + 1, 0, &factor, other + 1);
      }
    }
    if (t == nullptr) continue;
    // Above tau, column j of T is -tau T V^H v.
    for (Index i = 0; i < j; ++i) {
      T sum{0};
      for (Index l = i; l < j; ++l) sum = multiply_add(t[i + l * ldt], overlaps[l], sum);
      t[i + j * ldt] = sum;
    }
    t[j + j * ldt] = tau;
  }
}

}  // namespace

template <class T>
const Unblocked<T>& unblocked_solvers() {
  static constexpr Unblocked<T> kSolvers{lu<T>, cholesky<T>, qr<T>};
  return kSolvers;
}

ROCJS_INSTANTIATE_SDCZ(unblocked_solvers);

}  // namespace rocjs::cpu::ROCJS_ISA
