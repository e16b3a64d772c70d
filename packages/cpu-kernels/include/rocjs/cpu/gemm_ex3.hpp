// rocBLAS's GEMM on 8-bit floats. The rules of gemm_ex.hpp hold.
#pragma once

#include <type_traits>

#include "rocjs/cpu/gemm_ex.hpp"
#include "rocjs/cpu/matmul.hpp"

namespace rocjs::cpu {

// What A and B are rounded to before they are multiplied. F8 and Bf8 are the FNUZ pair.
enum class CompositeType : std::uint8_t { kF32, kF8F8, kF8Bf8, kBf8F8, kBf8Bf8 };

inline constexpr Index kStochasticRounding = 32;

// A matmul in column order, with no epilogue. Stochastic rounding, wherever a value becomes an
// 8-bit float, draws by the element's row and column alone: a call repeats bit for bit.
void float8_gemm(const Context& context, Matmul problem, CompositeType compute, bool stochastic);

template <class T>
inline constexpr Type kEx3Type = std::is_same_v<T, f8_e4m3_fnuz>   ? Type::kF8E4M3Fnuz
                                 : std::is_same_v<T, f8_e5m2_fnuz> ? Type::kF8E5M2Fnuz
                                 : std::is_same_v<T, f16>          ? Type::kF16
                                                                   : Type::kF32;

template <class A, class B, class Out>
void gemm_ex3(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n,
              Index k, f32 alpha, const A* a, Index lda, const B* b, Index ldb, f32 beta,
              const Out* c, Index ldc, Out* d, Index ldd, CompositeType compute,
              GemmAlgorithm /*algorithm*/, Index /*solution*/, Index flags) {
  Matmul problem;
  problem.m = m;
  problem.n = n;
  problem.k = k;
  problem.trans_a = trans_a;
  problem.trans_b = trans_b;
  problem.a = {kEx3Type<A>, a, lda};
  problem.b = {kEx3Type<B>, b, ldb};
  problem.c = {kEx3Type<Out>, c, ldc};
  problem.d = {kEx3Type<Out>, d, ldd};
  problem.alpha = alpha;
  problem.beta = beta;
  float8_gemm(context, problem, compute, (flags & kStochasticRounding) != 0);
}

}  // namespace rocjs::cpu
