// Level 3 BLAS on column-major matrices, for f32, f64, cf32 and cf64.
//
// Arguments are already checked. A kernel touches only the elements that the BLAS standard says it
// does, throws nothing but std::bad_alloc, and gives the same bits at every thread count.
#pragma once

#include "rocjs/cpu/context.hpp"
#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

// C = alpha op(A) op(B) + beta C. With alpha = 0 or k = 0, A and B are not read and may be null;
// with beta = 0, C is not read.
template <class T>
void gemm(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n, Index k,
          T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, T* c, Index ldc);

}  // namespace rocjs::cpu
