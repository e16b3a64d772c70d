// Each routine of level 2 is one of a few drivers, on one kind of storage.
#include "rocjs/cpu/level2.hpp"

#include "level2/multiply.hpp"
#include "level2/solve.hpp"
#include "level2/update.hpp"

namespace rocjs::cpu {

using namespace level2;
using enum Mirror;

template <class Stored, class T, class Result>
void gemv(const Context& context, Transpose trans, Index m, Index n, T alpha, const Stored* a,
          Index lda, const Stored* x, Index incx, T beta, Result* y, Index incy) {
  multiply_general<Stored, Result>(context, trans, alpha, full(m, n, a, lda), {x, incx}, beta,
                                   {y, incy});
}

template <class T>
void gbmv(const Context& context, Transpose trans, Index m, Index n, Index kl, Index ku, T alpha,
          const T* a, Index lda, const T* x, Index incx, T beta, T* y, Index incy) {
  multiply_general<T, T>(context, trans, alpha, band(m, n, kl, ku, a, lda), {x, incx}, beta,
                         {y, incy});
}

template <class T>
void symv(const Context& context, Fill uplo, Index n, T alpha, const T* a, Index lda, const T* x,
          Index incx, T beta, T* y, Index incy) {
  multiply_mirrored(context, kSymmetric, uplo, alpha, full(uplo, n, a, lda), {x, incx}, beta,
                    {y, incy});
}

template <class T>
void sbmv(const Context& context, Fill uplo, Index n, Index k, T alpha, const T* a, Index lda,
          const T* x, Index incx, T beta, T* y, Index incy) {
  multiply_mirrored(context, kSymmetric, uplo, alpha, band(uplo, n, k, a, lda), {x, incx}, beta,
                    {y, incy});
}

template <class T>
void spmv(const Context& context, Fill uplo, Index n, T alpha, const T* ap, const T* x, Index incx,
          T beta, T* y, Index incy) {
  multiply_mirrored(context, kSymmetric, uplo, alpha, packed(uplo, n, ap), {x, incx}, beta,
                    {y, incy});
}

template <class T>
void hemv(const Context& context, Fill uplo, Index n, T alpha, const T* a, Index lda, const T* x,
          Index incx, T beta, T* y, Index incy) {
  multiply_mirrored(context, kHermitian, uplo, alpha, full(uplo, n, a, lda), {x, incx}, beta,
                    {y, incy});
}

template <class T>
void hbmv(const Context& context, Fill uplo, Index n, Index k, T alpha, const T* a, Index lda,
          const T* x, Index incx, T beta, T* y, Index incy) {
  multiply_mirrored(context, kHermitian, uplo, alpha, band(uplo, n, k, a, lda), {x, incx}, beta,
                    {y, incy});
}

template <class T>
void hpmv(const Context& context, Fill uplo, Index n, T alpha, const T* ap, const T* x, Index incx,
          T beta, T* y, Index incy) {
  multiply_mirrored(context, kHermitian, uplo, alpha, packed(uplo, n, ap), {x, incx}, beta,
                    {y, incy});
}

template <class T>
void trmv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, const T* a,
          Index lda, T* x, Index incx) {
  multiply_triangular(context, uplo, trans, diag, full(uplo, n, a, lda), {x, incx});
}

template <class T>
void tbmv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, Index k,
          const T* a, Index lda, T* x, Index incx) {
  multiply_triangular(context, uplo, trans, diag, band(uplo, n, k, a, lda), {x, incx});
}

template <class T>
void tpmv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, const T* ap,
          T* x, Index incx) {
  multiply_triangular(context, uplo, trans, diag, packed(uplo, n, ap), {x, incx});
}

template <class T>
void trsv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, const T* a,
          Index lda, T* x, Index incx) {
  solve_triangular(context, uplo, trans, diag, full(uplo, n, a, lda), {x, incx});
}

template <class T>
void tbsv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, Index k,
          const T* a, Index lda, T* x, Index incx) {
  solve_triangular(context, uplo, trans, diag, band(uplo, n, k, a, lda), {x, incx});
}

template <class T>
void tpsv(const Context& context, Fill uplo, Transpose trans, Diagonal diag, Index n, const T* ap,
          T* x, Index incx) {
  solve_triangular(context, uplo, trans, diag, packed(uplo, n, ap), {x, incx});
}

