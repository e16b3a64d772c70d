#include <algorithm>

#include "gemm/driver.hpp"
#include "gemm/registry.hpp"
#include "rocjs/cpu/level3.hpp"

namespace rocjs::cpu {
namespace {

// The BLAS's product, without the recovery of infinities that C++ adds. As in the kernels, a scalar
// with no imaginary part acts as a real one.
template <class T>
T times(T scalar, T x) {
  if constexpr (kIsComplex<T>) {
    if (scalar.imag() == 0) return scalar.real() * x;
    return {scalar.real() * x.real() - scalar.imag() * x.imag(),
            scalar.real() * x.imag() + scalar.imag() * x.real()};
  } else {
    return scalar * x;
  }
}

template <class T>
[[gnu::noinline]] void scale(Index m, Index n, T beta, T* c, Index ldc) {
  if (beta == T{1}) return;
  for (Index j = 0; j < n; ++j) {
    T* column = c + j * ldc;
    if (beta == T{0}) {
      std::fill_n(column, m, T{0});
    } else {
      for (Index i = 0; i < m; ++i) column[i] = times(beta, column[i]);
    }
  }
}

// A column-major matrix whose rows, or else whose columns, are the rows of the factor.
template <class T>
Factor factor(const T* data, Index ld, bool as_stored, Transpose trans) {
  const bool conjugate = kIsComplex<T> && trans == Transpose::kConjugate;
  return {.view = {data, as_stored ? 1 : ld, as_stored ? ld : 1, conjugate}};
}

}  // namespace

template <class T>
void gemm(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n, Index k,
          T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc) {
  if (m == 0 || n == 0) return;
  if (k == 0 || alpha == T{0}) return scale(m, n, beta, c, ldc);
  multiply(context, default_kernel(context.isa, Element<T>::kType),
           {.m = m,
            .n = n,
            .k = k,
            .a = factor(a, lda, trans_a == Transpose::kNone, trans_a),
            .b = factor(b, ldb, trans_b != Transpose::kNone, trans_b),
            .update = {&alpha, &beta, c, ldc, c, ldc}});
}

template decltype(gemm<f32>) gemm<f32>;
template decltype(gemm<f64>) gemm<f64>;
template decltype(gemm<cf32>) gemm<cf32>;
template decltype(gemm<cf64>) gemm<cf64>;

}  // namespace rocjs::cpu
