// The GEMM driver: blocking, packing and threads, for any kernel.
#pragma once

#include "gemm/product.hpp"

namespace rocjs::cpu {

// The result's bits depend on the kernel, the product and context.caches, and on nothing else.
void multiply(const Context& context, const Kernel& kernel, const Product& product);

}  // namespace rocjs::cpu
