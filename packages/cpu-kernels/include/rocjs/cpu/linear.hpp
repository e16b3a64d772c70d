// A fully connected layer whose weights are packed once: y = activation(x W^T + bias) + residual.
// Everything is row-major and contiguous, and x and the sums are f32 whatever the weights are.
#pragma once

#include "rocjs/cpu/context.hpp"
#include "rocjs/cpu/matmul.hpp"

namespace rocjs::cpu {

// kInt8 has one scale for each output, which maps its largest weight to 127.
enum class WeightFormat : std::uint8_t { kF32, kBf16, kInt8 };

// Both sizes are at least 1.
struct Layer {
  Index outputs;
  Index inputs;
  WeightFormat format;
};

// The layout depends on the ISA, so a layer runs only on the ISA that packed it.
Index packed_layer_bytes(Isa isa, const Layer& layer);

// weights is outputs x inputs, and bias may be null. `packed` is aligned to 64 bytes.
void pack_layer(const Context& context, const Layer& layer, const f32* weights, const f32* bias,
                void* packed);

// x is rows x inputs and y is rows x outputs. residual is null, or y, or apart from y; x is apart
// from y. Each sum is taken in order over the inputs, so a row's bits depend on the ISA alone.
void linear(const Context& context, const Layer& layer, const void* packed, Activation activation,
            Index rows, const f32* x, const f32* residual, f32* y);

}  // namespace rocjs::cpu
