// The bias gradient of a factor.
#pragma once

#include "gemm/kernel.hpp"

namespace rocjs::cpu {

// Writes the sum of each row of a factor. A row is summed by one thread, in a fixed order.
void row_sums(const Context& context, const View& factor, Type type, Index rows, Index depth,
              Type sums_type, void* sums);

}  // namespace rocjs::cpu
