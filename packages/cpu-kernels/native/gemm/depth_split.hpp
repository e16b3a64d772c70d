// The path for products with a small output and a long k, which threads divide between them.
#pragma once

#include "gemm/product.hpp"

namespace rocjs::cpu {

// Into how many pieces to cut k. That changes the result's bits, so the threads have no say.
Index depth_pieces(const Kernel& kernel, const Product& product);

using Multiply = void (*)(const Context& context, const Kernel& kernel, const Product& product);

// Computes each piece with `multiply_piece`, and adds them to the first in order.
void multiply_in_pieces(const Context& context, const Kernel& kernel, const Product& product,
                        Index pieces, Multiply multiply_piece);

}  // namespace rocjs::cpu
