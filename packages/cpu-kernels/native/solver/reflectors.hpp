// Panels of Householder reflectors in compact WY form: Q = I - V T V^H, with T upper triangular.
#pragma once

#include <memory>

#include "solver/block.hpp"
#include "solver/unblocked.hpp"

namespace rocjs::cpu::solver {

// Uninitialised memory for one block.
template <class T>
class Scratch {
 public:
  explicit Scratch(Index elements) : parts_(new Real<T>[elements * kParts<T>]) {}

  [[nodiscard]] Block<T> block(Index rows, Index columns) const {
    return {reinterpret_cast<T*>(parts_.get()), rows, columns, rows};
  }

 private:
  std::unique_ptr<Real<T>[]> parts_;
};

// Factors and applies panels of up to `width` reflectors, with gemm alone.
template <class T>
class Reflectors {
 public:
  // `reach` is the most columns, or from the right the most rows, that a panel is applied to.
  Reflectors(const Context& context, Index width, Index reach)
      : context_(context),
        triangle_(width * width),
        overlaps_(width * std::max(width, reach)),
        weights_(width * std::max(width, reach)) {}

  // Leaves R and V in a panel that is no wider than tall. Without `whole_t`, `t` is only scratch.
  // NOLINTNEXTLINE(misc-no-recursion): as deep as the logarithm of the width
  void factor(Block<T> panel, T* tau, Block<T> t, bool whole_t) const {
    const Index width = panel.columns;
    if (width <= kUnit) {
      clear(t);
      return unblocked<T>(context_).qr(panel.rows, width, panel.data, panel.ld, tau,
                                       whole_t ? t.data : nullptr, t.ld);
    }
    const Index cut = halve(width, kUnit);
    const Block<T> first = t.part(0, 0, cut, cut);
    const Block<T> second = t.from(cut, cut);
    factor(panel.left(cut), tau, first, true);
    apply_left(kAdjoint, panel.left(cut), first, panel.from(0, cut));
    factor(panel.from(cut, cut), tau + cut, second, whole_t);
    if (!whole_t) return;

    // The corner of T is -T1 V1^H V2 T2.
    const Exposed v(panel.from(cut, cut), triangle_);
    const Block<T> corner = t.top(cut).from(0, cut);
    const Block<T> partial = weights_.block(cut, width - cut);
    product(context_, 1, kAdjoint, panel.left(cut).from(cut, 0), kAsIs, v.block, 0, corner);
    product(context_, 1, kAsIs, first, kAsIs, corner, 0, partial);
    product(context_, -1, kAsIs, partial, kAsIs, second, 0, corner);
    clear(t.left(cut).from(cut, 0));
  }

  // C = op(Q) C.
  void apply_left(Transpose trans, Block<T> panel, Block<T> t, Block<T> c) const {
    const Exposed v(panel, triangle_);
    const Block<T> overlaps = overlaps_.block(panel.columns, c.columns);
    const Block<T> weights = weights_.block(panel.columns, c.columns);
    product(context_, 1, kAdjoint, v.block, kAsIs, c, 0, overlaps);
    product(context_, 1, trans, t, kAsIs, overlaps, 0, weights);
    product(context_, -1, kAsIs, v.block, kAsIs, weights, 1, c);
  }

  // C = C Q.
  void apply_right(Block<T> panel, Block<T> t, Block<T> c) const {
    const Exposed v(panel, triangle_);
    const Block<T> overlaps = overlaps_.block(c.rows, panel.columns);
    const Block<T> weights = weights_.block(c.rows, panel.columns);
    product(context_, 1, kAsIs, c, kAsIs, v.block, 0, overlaps);
    product(context_, 1, kAsIs, overlaps, kAsIs, t, 0, weights);
    product(context_, -1, kAsIs, weights, kAdjoint, v.block, 1, c);
  }

 private:
  static constexpr Index kUnit = kUnblockedColumns / 2;

  // While it lives, a panel holds V's implied ones and zeros in place of R.
  struct Exposed {
    Exposed(Block<T> panel, const Scratch<T>& scratch)
        : block(panel), r(scratch.block(panel.columns, panel.columns)) {
      for (Index j = 0; j < r.columns; ++j) {
        std::copy_n(&block(0, j), j + 1, &r(0, j));
        std::fill_n(&block(0, j), j, T{0});
        block(j, j) = T{1};
      }
    }
    Exposed(const Exposed&) = delete;
    Exposed& operator=(const Exposed&) = delete;
    ~Exposed() {
      for (Index j = 0; j < r.columns; ++j) std::copy_n(&r(0, j), j + 1, &block(0, j));
    }

    Block<T> block;
    Block<T> r;
  };

  const Context& context_;
  Scratch<T> triangle_;
  Scratch<T> overlaps_;
  Scratch<T> weights_;
};

}  // namespace rocjs::cpu::solver
