// The thread-local variables that kernels read. hip/language/indices.h declares them its own way.
#pragma once

#include <rocjs/kernel_abi.h>

#include <cstdint>

namespace rocjs::kernel {

struct Index {
  uint32_t x, y, z;
};

}  // namespace rocjs::kernel

ROCJS_BEGIN_API
extern __thread rocjs::kernel::Index rocjsThreadIdx, rocjsBlockIdx, rocjsBlockDim, rocjsGridDim;
extern __thread RocjsBlock* rocjsBlock;   // null outside a kernel
extern __thread uint32_t rocjsHasWaited;  // tells RocjsKernel::run_block to stop
ROCJS_END_API
