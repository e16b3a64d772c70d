// Multi-head scaled dot-product attention over sequences that are packed without padding.
#pragma once

#include <span>

#include "rocjs/cpu/context.hpp"

namespace rocjs::cpu {

// Every operand has a row for each token, in which the heads lie side by side. The sequences follow
// one another down the rows, and a token attends to all the tokens of its own.
struct Attention {
  std::span<const Index> lengths;
  Index heads;
  Index head_size;
  f32 scale;
  const f32* query;
  const f32* key;
  const f32* value;
  Index input_stride;  // between the rows of query, key and value
  f32* output;         // overlaps no input
  Index output_stride;
};

// output = softmax(scale query key^T) value, for each sequence and head. A sequence's bits depend
// on neither the threads nor the other sequences. The scratch memory does not grow with a length.
void attention(const Context& context, const Attention& problem);

}  // namespace rocjs::cpu
