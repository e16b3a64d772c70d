// The vector loops of the unblocked factorisations, on contiguous columns. For *.isa.cpp files.
//
// They are inlined, and finish in scalar code rather than with masks, because a factorisation reads
// back at once what it wrote, one row further down, and its columns are often a few elements long.
#pragma once

#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA::columns {

// Elements in one vector.
template <class T>
inline constexpr Index kStep = kLanes<Real<T>> / kParts<T>;

template <class T>
ROCJS_INLINE auto load_at(const T* p) {
  return load(reinterpret_cast<const Real<T>*>(p));
}

template <class T, class V>
ROCJS_INLINE void store_at(T* p, V v) {
  store(reinterpret_cast<Real<T>*>(p), v);
}

// a b + c, rounded as add_product rounds a vector: equal rows then stay equal, and cancel exactly.
template <class T>
ROCJS_INLINE T multiply_add(T a, T b, T c) {
  if constexpr (kIsComplex<T>) {
    return {multiply_add(a.imag(), -b.imag(), multiply_add(a.real(), b.real(), c.real())),
            multiply_add(a.real(), b.imag(), multiply_add(a.imag(), b.real(), c.imag()))};
  } else if constexpr (kIsa == Isa::kScalar) {
    return a * b + c;
  } else if constexpr (sizeof(T) == sizeof(f32)) {
    return __builtin_fmaf(a, b, c);
  } else {
    return __builtin_fma(a, b, c);
  }
}

// x factor + sum.
template <class T, class V>
ROCJS_INLINE V add_product(V x, T factor, V sum) {
  if constexpr (kIsComplex<T>) {
    const V turned = broadcast(factor.imag()) * alternating_signs<Real<T>>();
    return fma(swap_pairs(x), turned, fma(x, broadcast(factor.real()), sum));
  } else {
    return fma(x, broadcast(factor), sum);
  }
}

template <int kVectors, class T>
ROCJS_INLINE void add_combination_to_vectors(Index k, const T* x, Index ldx, const T* factors,
                                             T* y) {
  Vector<Real<T>> sums[kVectors];
  ROCJS_UNROLL
  for (int v = 0; v < kVectors; ++v) sums[v] = load_at(y + v * kStep<T>);
  for (Index l = 0; l < k; ++l, x += ldx) {
    ROCJS_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      sums[v] = add_product(load_at(x + v * kStep<T>), factors[l], sums[v]);
    }
  }
  ROCJS_UNROLL
  for (int v = 0; v < kVectors; ++v) store_at(y + v * kStep<T>, sums[v]);
}

// y += X factors, for an m x k X.
template <class T>
ROCJS_INLINE void add_combination(Index m, Index k, const T* x, Index ldx, const T* factors, T* y) {
  Index i = 0;
  for (; i + 4 * kStep<T> <= m; i += 4 * kStep<T>) {
    add_combination_to_vectors<4>(k, x + i, ldx, factors, y + i);
  }
  for (; i + kStep<T> <= m; i += kStep<T>) {
    add_combination_to_vectors<1>(k, x + i, ldx, factors, y + i);
  }
  for (; i < m; ++i) {
    T sum = y[i];
    for (Index l = 0; l < k; ++l) sum = multiply_add(x[i + l * ldx], factors[l], sum);
    y[i] = sum;
  }
}

// x^H y.
template <class T>
ROCJS_INLINE T inner_product(Index m, const T* x, const T* y) {
  using R = Real<T>;
  R re = 0;
  R im = 0;
  Index i = 0;
  if (m >= 2 * kStep<T>) {
    Vector<R> straight[4] = {};
    Vector<R> crossed[4] = {};
    const auto add = [&](int v) __attribute__((always_inline)) {
      const auto left = load_at(x + i + v * kStep<T>);
      const auto right = load_at(y + i + v * kStep<T>);
      straight[v] = fma(left, right, straight[v]);
      if constexpr (kIsComplex<T>) crossed[v] = fma(left, swap_pairs(right), crossed[v]);
    };
    for (; i + 4 * kStep<T> <= m; i += 4 * kStep<T>) {
      ROCJS_UNROLL
      for (int v = 0; v < 4; ++v) add(v);
    }
    for (; i + kStep<T> <= m; i += kStep<T>) add(0);
    const auto real = (straight[0] + straight[1]) + (straight[2] + straight[3]);
    const auto imaginary = (crossed[0] + crossed[1]) + (crossed[2] + crossed[3]);
    ROCJS_UNROLL
    for (Index lane = 0; lane < kLanes<R>; lane += 2) {
      re += real[lane] + real[lane + 1];
      im += imaginary[lane] - imaginary[lane + 1];
    }
  }
  if constexpr (kIsComplex<T>) {
    T sum{re, im};
    for (; i < m; ++i) sum = multiply_add(T{x[i].real(), -x[i].imag()}, y[i], sum);
    return sum;
  } else {
    for (; i < m; ++i) re = multiply_add(x[i], y[i], re);
    return re;
  }
}

// The BLAS's measure for pivots: |re| + |im|.
template <class T>
ROCJS_INLINE Real<T> magnitude(T x) {
  if constexpr (kIsComplex<T>) {
    return std::abs(x.real()) + std::abs(x.imag());
  } else {
    return std::abs(x);
  }
}

// The largest magnitude, NaNs aside.
template <class T>
ROCJS_INLINE Real<T> largest_magnitude(Index m, const T* x) {
  using R = Real<T>;
  R largest = 0;
  Index i = 0;
  if (m >= 2 * kStep<T>) {
    Vector<R> lanes[2] = {};
    for (; i + 2 * kStep<T> <= m; i += 2 * kStep<T>) {
      ROCJS_UNROLL
      for (int v = 0; v < 2; ++v) {
        auto size = absolute(load_at(x + i + v * kStep<T>));
        if constexpr (kIsComplex<T>) size += swap_pairs(size);
        lanes[v] = larger(size, lanes[v]);
      }
    }
    const auto both = larger(lanes[0], lanes[1]);
    ROCJS_UNROLL
    for (Index lane = 0; lane < kLanes<R>; ++lane) largest = larger<R>(both[lane], largest);
  }
  for (; i < m; ++i) largest = larger(magnitude(x[i]), largest);
  return largest;
}

// x /= divisor. No reciprocal is taken of anything that may be tiny or huge.
template <class T>
ROCJS_INLINE void divide(Index m, T* x, T divisor) {
  using R = Real<T>;
  Index i = 0;
  if constexpr (kIsComplex<T>) {
    const R size = larger(std::abs(divisor.real()), std::abs(divisor.imag()));
    const R re = divisor.real() / size;
    const R im = divisor.imag() / size;
    const R square = re * re + im * im;
    const T turn{re / square, -im / square};
    for (; i + kStep<T> <= m; i += kStep<T>) {
      store_at(x + i, add_product(load_at(x + i) / broadcast(size), turn, Vector<R>{}));
    }
    for (; i < m; ++i) x[i] = multiply_add(T{x[i].real() / size, x[i].imag() / size}, turn, T{});
  } else {
    for (; i + kStep<T> <= m; i += kStep<T>) store(x + i, load(x + i) / broadcast(divisor));
    for (; i < m; ++i) x[i] /= divisor;
  }
}

}  // namespace rocjs::cpu::ROCJS_ISA::columns
