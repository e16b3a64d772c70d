// The memory of a packed layer: a scale and a bias for each output, and then the panels.
//
// A panel holds all the weights of `width` outputs, as many as the GEMM tile is tall. It is a
// sequence of steps, each with a 32-bit word for each output. A word holds the weights of one, two
// or four adjacent inputs, so shifts alone widen a vector of words. All padding is zero.
#pragma once

#include "dispatch.hpp"
#include "gemm/kernel.hpp"
#include "rocjs/cpu/linear.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {

[[gnu::always_inline]] constexpr Index weights_per_word(WeightFormat format) {
  return Index{1} << static_cast<int>(format);
}

// Offsets count words.
struct LayerLayout {
  Index width;
  Index panels;
  Index steps;
  Index bias_offset;
  Index panels_offset;
  Index panel_stride;
};

// The part of a layer's work that one call of the kernel does.
struct LayerBlock {
  Range rows;
  Range panels;
  // Starts on a whole word.
  Range inputs;
  // Where the sums wait between blocks of inputs, with room for rows x panels x width of them.
  f32* sums;
  // Whether to fetch the weights that follow the block's in memory. For a block of one panel.
  bool fetch_next;
};

struct LayerCall {
  Layer layer;
  LayerLayout layout;
  const f32* packed;
  Activation activation;
  const f32* x;
  const f32* residual;
  f32* y;
};

struct LayerKernel {
  // The tile, in outputs and in rows of x.
  Index width;
  Index rows;
  void (*run)(const LayerCall& call, const LayerBlock& block);
};

ROCJS_DECLARE_PER_ISA(LayerKernel layer_kernel(WeightFormat format);
                      // Fills in one panel and its scales.
                      void pack_layer_panel(const Layer& layer, const LayerLayout& layout,
                                            const f32* weights, Index panel, f32* packed);)

}  // namespace rocjs::cpu
