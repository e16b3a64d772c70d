// The kernel of trsm's and trmm's diagonal blocks. Each lane of a vector is another right-hand
// side, so substitution is vectorised whatever the side, triangle and transpose. A tile first takes
// the product with the columns of X on one side of it, as in GEMM, and then does its own small
// triangle in registers.
#pragma once

#include "level3/kernels.hpp"
#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class T, int kVectors, bool kLower>
class SweepTile {
  using R = Real<T>;
  using V = Vector<R>;
  static constexpr int kColumns = kTileBroadcasts / kParts<T>;
  // One step in k of a panel of X, and of the triangle.
  static constexpr Index kXStep = kTileVectors * kLanes<R>;
  static constexpr Index kTStep = kTileBroadcasts;

 public:
  // Sweeps kVectors vectors of each column of the panel, from `x` on. A solve needs the other
  // columns after their turn, and a product before it.
  static void run(const Sweep& sweep, R* x) {
    const Index order = sweep.order;
    const Index last = (order - 1) / kColumns * kColumns;
    for (Index done = 0; done < order; done += kColumns) {
      const Index j = sweep.solve == kLower ? done : last - done;
      const R* t = static_cast<const R*>(sweep.triangle) + j * order * kParts<T>;
      SweepTile tile(sweep, j, x + j * kXStep, t + j * kTStep);
      const Index first = kLower ? 0 : j + tile.columns_;
      tile.accumulate(x + first * kXStep, t + first * kTStep, kLower ? j : order - first);
      if (sweep.solve) {
        tile.solve(static_cast<const R*>(sweep.divisors) + j);
      } else {
        tile.multiply();
      }
    }
  }

 private:
  ROCJS_INLINE SweepTile(const Sweep& sweep, Index j, R* x, const R* t)
      : columns_(sweep.order - j < kColumns ? sweep.order - j : kColumns),
        unit_(sweep.unit),
        alpha_(static_cast<const R*>(sweep.alpha)),
        x_(x),
        t_(t) {}

  template <class Body>
  ROCJS_INLINE static void each_vector(const Body& body) {
    ROCJS_UNROLL
    for (int v = 0; v < kVectors; ++v) body(v);
  }

  // The column that has turn `turn`. It depends on those with earlier turns.
  static constexpr int column_of(int turn) { return kLower ? turn : kColumns - 1 - turn; }

  ROCJS_INLINE static V times_i(V z) { return swap_pairs(z) * alternating_signs<R>(); }

  // sum + z factor
  ROCJS_INLINE static V add_product(V sum, V z, const R* factor) {
    sum = fma(z, broadcast(factor[0]), sum);
    if constexpr (kIsComplex<T>) sum = fma(times_i(z), broadcast(factor[1]), sum);
    return sum;
  }

  // As in GEMM, a scalar with no imaginary part acts as a real one.
  ROCJS_INLINE static V scaled(V z, const R* scalar) {
    const V real = z * broadcast(scalar[0]);
    if (!kIsComplex<T> || scalar[1] == 0) return real;
    return fma(times_i(z), broadcast(scalar[1]), real);
  }

  [[nodiscard]] ROCJS_INLINE R* x_at(int column, int v) const {
    return x_ + column * kXStep + v * kLanes<R>;
  }
  [[nodiscard]] ROCJS_INLINE const R* t_at(int row, int column) const {
    return t_ + column * kTStep + row * kParts<T>;
  }

  ROCJS_INLINE void accumulate(const R* x, const R* t, Index depth) {
    V sums[kTileBroadcasts][kVectors];
    ROCJS_UNROLL
    for (auto& column : sums) each_vector([&](int v) { column[v] = broadcast(R{0}); });
#pragma GCC unroll 2
    for (; depth > 0; --depth, x += kXStep, t += kTStep) {
      V step[kVectors];
      each_vector([&](int v) { step[v] = load(x + v * kLanes<R>); });
      ROCJS_UNROLL
      for (int c = 0; c < kTileBroadcasts; ++c) {
        const V factor = broadcast(t[c]);
        each_vector([&](int v) { sums[c][v] = fma(step[v], factor, sums[c][v]); });
      }
    }
    ROCJS_UNROLL
    for (int c = 0; c < kColumns; ++c) {
      each_vector([&](int v) {
        sums_[c][v] = sums[c * kParts<T>][v];
        if constexpr (kIsComplex<T>) sums_[c][v] += times_i(sums[c * 2 + 1][v]);
      });
    }
  }

  // Adds the multiples of z, a vector of the column whose turn it is, to the columns after it.
  ROCJS_INLINE void spread(int turn, int v, V z) {
    ROCJS_UNROLL
    for (int later = 0; later < kColumns; ++later) {
      const int c = column_of(later);
      if (later > turn) sums_[c][v] = add_product(sums_[c][v], z, t_at(c, column_of(turn)));
    }
  }

  ROCJS_INLINE void solve(const R* divisors) {
    ROCJS_UNROLL
    for (int turn = 0; turn < kColumns; ++turn) {
      const int c = column_of(turn);
      if (c >= columns_) continue;
      ROCJS_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        V z = scaled(load(x_at(c, v)), alpha_) - sums_[c][v];
        if (!unit_) z = (kIsComplex<T> ? scaled(z, t_at(c, c)) : z) / broadcast(divisors[c]);
        store(x_at(c, v), z);
        spread(turn, v, z);
      }
    }
  }

  ROCJS_INLINE void multiply() {
    ROCJS_UNROLL
    for (int turn = 0; turn < kColumns; ++turn) {
      const int c = column_of(turn);
      if (c >= columns_) continue;
      ROCJS_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        const V z = load(x_at(c, v));
        const V sum =
            kIsComplex<T> && unit_ ? sums_[c][v] + z : add_product(sums_[c][v], z, t_at(c, c));
        store(x_at(c, v), scaled(sum, alpha_));
        spread(turn, v, z);
      }
    }
  }

  Index columns_;
  bool unit_;
  const R* alpha_;
  R* x_;
  const R* t_;
  V sums_[kColumns][kVectors];
};

template <class T>
void sweep_panel(const Sweep& sweep) {
  using R = Real<T>;
  R* x = static_cast<R*>(sweep.panel);
  const Index reals = sweep.rows * kParts<T>;
  if (reals > (kTileVectors - 1) * kLanes<R>) {
    if (sweep.lower) return SweepTile<T, kTileVectors, true>::run(sweep, x);
    return SweepTile<T, kTileVectors, false>::run(sweep, x);
  }
  const auto run = sweep.lower ? SweepTile<T, 1, true>::run : SweepTile<T, 1, false>::run;
  for (Index i = 0; i < reals; i += kLanes<R>) run(sweep, x + i);
}

}  // namespace rocjs::cpu::ROCJS_ISA
