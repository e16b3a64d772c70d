// The kernels of geam_ex.
#pragma once

#include "dispatch.hpp"
#include "gemm/kernel.hpp"
#include "rocjs/cpu/gemm_ex.hpp"

namespace rocjs::cpu {

// Alpha is applied to the finished sums. A negative one reverses the order, and so needs the kernel
// that takes maxima in place of minima.
ROCJS_DECLARE_PER_ISA(template <class T>
                      const Kernel& tropical_kernel(GeamOperation operation, bool reversed);)

}  // namespace rocjs::cpu
