// Triangular solves, by substitution in blocks.
#pragma once

#include <cmath>

#include "level2/multiply.hpp"

namespace rocjs::cpu::level2 {

// Smith's division: the divisor is never squared, so it may be very large or very small.
template <class T>
T quotient(T x, T divisor) {
  if constexpr (kIsComplex<T>) {
    if (std::abs(divisor.real()) < std::abs(divisor.imag())) {
      x = {x.imag(), -x.real()};
      divisor = {divisor.imag(), -divisor.real()};
    }
    const Real<T> ratio = divisor.imag() / divisor.real();
    return T(x.real() + x.imag() * ratio, x.imag() - x.real() * ratio) /
           (divisor.real() + divisor.imag() * ratio);
  } else {
    return x / divisor;
  }
}

template <class T>
class Substitution {
 public:
  Substitution(const Context& context, Fill fill, Transpose trans, Diagonal diag,
               const Storage<const T>& a, T* x)
      : context_(context),
        job_{a.strict(fill), flow_of(trans), trans == Transpose::kConjugate, T{-1}, x, x},
        above_(fill == Fill::kUpper),
        forward_(above_ == (job_.flow == Flow::kDot)),
        unit_(diag == Diagonal::kUnit) {}

  void solve() const {
    const auto in_groups = [&](Range panel) {
      in_blocks(panel, kColumnGroup, [&](Range group) { by_element(group); });
    };
    const Range all = job_.a.columns;
    if (bytes_at_most(job_.a) < kLeastPanelledBytes) return in_groups(all);
    in_blocks(all, kPanel, in_groups);
  }

 private:
  // What lies beside a panel of this many columns is enough to share between threads.
  static constexpr Index kPanel = 128;
  static constexpr Index kLeastPanelledBytes = Index{4} << 20;

  // Either way A is read down its columns. Transposed, a block first takes in the unknowns that
  // were solved before it; otherwise it is taken out of those that come after it.
  template <class Solve>
  void in_blocks(Range range, Index width, const Solve& solve_block) const {
    for (Index done = 0; done < range.size(); done += width) {
      const Index size = std::min(width, range.size() - done);
      const Index begin = forward_ ? range.begin + done : range.end - done - size;
      const Range block{begin, begin + size};
      const Range beside = above_ ? Range{std::max(range.begin, begin - job_.a.upper), begin}
                                  : Range{block.end, std::min(range.end, block.end + job_.a.lower)};
      Product<T> update = job_;
      update.a = job_.a.within(beside, block);
      const Context& context = width == kPanel ? context_ : serial_;
      if (job_.flow == Flow::kAxpy) solve_block(block);
      if (beside.size() > 0) accumulate(context, update, T{1});
      if (job_.flow == Flow::kDot) solve_block(block);
    }
  }

  void by_element(Range block) const {
    const Storage<const T> a = job_.a.within(block, block);
    T* const x = job_.y;
    for (Index done = 0; done < block.size(); ++done) {
      const Index j = forward_ ? block.begin + done : block.end - 1 - done;
      const T* column = a.column(j);
      const Range rows = a.rows_of(j);
      T unknown = x[j];
      if (job_.flow == Flow::kDot) {
        // The unknown that was solved last comes last, so that little waits for it.
        for (Index k = 0; k < rows.size(); ++k) {
          const Index i = forward_ ? rows.begin + k : rows.end - 1 - k;
          unknown -= product(conjugate_if(job_.conjugate, column[i]), x[i]);
        }
      }
      if (!unit_) unknown = quotient(unknown, conjugate_if(job_.conjugate, column[j]));
      x[j] = unknown;
      if (job_.flow == Flow::kAxpy) {
        for (Index i = rows.begin; i < rows.end; ++i) x[i] -= product(column[i], unknown);
      }
    }
  }

  const Context& context_;
  Context serial_ = context_.serial();
  Product<T> job_;  // subtracts the part of op(A) x that is off the diagonal from x
  bool above_;
  bool forward_;
  bool unit_;
};

// Overwrites x, the right-hand side, with the solution of op(A) x = b.
template <class T>
void solve_triangular(const Context& context, Fill fill, Transpose trans, Diagonal diag,
                      const Storage<const T>& a, Strided<T> x) {
  if (a.rows.end == 0) return;
  const Contiguous unknowns(context.isa, a.rows.end, x);
  Substitution<T>(context, fill, trans, diag, a, unknowns.data()).solve();
  unknowns.write_back();
}

}  // namespace rocjs::cpu::level2
