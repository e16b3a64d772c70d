// Encodes the weights of a panel's outputs as words, which the GEMM packer then transposes.
#include "gemm/pack.hpp"

#include "convert.hpp"
#include "gemm/packing_buffer.hpp"
#include "linear/packed_layer.hpp"
#include "tensor/passes.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

// Returns the scale. It is NaN if a weight is not finite, so that the output is NaN too.
f32 quantize(Index n, const f32* weights, i8* to) {
  const f32 largest = largest_magnitude(n, weights);
  if (!__builtin_isfinite(largest)) return __builtin_nanf("");
  if (largest == 0) return 0;
  // Adding this leaves the nearest integer in the lowest bits.
  constexpr f64 kRounder = 0x1.8p52;
  const f64 factor = 127.0 / largest;
  for (Index i = 0; i < n; ++i) {
    to[i] = static_cast<i8>(__builtin_bit_cast(i64, weights[i] * factor + kRounder));
  }
  return largest / 127;
}

}  // namespace

void pack_layer_panel(const Layer& layer, const LayerLayout& layout, const f32* weights,
                      Index panel, f32* packed) {
  constexpr Index kWidth = kTileVectors * kLanes<f32>;
  const Index first = panel * kWidth;
  const Index outputs = std::min(kWidth, layer.outputs - first);
  const Index row_bytes = layout.steps * Index{sizeof(u32)};
  std::byte* words = packing_buffer(kWidth * row_bytes);
  std::memset(words, 0, kWidth * row_bytes);
  for (Index i = 0; i < kWidth; ++i) {
    f32& scale = packed[first + i];
    scale = 1;
    if (i >= outputs) continue;
    const f32* from = weights + (first + i) * layer.inputs;
    void* to = words + i * row_bytes;
    switch (layer.format) {
      case WeightFormat::kF32:
        std::memcpy(to, from, row_bytes);
        break;
      case WeightFormat::kBf16:
        convert(layer.inputs, from, static_cast<bf16*>(to));
        break;
      case WeightFormat::kInt8:
        scale = quantize(layer.inputs, from, static_cast<i8*>(to));
        break;
    }
  }
  DensePacker<f32, kWidth>::pack({words, layout.steps, 1, false}, {0, kWidth}, {0, layout.steps},
                                 packed + layout.panels_offset + panel * layout.panel_stride);
}

}  // namespace rocjs::cpu::ROCJS_ISA
