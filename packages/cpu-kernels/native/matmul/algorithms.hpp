// Which kernels and packers can compute a problem.
#pragma once

#include <optional>

#include "gemm/kernel.hpp"
#include "rocjs/cpu/matmul.hpp"

namespace rocjs::cpu {

// The rounding, unless it would change no element of the type.
std::optional<Type> effective_rounding(Type stored, std::optional<Type> rounding);

// The kernel whose packers turn elements of type `stored` into panels for `kernel`, or null.
const Kernel* packing_kernel(const Kernel& kernel, Type stored);

// The kernel that the problem names, or else its default. Null if that cannot compute it.
const Kernel* chosen_kernel(const Context& context, const Matmul& problem);

}  // namespace rocjs::cpu
