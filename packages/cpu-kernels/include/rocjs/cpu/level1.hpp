// Level 1 BLAS. T is the type of the vectors; the others are those of the routine table's rows.
//
// A pointer is its vector's lowest address, so a negative increment starts from the far end.
// Routines of one vector take an increment that is not positive as an empty vector. Where vectors
// overlap or an increment is 0, elements are updated one at a time, in order. Nothing throws, and
// results have the same bits at every thread count and alignment.
#pragma once

#include "rocjs/cpu/context.hpp"
#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

// y = alpha x + y. With alpha = 0 nothing is read.
template <class Alpha, class T>
void axpy(const Context& context, Index n, Alpha alpha, const T* x, Index incx, T* y, Index incy);

// x = alpha x. An alpha of 0 is multiplied like any other.
template <class Alpha, class T>
void scal(const Context& context, Index n, Alpha alpha, T* x, Index incx);

template <class T>
void copy(const Context& context, Index n, const T* x, Index incx, T* y, Index incy);

template <class T>
void swap(const Context& context, Index n, T* x, Index incx, T* y, Index incy);

// x, y = c x + s y, c y - conj(s) x. Only the real part of c counts.
template <class T, class C, class S>
void rot(const Context& context, Index n, T* x, Index incx, T* y, Index incy, C c, S s);

// x, y = H (x, y). param is a flag and then H by columns; what the flag implies is not read.
template <class T>
void rotm(const Context& context, Index n, T* x, Index incx, T* y, Index incy, const T* param);

// The rotation that takes (a, b) to (r, 0). a becomes r, and a real b a code for c and s.
template <class T, class R>
void rotg(const Context& context, T* a, T* b, R* c, T* s);

// The param for rotm that zeroes y1. What its flag implies is not written.
template <class T>
void rotmg(const Context& context, T* d1, T* d2, T* x1, const T* y1, T* param);

template <class T, class Result>
void dot(const Context& context, Index n, const T* x, Index incx, const T* y, Index incy,
         Result* result);

// The same with x conjugated.
template <class T, class Result>
void dotc(const Context& context, Index n, const T* x, Index incx, const T* y, Index incy,
          Result* result);

// The sum of |re| + |im|.
template <class T, class R>
void asum(const Context& context, Index n, const T* x, Index incx, R* result);

// The Euclidean norm. It overflows or underflows only if the result itself does.
template <class T, class R>
void nrm2(const Context& context, Index n, const T* x, Index incx, R* result);

// The position, from 1, of the first NaN or else the first largest |re| + |im|. It is 0 for an
// empty vector, and -1 if I cannot hold it.
template <class T, class I>
void iamax(const Context& context, Index n, const T* x, Index incx, I* result);

// The same for the smallest.
template <class T, class I>
void iamin(const Context& context, Index n, const T* x, Index incx, I* result);

}  // namespace rocjs::cpu
