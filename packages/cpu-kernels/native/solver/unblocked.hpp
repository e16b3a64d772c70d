// The factorisations that end each recursion, compiled for each ISA. They do a tiny matrix whole.
#pragma once

#include "dispatch.hpp"
#include "element.hpp"

namespace rocjs::cpu {

// The most columns that `lu` and `qr` take, and the largest order that `cholesky` does.
inline constexpr Index kUnblockedColumns = 16;
inline constexpr Index kUnblockedOrder = 32;

template <class T>
struct Unblocked {
  // Returns getrf's info. Pivots count from `base` + 1; with null `pivots`, rows stay in place.
  Index (*lu)(Index m, Index n, T* a, Index lda, i32* pivots, Index base);
  // Returns potrf's info, for the lower triangle.
  Index (*cholesky)(Index n, T* a, Index lda);
  // Unless `t` is null, also writes the upper triangle of the T in Q = I - V T V^H.
  void (*qr)(Index m, Index n, T* a, Index lda, T* tau, T* t, Index ldt);
};

ROCJS_DECLARE_PER_ISA(template <class T> const Unblocked<T>& unblocked_solvers();)

template <class T>
const Unblocked<T>& unblocked(const Context& context) {
  return ROCJS_FOR_ISA(context.isa, unblocked_solvers<T>());
}

}  // namespace rocjs::cpu
