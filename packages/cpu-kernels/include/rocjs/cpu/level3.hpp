// Level 3 BLAS on column-major matrices, for f32, f64, cf32 and cf64.
//
// Arguments are already checked. A kernel touches only the elements that the BLAS standard says it
// does, throws nothing but std::bad_alloc, and gives the same bits at every thread count.
#pragma once

#include "rocjs/cpu/context.hpp"
#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

// C = alpha op(A) op(B) + beta C. With alpha = 0 or k = 0, A and B are not read and may be null;
// with beta = 0, C is not read.
template <class T>
void gemm(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n, Index k,
          T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc);

// gemm on each of `count` members in turn, with the same bits. Small products are planned once.
template <class T>
void gemm_batched(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n,
                  Index k, T alpha, const T* const* a, Index lda, const T* const* b, Index ldb,
                  T beta, T* const* c, Index ldc, Index count);

// gemm on the triangle `uplo` of an n x n C. Here and below the other triangle is not touched, and
// the rules for alpha = 0 and beta = 0 are gemm's.
template <class T>
void gemmt(const Context& context, Fill uplo, Transpose trans_a, Transpose trans_b, Index n,
           Index k, T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc);

// C = alpha A B + beta C, or alpha B A + beta C from the right, for a symmetric or Hermitian A.
template <class T>
void symm(const Context& context, Side side, Fill uplo, Index m, Index n, T alpha, const T* a,
          Index lda, const T* b, Index ldb, T beta, T* c, Index ldc);
template <class T>
void hemm(const Context& context, Side side, Fill uplo, Index m, Index n, T alpha, const T* a,
          Index lda, const T* b, Index ldb, T beta, T* c, Index ldc);

// C = alpha op(A) op(A)^T + beta C, where op(A) is n x k. The Hermitian forms, here and below, have
// ^H for ^T and leave the diagonal of C real; R is the real type of T.
template <class T>
void syrk(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha, const T* a,
          Index lda, T beta, T* c, Index ldc);
template <class T, class R>
void herk(const Context& context, Fill uplo, Transpose trans, Index n, Index k, R alpha, const T* a,
          Index lda, R beta, T* c, Index ldc);

// C = alpha op(A) op(B)^T + alpha op(B) op(A)^T + beta C. her2k conjugates the second alpha.
template <class T>
void syr2k(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha,
           const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc);
template <class T, class R>
void her2k(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha,
           const T* a, Index lda, const T* b, Index ldb, R beta, T* c, Index ldc);

// C = alpha op(A) op(B)^T + beta C.
template <class T>
void syrkx(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha,
           const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc);
template <class T, class R>
void herkx(const Context& context, Fill uplo, Transpose trans, Index n, Index k, T alpha,
           const T* a, Index lda, const T* b, Index ldb, R beta, T* c, Index ldc);

// C = alpha op(A) B, or alpha B op(A) from the right, for a triangular A. C may be B.
template <class T>
void trmm(const Context& context, Side side, Fill uplo, Transpose trans, Diagonal diag, Index m,
          Index n, T alpha, const T* a, Index lda, const T* b, Index ldb, T* c, Index ldc);

// Overwrites B with the X of op(A) X = alpha B, or of X op(A) = alpha B, by substitution.
template <class T>
void trsm(const Context& context, Side side, Fill uplo, Transpose trans, Diagonal diag, Index m,
          Index n, T alpha, const T* a, Index lda, T* b, Index ldb);

// trsm. The inverses of A's diagonal blocks are not read: substitution is the more accurate.
template <class T>
void trsm_ex(const Context& context, Side side, Fill uplo, Transpose trans, Diagonal diag, Index m,
             Index n, T alpha, const T* a, Index lda, T* b, Index ldb, const T* inverses,
             Index inverses_size);

// Writes the inverse of a triangular A to the same triangle of `inverse`, which may be A.
template <class T>
void trtri(const Context& context, Fill uplo, Diagonal diag, Index n, const T* a, Index lda,
           T* inverse, Index ld_inverse);

// C = alpha op(A) + beta op(B). An operand whose scalar is 0 is not read. C may be an operand that
// is not transposed and has its leading dimension.
template <class T>
void geam(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n, T alpha,
          const T* a, Index lda, T beta, const T* b, Index ldb, T* c, Index ldc);

// C = diag(x) A, or A diag(x) from the right.
template <class T>
void dgmm(const Context& context, Side side, Index m, Index n, const T* a, Index lda, const T* x,
          Index incx, T* c, Index ldc);

}  // namespace rocjs::cpu
