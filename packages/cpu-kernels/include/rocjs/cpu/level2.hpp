// Level 2 BLAS on column-major matrices in full, band or packed storage, for f32, f64, cf32 and
// cf64 as far as rocBLAS has them.
//
// Arguments are already checked. A vector's pointer is its lowest address, whatever the sign of its
// increment. With alpha = 0 the operands that it scales are not read and may be null; with
// beta = 0, y is not read. A zero in a vector never hides a NaN in the matrix. A kernel throws
// nothing but std::bad_alloc, and gives the same bits at every thread count and alignment.
#pragma once

#include "rocjs/cpu/context.hpp"
#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

// y = alpha op(A) x + beta y, where A is m by n. If m or n is 0, y stays as it is. gemv also takes
// f16 or bf16 for A and x, with y of the same type or f32: it computes in f32 and rounds once.
template <class Stored, class T, class Result>
void gemv(const Context& context, Transpose trans, Index m, Index n, T alpha, const Stored* a,
          Index lda, const Stored* x, Index incx, T beta, Result* y, Index incy);
template <class T>
void gbmv(const Context& context, Transpose trans, Index m, Index n, Index kl, Index ku, T alpha,
          const T* a, Index lda, const T* x, Index incx, T beta, T* y, Index incy);

// y = alpha A x + beta y, where A is symmetric.
template <class T>
void symv(const Context& context, Fill uplo, Index n, T alpha, const T* a, Index lda, const T* x,
          Index incx, T beta, T* y, Index incy);
template <class T>
void sbmv(const Context& context, Fill uplo, Index n, Index k, T alpha, const T* a, Index lda,
          const T* x, Index incx, T beta, T* y, Index incy);
template <class T>
void spmv(const Context& context, Fill uplo, Index n, T alpha, const T* ap, const T* x, Index incx,
          T beta, T* y, Index incy);

// The same where A is Hermitian. The imaginary part of its diagonal is not read.
template <class T>
void hemv(const Context& context, Fill uplo, Index n, T alpha, const T* a, Index lda, const T* x,
          Index incx, T beta, T* y, Index incy);
template <class T>
void hbmv(const Context& context, Fill uplo, Index n, Index k, T alpha, const T* a, Index lda,
          const T* x, Index incx, T beta, T* y, Index incy);
template <class T>
void hpmv(const Context& context, Fill uplo, Index n, T alpha, const T* ap, const T* x, Index incx,
          T beta, T* y, Index incy);

// x = op(A) x, where A is triangular.
template <class T>
void trmv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, const T* a,
          Index lda, T* x, Index incx);
template <class T>
void tbmv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, Index k,
          const T* a, Index lda, T* x, Index incx);
template <class T>
void tpmv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, const T* ap,
          T* x, Index incx);

// Solves op(A) x = b, where A is triangular and x holds b. A singular A gives Inf or NaN.
template <class T>
void trsv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, const T* a,
          Index lda, T* x, Index incx);
template <class T>
void tbsv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, Index k,
          const T* a, Index lda, T* x, Index incx);
template <class T>
void tpsv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, const T* ap,
          T* x, Index incx);

// A += alpha x y^T, and A += alpha x y^H. For real types they are the same.
template <class T>
void ger(const Context& context, Index m, Index n, T alpha, const T* x, Index incx, const T* y,
         Index incy, T* a, Index lda);
template <class T>
void gerc(const Context& context, Index m, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* a, Index lda);

// A += alpha x x^T, and A += alpha (x y^T + y x^T), where A is symmetric.
template <class T>
void syr(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, T* a,
         Index lda);
template <class T>
void spr(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, T* ap);
template <class T>
void syr2(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* a, Index lda);
template <class T>
void spr2(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* ap);

// A += alpha x x^H, and A += alpha x y^H + conj(alpha) y x^H, where A is Hermitian. Unless alpha is
// 0, the imaginary part of the diagonal becomes 0.
template <class T>
void her(const Context& context, Fill uplo, Index n, typename T::value_type alpha, const T* x,
         Index incx, T* a, Index lda);
template <class T>
void hpr(const Context& context, Fill uplo, Index n, typename T::value_type alpha, const T* x,
         Index incx, T* ap);
template <class T>
void her2(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* a, Index lda);
template <class T>
void hpr2(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* ap);

}  // namespace rocjs::cpu
