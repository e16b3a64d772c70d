// hipBLASLt's extension operations. A tensor is m contiguous rows of n elements.
//
// Every type is f32, f16 or bf16, and any other throws std::invalid_argument. Arithmetic is in f32
// or wider. An output is either the input or apart from it. No bit depends on the threads.
#pragma once

#include "rocjs/cpu/context.hpp"

namespace rocjs::cpu {

// Along each row if dim is 1, and down each column if it is 0. -Inf gives 0. A line with a NaN or
// +Inf, or with nothing but -Inf, becomes NaN.
void softmax(const Context& context, Type type, Index m, Index n, Index dim, void* output,
             const void* input);

// Normalises each row. mean and invvar, which is 1 / sqrt(variance + eps), have m elements, and
// gamma and beta have n. Any of the four may be null. If n is 0, nothing is written.
void layer_norm(const Context& context, Type type, void* output, void* mean, void* invvar,
                const void* input, Index m, Index n, f32 eps, const void* gamma, const void* beta);

// The largest magnitude of `count` elements: NaN if one is NaN, and 0 if there are none.
void amax(const Context& context, Type type, Type output_type, void* output, const void* input,
          Index count);

// output = scale * input. Here output_type may also be an f8 type, which saturates.
void scale_tensor(const Context& context, Type type, Type output_type, void* output,
                  const void* input, f32 scale, Index count);

}  // namespace rocjs::cpu
