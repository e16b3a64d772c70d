// GEMM in mixed precision, with a choice of kernel, and over other semirings. The rules of
// level3.hpp hold. C is not read, and may be null, if beta is 0; D may be C.
#pragma once

#include <string>
#include <vector>

#include "rocjs/cpu/context.hpp"
#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu {

enum class GemmAlgorithm : std::uint8_t { kStandard, kSolutionIndex };
enum class GeamOperation : std::uint8_t { kMinPlus, kPlusMin };

// D = alpha op(A) op(B) + beta C. 16-bit floats are summed in f32 and rounded once; integers wrap.
// A solution index that is not one of In's stands for the default. No flag changes the result.
template <class In, class Out, class Compute>
void gemm_ex(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n,
             Index k, Compute alpha, const In* a, Index lda, const In* b, Index ldb, Compute beta,
             const Out* c, Index ldc, Out* d, Index ldd, GemmAlgorithm algorithm, Index solution,
             Index flags);

inline void gemm(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n,
                 Index k, f16 alpha, const f16* a, Index lda, const f16* b, Index ldb, f16 beta,
                 f16* c, Index ldc) {
  gemm_ex(context, trans_a, trans_b, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc, c, ldc,
          GemmAlgorithm::kStandard, 0, 0);
}

struct GemmSolution {
  Index index;
  std::string input_type;
  std::string name;
};

// The kernels that gemm_ex can be told to use on this CPU, by index from 1.
std::vector<GemmSolution> gemm_solutions(const Context& context);

// With A and B for op(A) and op(B), and T one of f16, f32 and f64:
//
//   kMinPlus   D(i, j) = min(beta C(i, j), min over p of alpha (A(i, p) + B(p, j)))
//   kPlusMin   D(i, j) = beta C(i, j) + sum over p of min(alpha A(i, p), alpha B(p, j))
template <class T>
void geam_ex(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n,
             Index k, T alpha, const T* a, Index lda, const T* b, Index ldb, T beta, const T* c,
             Index ldc, T* d, Index ldd, GeamOperation operation);

}  // namespace rocjs::cpu
