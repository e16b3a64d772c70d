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

// One core draws half as much again from memory in several streams as in one. So a long vector is
// cut into this many strands of equal length, which are read side by side.
inline constexpr int kStrands = 8;
// From the caches, one stream is as fast or faster.
inline constexpr Index kLeastStrandedBytes = Index{8} << 20;
// A strand is a multiple of this many elements.
inline constexpr Index kStrandUnit = 16;

// The length of each strand of n elements, or 0 if they are few. A few elements are left over: an
// odd number of units keeps the strands out of each other's cache sets.
template <class T>
[[gnu::always_inline]] constexpr Index strand_length(Index n) {
  if (n < kLeastStrandedBytes / Index{sizeof(T)}) return 0;
  return ((n / (kStrands * kStrandUnit) - 1) | 1) * kStrandUnit;
}

// The same stretch of each strand: `count` elements, a multiple of kStrandUnit, every `spacing`.
struct Strands {
  Index count;
  Index spacing;
};

[[gnu::always_inline]] constexpr Strands operator*(Strands strands, Index parts) {
  return {strands.count * parts, strands.spacing * parts};
}

// An element's result does not depend on its position. x and y are the same or do not overlap.
ROCJS_DECLARE_PER_ISA(template <class T> void axpy_loop(Index n, Wide<T> alpha, const T* x, T* y);)
ROCJS_DECLARE_PER_ISA(template <class T> void scal_loop(Index n, Wide<T> alpha, T* x);)
ROCJS_DECLARE_PER_ISA(template <class T>
                      void rot_loop(Index n, const Rotation<Wide<T>>& h, T* x, T* y);)
ROCJS_DECLARE_PER_ISA(template <class R> void swap_loop(Index n, R* x, R* y);)

// An Extent is Strands, or an Index that counts adjacent elements. The order of a sum depends on
// that alone.
ROCJS_DECLARE_PER_ISA(template <class T, class Extent> Wide<T> dot_loop(Extent n, const T* x,
                                                                        const T* y,
                                                                        bool conjugate);)
ROCJS_DECLARE_PER_ISA(template <class R, class Extent> Wide<R> sum_squares(Extent n, const R* x);)
ROCJS_DECLARE_PER_ISA(template <class R, class Extent> R sum_magnitudes(Extent n, const R* x);)

// The first NaN, or else the first largest or smallest |re| + |im|. n is positive.
ROCJS_DECLARE_PER_ISA(template <class T, bool kLargest> Extreme search_loop(Index n, const T* x);)
// The same, but the index is only where that element's stretch starts.
ROCJS_DECLARE_PER_ISA(template <class T, bool kLargest> Extreme search_loop(Strands n, const T* x);)

}  // namespace rocjs::cpu
