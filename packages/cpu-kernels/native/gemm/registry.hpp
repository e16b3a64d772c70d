// The GEMM kernels of this build. Dispatch and the tests both read this list.
#pragma once

#include <span>
#include <string>

#include "dispatch.hpp"
#include "gemm/kernel.hpp"

namespace rocjs::cpu {

// A type's first kernel is its default, and none comes before the type's own place in Type.
ROCJS_DECLARE_PER_ISA(extern const std::span<const Kernel> kGemmKernels;)

inline std::span<const Kernel> gemm_kernels(Isa isa) { return ROCJS_FOR_ISA(isa, kGemmKernels); }

inline const Kernel& default_kernel(Isa isa, Type type) {
  const Kernel* kernel = &gemm_kernels(isa)[static_cast<std::size_t>(type)];
  while (kernel->type != type) ++kernel;
  return *kernel;
}

// A list also has kernels for optional instructions, so that indices are the same on every CPU.
inline bool can_run(const Context& context, const Kernel& kernel) {
  return (kernel.features & ~context.features) == 0;
}

const char* type_name(Type type);

// The type, tile and ISA, as in "f32_16x6_avx2".
std::string kernel_name(const Kernel& kernel);

}  // namespace rocjs::cpu
