// The vectorised loops of level 1, on n contiguous elements.
#pragma once

#include "dispatch.hpp"
#include "element.hpp"

namespace rocjs::cpu {

// The real numbers that an array of elements consists of.
template <class T>
[[gnu::always_inline]] inline auto* reals(T* elements) {
  using R = Real<std::remove_const_t<T>>;
  return reinterpret_cast<std::conditional_t<std::is_const_v<T>, const R, R>*>(elements);
}

// x, y = xx x + xy y, yx x + yy y.
template <class T>
struct Rotation {
  Real<T> xx;
  T xy;
  T yx;
  Real<T> yy;
};

// An element that a search has found. The index counts from 0.
struct Extreme {
  f64 magnitude;
  Index index;
};

// An element's result does not depend on its position. x and y are the same or do not overlap.
ROCJS_DECLARE_PER_ISA(template <class T> void axpy_loop(Index n, Wide<T> alpha, const T* x, T* y);)
ROCJS_DECLARE_PER_ISA(template <class T> void scal_loop(Index n, Wide<T> alpha, T* x);)
ROCJS_DECLARE_PER_ISA(template <class T>
                      void rot_loop(Index n, const Rotation<Wide<T>>& h, T* x, T* y);)
ROCJS_DECLARE_PER_ISA(template <class R> void swap_loop(Index n, R* x, R* y);)

// The order of a sum depends on n alone.
ROCJS_DECLARE_PER_ISA(template <class T> Wide<T> dot_loop(Index n, const T* x, const T* y,
                                                          bool conjugate);)
ROCJS_DECLARE_PER_ISA(template <class R> Wide<R> sum_squares(Index n, const R* x);)
ROCJS_DECLARE_PER_ISA(template <class R> R sum_magnitudes(Index n, const R* x);)

// The first NaN, or else the first largest or smallest |re| + |im|. n is positive.
ROCJS_DECLARE_PER_ISA(template <class T, bool kLargest> Extreme search_loop(Index n, const T* x);)

}  // namespace rocjs::cpu
