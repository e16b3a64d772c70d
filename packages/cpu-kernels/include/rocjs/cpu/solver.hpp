// LU, QR and Cholesky factorisations and their solves, for f32, f64, cf32 and cf64, with LAPACK's
// conventions. The rules of level3.hpp hold here too.
//
// Pivots count from 1. The caller checks those that it passes in; should one be out of range all
// the same (its memory may be an output's, or another thread's), it swaps nothing.
#pragma once

#include "rocjs/cpu/context.hpp"
#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

// P A = L U. `info` is 0, or the position of the first zero on U's diagonal.
template <class T>
void getrf(const Context& context, Index m, Index n, T* a, Index lda, i32* pivots, i32* info);
template <class T>
void getrf_npvt(const Context& context, Index m, Index n, T* a, Index lda, i32* info);

// Overwrites B with the X of op(A) X = B, given getrf's results.
template <class T>
void getrs(const Context& context, Transpose trans, Index n, Index nrhs, const T* a, Index lda,
           const i32* pivots, T* b, Index ldb);

// The inverse from getrf's results. If U has a zero on its diagonal, only `info` is written.
template <class T>
void getri(const Context& context, Index n, T* a, Index lda, const i32* pivots, i32* info);
template <class T>
void getri_npvt(const Context& context, Index n, T* a, Index lda, i32* info);
template <class T>
void getri_outofplace(const Context& context, Index n, const T* a, Index lda, const i32* pivots,
                      T* c, Index ldc, i32* info);
template <class T>
void getri_npvt_outofplace(const Context& context, Index n, const T* a, Index lda, T* c, Index ldc,
                           i32* info);

// A = Q R. Q is the product of the I - tau v v^H, whose v start with 1 and go on below R.
template <class T>
void geqrf(const Context& context, Index m, Index n, T* a, Index lda, T* tau);

// Overwrites B with the least-squares or least-norm X of op(A) X = B, and A with its QR or, if
// m < n, its LQ factors. If their triangle has a zero on its diagonal, B is left as it is.
template <class T>
void gels(const Context& context, Transpose trans, Index m, Index n, Index nrhs, T* a, Index lda,
          T* b, Index ldb, i32* info);

// A = U^H U or L L^H. `info` is 0, or the order of the first leading minor that is not positive.
template <class T>
void potrf(const Context& context, Fill uplo, Index n, T* a, Index lda, i32* info);

// Overwrites B with the X of A X = B, given potrf's factor.
template <class T>
void potrs(const Context& context, Fill uplo, Index n, Index nrhs, const T* a, Index lda, T* b,
           Index ldb);

}  // namespace rocjs::cpu
