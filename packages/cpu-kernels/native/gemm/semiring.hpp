// What the micro-kernel adds and multiplies with. Each semiring has
//
//   kZero<R>                  the sum of no terms
//   add(x, y)
//   multiply_add(a, b, sum)
#pragma once

#include <limits>

#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// A semiring whose packed A has an offset cancels it by what each column's sums start from. The
// tile finds those in the place of alpha.
template <class Semiring, class T, int kColumns>
concept HasColumnStarts = requires(T (&starts)[kColumns]) {
  Semiring::column_starts(starts, 0, starts);
};

struct Plus {
  template <class R>
  static constexpr R kZero = 0;
  ROCJS_INLINE static auto add(auto x, auto y) { return x + y; }
};

// Min and Max give y unless x is strictly beyond it, so a sum passes over terms that are NaN.
struct Min {
  template <class R>
  static constexpr R kZero = std::numeric_limits<R>::infinity();
  ROCJS_INLINE static auto add(auto x, auto y) { return smaller(x, y); }
};

struct Max {
  template <class R>
  static constexpr R kZero = -std::numeric_limits<R>::infinity();
  ROCJS_INLINE static auto add(auto x, auto y) { return larger(x, y); }
};

struct PlusTimes : Plus {
  ROCJS_INLINE static auto multiply_add(auto a, auto b, auto sum) { return fma(a, b, sum); }
};

// A word holds two steps in k, as 16-bit integers. Nothing saturates: sums wrap.
struct PlusPairs : Plus {
  ROCJS_INLINE static Words multiply_add(Words a, Words b, Words sum) {
    return add_pair_products(a, b, sum);
  }
};

// Adds as Outer does, and multiplies as Inner adds: Tropical<Min, Plus> is the min-plus semiring.
template <class Outer, class Inner>
struct Tropical : Outer {
  ROCJS_INLINE static auto multiply_add(auto a, auto b, auto sum) {
    return Outer::add(Inner::add(a, b), sum);
  }
};

}  // namespace rocjs::cpu::ROCJS_ISA
