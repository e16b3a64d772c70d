// The routines that update vectors element by element.
#include <cstdlib>
#include <cstring>
#include <functional>
#include <tuple>

#include "arithmetic.hpp"
#include "level1/loops.hpp"
#include "level1/sharing.hpp"
#include "level1/strided.hpp"
#include "rocjs/cpu/level1.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

using level1::Strided;

template <class A, class W>
W times(A a, W x) {
  if constexpr (kIsComplex<A>) {
    return product(a, x);
  } else {
    return a * x;
  }
}

// Calls pass(first, count) on ranges that cover n elements, a thread for each.
template <class Pass>
void share(const Context& context, Index n, Index bytes, const Pass& pass) {
  const Index threads = level1::threads_for_pass(context, n, bytes);
  if (threads == 1) return pass(0, n);
  constexpr Index kWholeLines = 64;
  const Index size = round_up(ceil_div(n, threads), kWholeLines);
  context.parallel(ceil_div(n, size),
                   [&](Index task) { pass(task * size, std::min(size, n - task * size)); });
}

// Whether updating the pairs (x[i], y[i]) in any order gives the same result.
template <class T>
bool independent(Index n, const T* x, Index incx, const T* y, Index incy) {
  if (incx == 0 || incy == 0) return false;
  // By the end of the last element, since complex vectors may share half of one.
  const auto below = [n](const T* low, Index inc, const T* high) {
    return std::less_equal<>()(low + (n - 1) * std::abs(inc) + 1, high);
  };
  return below(x, incx, y) || below(y, incy, x) || (x == y && incx == incy);
}

// Updates two vectors with contiguous(count, x, y) where it can, or else with one(x[i], y[i]).
template <class X, class T, class Contiguous, class One>
void update_pairs(const Context& context, Index n, X* x, Index incx, T* y, Index incy,
                  const Contiguous& contiguous, const One& one) {
  if (n <= 0) return;
  const bool any_order = independent(n, x, incx, y, incy);
  if (any_order && incx == incy && std::abs(incx) == 1) {
    return share(context, n, 2 * sizeof(T),
                 [&](Index first, Index count) { contiguous(count, x + first, y + first); });
  }
  const auto in_order = [u = Strided(x, n, incx), v = Strided(y, n, incy), one](Index first,
                                                                                Index count) {
    // Copies, which the stores cannot be taken to change.
    const auto [xs, ys, update] = std::tuple(u, v, one);
#pragma GCC unroll 4
    for (Index i = first; i < first + count; ++i) update(xs[i], ys[i]);
  };
  any_order ? share(context, n, 2 * sizeof(T), in_order) : in_order(0, n);
}

// A real coefficient W acts on complex elements as on twice as many real ones.
template <class W, class T>
using SeenBy = std::conditional_t<kIsComplex<W>, T, Real<T>>;

template <class T, class W>
void rotate(const Context& context, Index n, T* x, Index incx, T* y, Index incy,
            const Rotation<W>& h) {
  using E = SeenBy<W, T>;
  const auto contiguous = [&](Index count, T* u, T* v) {
    ROCJS_FOR_ISA(context.isa, rot_loop<E>)
    (count * (kParts<T> / kParts<E>), h, reinterpret_cast<E*>(u), reinterpret_cast<E*>(v));
  };
  update_pairs(context, n, x, incx, y, incy, contiguous, [h](T& u, T& v) {
    const Wide<T> old_u(u);
    const Wide<T> old_v(v);
    v = T(times(h.yx, old_u) + h.yy * old_v);
    u = T(times(h.xy, old_v) + h.xx * old_u);
  });
}

}  // namespace

template <class Alpha, class T>
void axpy(const Context& context, Index n, Alpha alpha, const T* x, Index incx, T* y, Index incy) {
  const Wide<T> a(alpha);
  if (a == Wide<T>{0}) return;
  update_pairs(
      context, n, x, incx, y, incy,
      [&](Index count, const T* u, T* v) {
        ROCJS_FOR_ISA(context.isa, axpy_loop<T>)(count, a, u, v);
      },
      [a](const T& u, T& v) { v = T(times(a, Wide<T>(u)) + Wide<T>(v)); });
}

