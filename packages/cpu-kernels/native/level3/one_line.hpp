// Products of one row or one column. gemv reads their matrix half as fast again as the engine does.
#pragma once

#include "element.hpp"
#include "rocjs/cpu/level2.hpp"

namespace rocjs::cpu {

template <class T>
class OneLine {
 public:
  OneLine(Transpose trans_a, Transpose trans_b, Index m, Index n, Index k)
      : trans_a_(trans_a), trans_b_(trans_b), m_(m), n_(n), k_(k) {}

  // gemv cannot conjugate its vector, nor a matrix that it does not transpose.
  [[nodiscard]] bool suits_gemv() const {
    constexpr Index kLeastElements = 256;
    constexpr Index kLeastDotLength = 8;
    if ((m_ > 1 && n_ > 1) || m_ * n_ * k_ < kLeastElements || conjugates(trans_b_)) return false;
    if (is_row()) return !conjugates(trans_a_);
    return n_ == 1 && (trans_a_ == Transpose::kNone || k_ >= kLeastDotLength);
  }

  [[gnu::noinline]] void multiply(const Context& context, T alpha, const T* a, Index lda,
                                  const T* b, Index ldb, T beta, T* c, Index ldc) const {
    const bool plain_a = trans_a_ == Transpose::kNone;
    const bool plain_b = trans_b_ == Transpose::kNone;
    if (is_row()) {
      gemv(context, plain_b ? Transpose::kTranspose : Transpose::kNone, plain_b ? k_ : n_,
           plain_b ? n_ : k_, alpha, b, ldb, a, plain_a ? lda : 1, beta, c, ldc);
    } else {
      gemv(context, trans_a_, plain_a ? m_ : k_, plain_a ? k_ : m_, alpha, a, lda, b,
           plain_b ? 1 : ldb, beta, c, 1);
    }
  }

 private:
  static bool conjugates(Transpose op) { return kIsComplex<T> && op == Transpose::kConjugate; }

  // A single element counts as whichever makes it a dot product.
  [[nodiscard]] bool is_row() const { return m_ == 1 && (n_ > 1 || trans_a_ == Transpose::kNone); }

  Transpose trans_a_;
  Transpose trans_b_;
  Index m_;
  Index n_;
  Index k_;
};

}  // namespace rocjs::cpu
