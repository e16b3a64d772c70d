// trsm and trmm, with their sides, triangles and transposes reduced to one form.
#pragma once

#include "gemm/kernel.hpp"

namespace rocjs::cpu {

// C = alpha M^-1 B or C = alpha M B, for a triangular M and `count` right-hand sides. From the left
// M is op(A). From the right it is op(A)^T, and the right-hand sides are the rows of B and C.
template <class T>
struct TriangularSystem {
  bool solve;
  bool left;
  View matrix;
  bool lower;
  bool unit;
  Index count;
  const T* b;
  Index ldb;
  T* c;
  Index ldc;

  // Where element i of right-hand side j is.
  [[nodiscard]] Index offset(Index i, Index j, Index ld) const {
    return left ? i + j * ld : j + i * ld;
  }

  // M from element (i, p) on.
  [[nodiscard]] View matrix_at(Index i, Index p) const {
    View view = matrix;
    view.data = static_cast<const T*>(view.data) + i * view.row_stride + p * view.depth_stride;
    return view;
  }

  // The right-hand sides in `data` from element i of side j on, as the rows of a factor.
  [[nodiscard]] View sides_at(const T* data, Index ld, Index i, Index j) const {
    return {data + offset(i, j, ld), left ? ld : 1, left ? 1 : ld, false};
  }
};

// Applies one block on the diagonal of M, small enough to stay in cache, to its part of B.
template <class T>
void apply_diagonal_block(const Context& context, const Kernel& kernel,
                          const TriangularSystem<T>& system, Range block, T alpha);

}  // namespace rocjs::cpu