template <class T>
void ger(const Context& context, Index m, Index n, T alpha, const T* x, Index incx, const T* y,
         Index incy, T* a, Index lda) {
  update_general(context, false, alpha, {x, incx}, {y, incy}, full(m, n, a, lda));
}

template <class T>
void gerc(const Context& context, Index m, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* a, Index lda) {
  update_general(context, true, alpha, {x, incx}, {y, incy}, full(m, n, a, lda));
}

template <class T>
void syr(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, T* a,
         Index lda) {
  update_mirrored(context, kSymmetric, uplo, 1, alpha, {x, incx}, {}, full(uplo, n, a, lda));
}

template <class T>
void spr(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, T* ap) {
  update_mirrored(context, kSymmetric, uplo, 1, alpha, {x, incx}, {}, packed(uplo, n, ap));
}

template <class T>
void syr2(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* a, Index lda) {
  update_mirrored(context, kSymmetric, uplo, 2, alpha, {x, incx}, {y, incy}, full(uplo, n, a, lda));
}

template <class T>
void spr2(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* ap) {
  update_mirrored(context, kSymmetric, uplo, 2, alpha, {x, incx}, {y, incy}, packed(uplo, n, ap));
}

template <class T>
void her(const Context& context, Fill uplo, Index n, typename T::value_type alpha, const T* x,
         Index incx, T* a, Index lda) {
  update_mirrored(context, kHermitian, uplo, 1, T(alpha), {x, incx}, {}, full(uplo, n, a, lda));
}

template <class T>
void hpr(const Context& context, Fill uplo, Index n, typename T::value_type alpha, const T* x,
         Index incx, T* ap) {
  update_mirrored(context, kHermitian, uplo, 1, T(alpha), {x, incx}, {}, packed(uplo, n, ap));
}

template <class T>
void her2(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* a, Index lda) {
  update_mirrored(context, kHermitian, uplo, 2, alpha, {x, incx}, {y, incy}, full(uplo, n, a, lda));
}

template <class T>
void hpr2(const Context& context, Fill uplo, Index n, T alpha, const T* x, Index incx, const T* y,
          Index incy, T* ap) {
  update_mirrored(context, kHermitian, uplo, 2, alpha, {x, incx}, {y, incy}, packed(uplo, n, ap));
}

#define ROCJS_INSTANTIATE(name, ...) template decltype(name<__VA_ARGS__>) name<__VA_ARGS__>;
#define ROCJS_REAL(name) ROCJS_INSTANTIATE(name, f32) ROCJS_INSTANTIATE(name, f64)
#define ROCJS_COMPLEX(name) ROCJS_INSTANTIATE(name, cf32) ROCJS_INSTANTIATE(name, cf64)
#define ROCJS_ALL(name) ROCJS_REAL(name) ROCJS_COMPLEX(name)

ROCJS_INSTANTIATE(gemv, f32, f32, f32)
ROCJS_INSTANTIATE(gemv, f64, f64, f64)
ROCJS_INSTANTIATE(gemv, cf32, cf32, cf32)
ROCJS_INSTANTIATE(gemv, cf64, cf64, cf64)
ROCJS_INSTANTIATE(gemv, f16, f32, f16)
ROCJS_INSTANTIATE(gemv, f16, f32, f32)
ROCJS_INSTANTIATE(gemv, bf16, f32, bf16)
ROCJS_INSTANTIATE(gemv, bf16, f32, f32)
ROCJS_ALL(gbmv)
ROCJS_ALL(symv)
ROCJS_ALL(trmv)
ROCJS_ALL(tbmv)
ROCJS_ALL(tpmv)
ROCJS_ALL(trsv)
ROCJS_ALL(tbsv)
ROCJS_ALL(tpsv)
ROCJS_ALL(ger)
ROCJS_ALL(gerc)
ROCJS_ALL(syr)
ROCJS_ALL(spr)
ROCJS_ALL(syr2)
ROCJS_REAL(sbmv)
ROCJS_REAL(spmv)
ROCJS_REAL(spr2)
ROCJS_COMPLEX(hemv)
ROCJS_COMPLEX(hbmv)
ROCJS_COMPLEX(hpmv)
ROCJS_COMPLEX(her)
ROCJS_COMPLEX(hpr)
ROCJS_COMPLEX(her2)
ROCJS_COMPLEX(hpr2)

}  // namespace rocjs::cpu
