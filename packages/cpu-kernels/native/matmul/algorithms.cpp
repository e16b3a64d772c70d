#include "matmul/algorithms.hpp"

#include "gemm/registry.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

bool is_f8(Type type) { return type >= Type::kF8E4M3Fnuz && type <= Type::kF8E5M2; }

// Factors that differ, or are rounded, meet as panels of f32.
bool can_compute(const Context& context, const Kernel& kernel, const Matmul& problem) {
  const Type a = problem.a.type;
  const Type b = problem.b.type;
  if (a == Type::kCf32 || a == Type::kCf64 || !can_run(context, kernel)) return false;
  if (a == b && !effective_rounding(a, problem.round_a) &&
      !effective_rounding(b, problem.round_b)) {
    return kernel.type == a;
  }
  return kernel.type == Type::kF32 && packing_kernel(kernel, a) && packing_kernel(kernel, b);
}

// Two multiply-add instructions a cycle, or one where it takes a multiplication and an addition.
double multiply_adds_per_cycle(const Kernel& kernel) {
  const Index products = sums_per_vector(kernel) * kernel.depth_group;
  const bool fused =
      kernel.isa != Isa::kScalar && (kernel.type != Type::kI8 || kernel.depth_group > 2);
  // A tile with few columns waits for its loads: a vector of A for each of nr instructions.
  return static_cast<double>(products) * (fused ? 2 : 1) * (kernel.nr <= 2 ? 0.75 : 1);
}

}  // namespace

std::optional<Type> effective_rounding(Type stored, std::optional<Type> rounding) {
  const bool exact = rounding == stored || (rounding == Type::kF32 && stored != Type::kF64) ||
                     (is_f8(stored) && (rounding == Type::kF16 || rounding == Type::kBf16));
  return exact ? std::nullopt : rounding;
}

const Kernel* packing_kernel(const Kernel& kernel, Type stored) {
  if (kernel.type == stored) return &kernel;
  for (const Kernel& other : gemm_kernels(kernel.isa)) {
    if (other.type == stored && other.multiply == kernel.multiply) return &other;
  }
  return nullptr;
}

const Kernel* chosen_kernel(const Context& context, const Matmul& problem) {
  const std::span<const Kernel> kernels = gemm_kernels(context.isa);
  if (problem.algorithm != 0) {
    if (problem.algorithm < 0 || problem.algorithm > std::ssize(kernels)) return nullptr;
    const Kernel& named = kernels[problem.algorithm - 1];
    return can_compute(context, named, problem) ? &named : nullptr;
  }
  const Index columns = problem.d.order == Order::kRow ? problem.m : problem.n;
  const auto padded_cycles = [&](const Kernel& kernel) {
    return static_cast<double>(round_up(columns, kernel.nr)) / multiply_adds_per_cycle(kernel);
  };
  const Kernel* best = nullptr;
  for (const Kernel& kernel : kernels) {
    if (!can_compute(context, kernel, problem)) continue;
    // Without widening this is gemm's kernel, which has a tile for every edge.
    if (kernel.type == Type::kF32 || kernel.type == Type::kF64) return &kernel;
    if (kernel.nr <= 2 && columns > kernel.nr) continue;
    if (best == nullptr || padded_cycles(kernel) < padded_cycles(*best)) best = &kernel;
  }
  return best;
}

std::vector<MatmulAlgorithm> matmul_algorithms(const Context& context, const Matmul& problem) {
  std::vector<MatmulAlgorithm> algorithms;
  Index index = 0;
  for (const Kernel& kernel : gemm_kernels(context.isa)) {
    ++index;
    if (!can_compute(context, kernel, problem)) continue;
    algorithms.push_back({index, kernel_name(kernel), kernel.mr, kernel.nr, kernel.depth_group,
                          kernel.packed_bytes, kernel.whole_tiles,
                          multiply_adds_per_cycle(kernel)});
  }
  return algorithms;
}

}  // namespace rocjs::cpu
