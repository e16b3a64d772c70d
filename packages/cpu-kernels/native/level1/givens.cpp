// The routines that make plane rotations. Each reads all of its inputs before it writes.
#include <algorithm>
#include <cmath>
#include <limits>

#include "element.hpp"
#include "rocjs/cpu/level1.hpp"

namespace rocjs::cpu {
namespace {

// A power of two near the larger part of z. Dividing by it is exact, and makes squares safe.
f64 scale_of(cf64 z) {
  using Limits = std::numeric_limits<f64>;
  const f64 larger = std::max(std::abs(z.real()), std::abs(z.imag()));
  const f64 power = __builtin_bit_cast(f64, __builtin_bit_cast(i64, larger) & i64{0x7ff} << 52);
  return std::clamp(power, Limits::min(), 1 / Limits::min());
}

f64 squared(cf64 z) { return z.real() * z.real() + z.imag() * z.imag(); }

// As in LAPACK 3.10, r has the sign of the larger of a and b.
template <class R>
void real_rotation(f64 f, f64 g, R* a, R* b, R* c, R* s) {
  const f64 scale = scale_of({f, g});
  const bool f_is_larger = std::abs(f) > std::abs(g);
  const f64 r = std::copysign(std::sqrt(squared({f / scale, g / scale})), f_is_larger ? f : g);
  const auto cosine = static_cast<R>(f == 0 ? 0 : f / scale / r);
  const auto sine = static_cast<R>(f == 0 ? 1 : g / scale / r);
  *a = static_cast<R>(r * scale);
  *b = f_is_larger ? sine : cosine != 0 ? 1 / cosine : 1;
  *c = cosine;
  *s = sine;
}

// r has the phase of a, which is found at a's own scale in case b is far larger.
template <class R, class T>
void complex_rotation(cf64 f, cf64 g, T* a, R* c, T* s) {
  const f64 f_scale = scale_of(f);
  const f64 f_size = std::sqrt(squared(f / f_scale));
  const cf64 phase = f == 0.0 ? 1.0 : f / f_scale / f_size;
  const f64 scale = std::max(f_scale, scale_of(g));
  const f64 r = std::sqrt(squared(f / scale) + squared(g / scale));
  const cf64 h = g / scale / r;
  *a = T(phase * r * scale);
  *c = static_cast<R>(f_size / r * (f_scale / scale));
  *s = T(cf64(phase.real() * h.real() + phase.imag() * h.imag(),
              phase.imag() * h.real() - phase.real() * h.imag()));
}

// One row of a modified rotation: its weight, its entries of H, and its result.
template <class T>
struct Row {
  T d = 0;
  T h1 = 0;
  T h2 = 0;
  T x = 0;

  // Moves powers of two from the weight to the rest until it is near 1. Says whether it did.
  bool rescale() {
    constexpr T kGamma = 4096;
    constexpr T kLimit = kGamma * kGamma;
    bool moved = false;
    while (d != 0 && std::isfinite(d) && (std::abs(d) <= 1 / kLimit || std::abs(d) >= kLimit)) {
      const T factor = std::abs(d) < 1 ? 1 / kGamma : kGamma;
      *this = {d / (factor * factor), h1 * factor, h2 * factor, x * factor};
      moved = true;
    }
    return moved;
  }
};

}  // namespace

template <class T, class R>
void rotg(const Context&, T* a, T* b, R* c, T* s) {
  if (*b == T{0}) {
    *c = 1;
    *s = 0;
  } else if constexpr (kIsComplex<T>) {
    complex_rotation(*a, *b, a, c, s);
  } else {
    real_rotation(*a, *b, a, b, c, s);
  }
}

template <class T>
void rotmg(const Context&, T* d1, T* d2, T* x1, const T* y1, T* param) {
  const T p1 = *d1 * *x1;
  const T p2 = *d2 * *y1;
  const T q1 = p1 * *x1;
  const T q2 = p2 * *y1;
  const bool negative = *d1 < 0;
  if (!negative && p2 == 0) {
    param[0] = -2;
    return;
  }
  // Where there is no such rotation, everything becomes 0.
  Row<T> top;
  Row<T> bottom;
  T flag = -1;
  if (!negative && std::abs(q1) > std::abs(q2)) {
    const T h21 = -*y1 / *x1;
    const T h12 = p2 / p1;
    if (const T u = 1 - h12 * h21; u > 0) {
      top = {*d1 / u, 1, h12, *x1 * u};
      bottom = {*d2 / u, h21, 1};
      flag = 0;
    }
  } else if (!negative && !(q2 < 0)) {
    const T h11 = p1 / p2;
    const T h22 = *x1 / *y1;
    const T u = 1 + h11 * h22;
    top = {*d2 / u, h11, 1, *y1 * u};
    bottom = {*d1 / u, -1, h22};
    flag = 1;
  }
  if (top.rescale()) flag = -1;
  if (bottom.rescale()) flag = -1;

  *d1 = top.d;
  *d2 = bottom.d;
  *x1 = top.x;
  param[0] = flag;
  if (flag != 0) {
    param[1] = top.h1;
    param[4] = bottom.h2;
  }
  if (flag != 1) {
    param[2] = bottom.h1;
    param[3] = top.h2;
  }
}

template decltype(rotg<f32, f32>) rotg<f32, f32>;
template decltype(rotg<f64, f64>) rotg<f64, f64>;
template decltype(rotg<cf32, f32>) rotg<cf32, f32>;
template decltype(rotg<cf64, f64>) rotg<cf64, f64>;
template decltype(rotmg<f32>) rotmg<f32>;
template decltype(rotmg<f64>) rotmg<f64>;

}  // namespace rocjs::cpu
