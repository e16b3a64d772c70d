// The GEMM driver: blocking, packing and threads, for any kernel.
#pragma once

#include "gemm/output_stage.hpp"
#include "gemm/product.hpp"

namespace rocjs::cpu {

// The result's bits depend on the kernel, the product and context.caches, and on nothing else.
void multiply(const Context& context, const Kernel& kernel, const Product& product);

// The one call of the kernel that `multiply` would make, if it would read both factors in place.
std::optional<Block> as_one_block(const Context& context, const Kernel& kernel,
                                  const Product& product);

// Hands the sums A B^T to the stage, in place of the product's update, which is not used.
void multiply(const Context& context, const Kernel& kernel, const Product& product,
              OutputStage stage);

}  // namespace rocjs::cpu