template <class Alpha, class T>
void scal(const Context& context, Index n, Alpha alpha, T* x, Index incx) {
  using E = SeenBy<Alpha, T>;
  const Wide<Alpha> a(alpha);
  if (n <= 0 || incx <= 0 || a == Wide<Alpha>{1}) return;
  share(context, n, sizeof(T), [&context, a, x, incx](Index first, Index count) {
    if (incx == 1) {
      return ROCJS_FOR_ISA(context.isa, scal_loop<E>)(count * (kParts<T> / kParts<E>), a,
                                                      reinterpret_cast<E*>(x + first));
    }
    const Wide<Alpha> factor = a;
#pragma GCC unroll 4
    for (Index i = first; i < first + count; ++i)
      x[i * incx] = T(times(factor, Wide<T>(x[i * incx])));
  });
}

template <class T>
void copy(const Context& context, Index n, const T* x, Index incx, T* y, Index incy) {
  update_pairs(
      context, n, x, incx, y, incy,
      [](Index count, const T* u, T* v) { std::memmove(v, u, count * sizeof(T)); },
      [](const T& u, T& v) { v = T(u); });
}

template <class T>
void swap(const Context& context, Index n, T* x, Index incx, T* y, Index incy) {
  const auto contiguous = [&](Index count, T* u, T* v) {
    ROCJS_FOR_ISA(context.isa, swap_loop<Real<T>>)(count * kParts<T>, reals(u), reals(v));
  };
  update_pairs(context, n, x, incx, y, incy, contiguous, [](T& u, T& v) { std::swap(u, v); });
}

template <class T, class C, class S>
void rot(const Context& context, Index n, T* x, Index incx, T* y, Index incy, C c, S s) {
  const auto cosine = std::real(Wide<C>(c));
  const Wide<S> sine(s);
  Rotation<Wide<S>> h{cosine, sine, -sine, cosine};
  if constexpr (kIsComplex<S>) h.yx = -std::conj(sine);
  rotate(context, n, x, incx, y, incy, h);
}

template <class T>
void rotm(const Context& context, Index n, T* x, Index incx, T* y, Index incy, const T* param) {
  if (n <= 0 || param[0] == -2) return;
  const Rotation<T> h = param[0] < 0    ? Rotation<T>{param[1], param[3], param[2], param[4]}
                        : param[0] == 0 ? Rotation<T>{1, param[3], param[2], 1}
                                        : Rotation<T>{param[1], 1, -1, param[4]};
  rotate(context, n, x, incx, y, incy, h);
}

#define ROCJS_SCALED_BY(Alpha, T)                   \
  template decltype(axpy<Alpha, T>) axpy<Alpha, T>; \
  template decltype(scal<Alpha, T>) scal<Alpha, T>
#define ROCJS_NARROW_UPDATES(T) \
  ROCJS_SCALED_BY(T, T);        \
  ROCJS_SCALED_BY(f32, T);      \
  template decltype(rot<T, T, T>) rot<T, T, T>
#define ROCJS_UPDATES(T)              \
  ROCJS_SCALED_BY(T, T);              \
  template decltype(copy<T>) copy<T>; \
  template decltype(swap<T>) swap<T>; \
  template decltype(rot<T, T, T>) rot<T, T, T>
#define ROCJS_UPDATES_OF_PRECISION(R, C)        \
  ROCJS_UPDATES(R);                             \
  ROCJS_UPDATES(C);                             \
  template decltype(scal<R, C>) scal<R, C>;     \
  template decltype(rot<C, R, R>) rot<C, R, R>; \
  template decltype(rot<C, R, C>) rot<C, R, C>; \
  template decltype(rotm<R>) rotm<R>
ROCJS_NARROW_UPDATES(f16);
ROCJS_NARROW_UPDATES(bf16);
ROCJS_UPDATES_OF_PRECISION(f32, cf32);
ROCJS_UPDATES_OF_PRECISION(f64, cf64);

}  // namespace rocjs::cpu
