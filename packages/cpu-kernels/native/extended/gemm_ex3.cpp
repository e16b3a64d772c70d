#include "rocjs/cpu/gemm_ex3.hpp"

#include <cmath>
#include <vector>

namespace rocjs::cpu {
namespace {

// Uniform in [0, 1), by SplitMix64's mixing. Each operand has a stream of its own.
double draw(char operand, Index i, Index j) {
  std::uint64_t x = static_cast<unsigned char>(operand);
  for (const Index part : {i, j}) {
    x = (x + part) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    x ^= x >> 31;
  }
  return static_cast<double>(x >> 11) * 0x1p-53;
}

// One of the two neighbours, with the chances that make the mean x.
template <class N>
N round_stochastically(f32 x, double chance) {
  const double size = std::fabs(x);
  N below(size);
  if (f32(below) > size) --below.bits;
  if (below.bits >= N::kLargest) return N(x);
  N above = below;
  ++above.bits;
  const bool up = chance * (f32(above) - f32(below)) < size - f32(below);
  return N(std::copysign(f32(up ? above : below), x));
}

f32 element(const InputMatrix& matrix, Index i, Index j) {
  const Index at = i + j * matrix.ld;
  switch (matrix.type) {
    case Type::kF8E4M3Fnuz:
      return f32(static_cast<const f8_e4m3_fnuz*>(matrix.data)[at]);
    case Type::kF8E5M2Fnuz:
      return f32(static_cast<const f8_e5m2_fnuz*>(matrix.data)[at]);
    case Type::kF16:
      return f32(static_cast<const f16*>(matrix.data)[at]);
    default:
      return static_cast<const f32*>(matrix.data)[at];
  }
}

void quantize(const Context& context, char operand, Index rows, Index columns,
              const InputMatrix& from, const OutputMatrix& to) {
  constexpr Index kElementsToShare = 16384;
  (rows * columns < kElementsToShare ? context.serial() : context).parallel(columns, [&](Index j) {
    std::uint8_t* column = static_cast<std::uint8_t*>(to.data) + j * to.ld;
    for (Index i = 0; i < rows; ++i) {
      const f32 x = element(from, i, j);
      const double chance = draw(operand, i, j);
      column[i] = to.type == Type::kF8E4M3Fnuz ? round_stochastically<f8_e4m3_fnuz>(x, chance).bits
                                               : round_stochastically<f8_e5m2_fnuz>(x, chance).bits;
    }
  });
}

// Points a factor to a copy in `type`, and returns the copy's memory.
std::vector<std::uint8_t> quantize_factor(const Context& context, char operand, InputMatrix& factor,
                                          Type type, Transpose trans, Index rows, Index columns) {
  if (factor.type == type) return {};
  if (trans != Transpose::kNone) std::swap(rows, columns);
  std::vector<std::uint8_t> copy(rows * columns);
  quantize(context, operand, rows, columns, factor, {type, copy.data(), rows});
  factor = {type, copy.data(), rows};
  return copy;
}

}  // namespace

void float8_gemm(const Context& context, Matmul problem, CompositeType compute, bool stochastic) {
  const Index m = problem.m;
  const Index n = problem.n;
  const Index k = problem.k;
  std::vector<std::uint8_t> a;
  std::vector<std::uint8_t> b;
  if (compute != CompositeType::kF32) {
    const bool a_is_f8 = compute == CompositeType::kF8F8 || compute == CompositeType::kF8Bf8;
    const bool b_is_f8 = compute == CompositeType::kF8F8 || compute == CompositeType::kBf8F8;
    const Type a_type = a_is_f8 ? Type::kF8E4M3Fnuz : Type::kF8E5M2Fnuz;
    const Type b_type = b_is_f8 ? Type::kF8E4M3Fnuz : Type::kF8E5M2Fnuz;
    problem.round_a = a_type;
    problem.round_b = b_type;
    if (stochastic && k > 0 && problem.alpha != 0) {
      a = quantize_factor(context, 'A', problem.a, a_type, problem.trans_a, m, k);
      b = quantize_factor(context, 'B', problem.b, b_type, problem.trans_b, k, n);
    }
  }
  const OutputMatrix d = problem.d;
  if (!stochastic || d.type == Type::kF32 || d.type == Type::kF16) return matmul(context, problem);
  std::vector<f32> wide(m * n);
  problem.d = {Type::kF32, wide.data(), m};
  matmul(context, problem);
  quantize(context, 'D', m, n, {Type::kF32, wide.data(), m}, d);
}

}  // namespace rocjs::cpu
