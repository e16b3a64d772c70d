// QR in panels, and least squares on top of it.
#include "level3/instantiate.hpp"
#include "rocjs/cpu/solver.hpp"
#include "solver/block.hpp"
#include "solver/reflectors.hpp"

namespace rocjs::cpu {
namespace {

using namespace solver;

// Wider panels make faster products, but the work on T grows with the square of their width.
Index panel_width(Index steps) {
  return std::min<Index>(steps, steps < 160 ? 16 : steps < 640 ? 32 : steps < 1500 ? 64 : 96);
}

template <class T>
void copy_adjoint(Block<T> from, Block<T> to) {
  constexpr Index kTile = 16;
  for (Index first = 0; first < from.rows; first += kTile) {
    const Index end = std::min(from.rows, first + kTile);
    for (Index j = 0; j < from.columns; ++j) {
      for (Index i = first; i < end; ++i) to(j, i) = conjugated(from(i, j));
    }
  }
}

template <class T>
void conjugate(Block<T> a) {
  for (Index j = 0; j < a.columns; ++j) {
    for (Index i = 0; i < a.rows; ++i) a(i, j) = conjugated(a(i, j));
  }
}

// The QR of A or, if A is wide, of A^H, whose adjoint is the LQ that it then leaves in A.
template <class T>
class TallQr {
 public:
  TallQr(const Context& context, Block<T> a, Index nrhs)
      : context_(context),
        a_(a),
        wide_(a.rows < a.columns),
        steps_(std::min(a.rows, a.columns)),
        width_(panel_width(steps_)),
        reflectors_(context, width_, std::max(steps_, nrhs)),
        t_(width_ * steps_),
        copy_(wide_ ? a.columns * width_ : 0) {
    const Scratch<T> tau(width_);
    for (Index j = 0; j < steps_; j += width_) {
      const Block<T> v = panel(j);
      const Index next = j + v.columns;
      reflectors_.factor(v, tau.block(width_, 1).data, t(j), true);
      if (wide_) copy_adjoint(v, a.from(j, j));
      if (next == steps_) break;
      if (wide_) {
        reflectors_.apply_right(v, t(j), a.from(next, j));
      } else {
        reflectors_.apply_left(kAdjoint, v, t(j), a.from(j, next));
      }
    }
  }

  // X = inv(R) Q^H B, in B's first rows.
  void solve_least_squares(Block<T> b) const {
    for (Index j = 0; j < steps_; j += width_) {
      reflectors_.apply_left(kAdjoint, panel(j), t(j), b.from(j, 0));
    }
    divide_by_triangle(wide_ ? kAdjoint : kAsIs, b);
  }

  // X = Q inv(R^H) B, from B's first rows.
  void solve_least_norm(Block<T> b) const {
    divide_by_triangle(wide_ ? kAsIs : kAdjoint, b);
    clear(b.from(steps_, 0));
    for (Index j = (steps_ - 1) / width_ * width_; j >= 0; j -= width_) {
      reflectors_.apply_left(kAsIs, panel(j), t(j), b.from(j, 0));
    }
  }

 private:
  [[nodiscard]] Index width_at(Index j) const { return std::min(width_, steps_ - j); }

  [[nodiscard]] Block<T> t(Index j) const {
    return t_.block(width_, steps_).part(0, j, width_at(j), width_at(j));
  }

  [[nodiscard]] Block<T> panel(Index j) const {
    if (!wide_) return a_.from(j, j).left(width_at(j));
    const Block<T> copy = copy_.block(a_.columns - j, width_at(j));
    copy_adjoint(a_.from(j, j).top(copy.columns), copy);
    return copy;
  }

  void divide_by_triangle(Transpose trans, Block<T> b) const {
    solve(context_, Side::kLeft, wide_ ? Fill::kLower : Fill::kUpper, trans, Diagonal::kStored,
          a_.data, a_.ld, b.top(steps_));
  }

  const Context& context_;
  Block<T> a_;
  bool wide_;
  Index steps_;
  Index width_;
  Reflectors<T> reflectors_;
  Scratch<T> t_;
  Scratch<T> copy_;
};

}  // namespace

template <class T>
void geqrf(const Context& context, Index m, Index n, T* a, Index lda, T* tau) {
  const Index steps = std::min(m, n);
  if (steps == 0) return;
  if (n <= kUnblockedColumns) return unblocked<T>(context).qr(m, n, a, lda, tau, nullptr, 0);
  const Block<T> whole{a, m, n, lda};
  const Index most = panel_width(steps);
  const Reflectors<T> reflectors(context, most, n);
  const Scratch<T> scratch(most * most);
  for (Index j = 0; j < steps; j += most) {
    const Index width = std::min(most, steps - j);
    const Block<T> panel = whole.from(j, j).left(width);
    const Block<T> t = scratch.block(width, width);
    const bool more = j + width < n;
    reflectors.factor(panel, tau + j, t, more);
    if (more) reflectors.apply_left(kAdjoint, panel, t, whole.from(j, j + width));
  }
}

template <class T>
void gels(const Context& context, Transpose trans, Index m, Index n, Index nrhs, T* a, Index lda,
          T* b, Index ldb, i32* info) {
  const Block<T> x{b, std::max(m, n), nrhs, ldb};
  *info = 0;
  if (x.rows == 0 || nrhs == 0) return;
  if (m == 0 || n == 0) return clear(x);
  const TallQr<T> factors(context, {a, m, n, lda}, nrhs);
  *info = first_zero_on_diagonal(std::min(m, n), a, lda);
  if (*info != 0) return;

  // A^T X = B is the conjugate of A^H conj(X) = conj(B).
  const bool mirrored = kIsComplex<T> && trans == Transpose::kTranspose;
  if (mirrored) conjugate(x.top(n));
  if ((m >= n) == (trans == kAsIs)) {
    factors.solve_least_squares(x);
  } else {
    factors.solve_least_norm(x);
  }
  if (mirrored) conjugate(x);
}

ROCJS_INSTANTIATE_SDCZ(geqrf);
ROCJS_INSTANTIATE_SDCZ(gels);

}  // namespace rocjs::cpu
