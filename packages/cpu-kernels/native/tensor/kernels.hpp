// The loops of the tensor operations, for one element type and ISA.
#pragma once

#include "dispatch.hpp"
#include "gemm/kernel.hpp"

namespace rocjs::cpu {

struct LayerNormCall {
  void* output;
  void* mean;
  void* invvar;
  const void* input;
  Index n;
  f32 eps;
  const void* gamma;
  const void* beta;
};

// softmax_columns keeps its maxima and sums on the stack, and so takes this many columns at most.
inline constexpr Index kSoftmaxStrip = 256;

struct TensorKernels {
  void (*softmax_rows)(Range rows, Index n, void* output, const void* input);
  void (*softmax_columns)(Index m, Index n, Range columns, void* output, const void* input);
  void (*layer_norm)(const LayerNormCall& call, Range rows);
  f32 (*amax)(Range elements, const void* input);
};

ROCJS_DECLARE_PER_ISA(template <class T> TensorKernels tensor_kernels();)

}  // namespace rocjs::cpu
