// Covers a block of a layer with tiles, and finishes each while it is in L1.
#include <algorithm>
#include <utility>

#include "gemm/packing_buffer.hpp"
#include "linear/tile.hpp"
#include "simd/activations.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

using V = Vector<f32>;
using TileRun = void (*)(const LayerTileArguments&);

constexpr Index kStepBytes = kPanelWidth * sizeof(f32);
// How far ahead a tile prefetches its own weights.
constexpr Index kStepsAhead = 16;
constexpr Index kRowsToWiden = Index{4} * kTileBroadcasts;

// Few rows take several panels, to have enough sums to hide the latency of an FMA.
constexpr int most_panels(Index rows) {
  return 4 * rows <= kTileBroadcasts ? 4 : 2 * rows <= kTileBroadcasts ? 2 : 1;
}

struct Tiles {
  // By rows - 1 and panels / 2.
  TileRun runs[kTileBroadcasts][3];
};

template <WeightFormat kFormat, int... kRow>
constexpr Tiles tiles(std::integer_sequence<int, kRow...>) {
  return {{{LayerTile<kFormat, kRow + 1, 1>::run,
            LayerTile<kFormat, kRow + 1, std::min(2, most_panels(kRow + 1))>::run,
            LayerTile<kFormat, kRow + 1, most_panels(kRow + 1)>::run}...}};
}

// Takes the sums of one panel to the output.
template <V (*kActivate)(V)>
void finish(const LayerCall& call, Range rows, Index panel, const f32* sums) {
  const Index ldy = call.layer.outputs;
  const Index first = panel * kPanelWidth;
  const Index end = std::min(first + kPanelWidth, ldy);
  const f32* const residual = call.residual;
  f32* const y = call.y;
  for (Index i = first; i < end; i += kLanes<f32>, sums += kLanes<f32>) {
    const V scale = load(call.packed + i);
    const V bias = load(call.packed + call.layout.bias_offset + i);
    const auto column = [&](const auto&... part) {
      for (Index row = 0, at = rows.begin * ldy + i; row < rows.size; ++row, at += ldy) {
        V value = kActivate(fma(load(sums + row * kPanelWidth), scale, bias));
        // As an FMA, so that the compiler cannot fuse it with the activation in only some copies.
        if (residual != nullptr) value = fma(load(residual + at, part...), broadcast(1.F), value);
        store(y + at, value, part...);
      }
    };
    if (i + kLanes<f32> <= end) {
      column();
    } else {
      column(Partial<f32>(end - i));
    }
  }
}

ROCJS_INLINE V identity(V x) { return x; }

auto finisher(Activation activation) {
  switch (activation) {
    case Activation::kRelu:
      return finish<relu<V>>;
    case Activation::kGelu:
      return finish<gelu<V>>;
    case Activation::kGeluErf:
      return finish<gelu_erf<V>>;
    case Activation::kSilu:
      return finish<silu<V>>;
    default:
      return finish<identity>;
  }
}

ROCJS_INLINE void prefetch_rows(const f32* matrix, Index ld, Range rows, Range columns) {
  const f32* row = matrix + rows.begin * ld + columns.begin;
  for (Index left = rows.size; left > 0; --left, row += ld) {
    for (Index i = 0; i < columns.size; i += kCacheLine / sizeof(f32)) __builtin_prefetch(row + i);
    __builtin_prefetch(row + columns.size - 1);
  }
}

// A block's weights as its tiles read them.
struct BlockWeights {
  const Tiles& tiles;
  const f32* first;
  Index panel_stride;
  // Those that follow in the layer's memory, and the bytes of them for each step of a tile.
  const f32* next;
  Index next_bytes;
};

void cover(const LayerCall& call, const LayerBlock& block, const BlockWeights& weights,
           Index steps) {
  const Layer& layer = call.layer;
  const bool is_last = block.inputs.begin + block.inputs.size == layer.inputs;
  const bool is_whole = block.inputs.size == layer.inputs;
  const auto finish_panel = finisher(call.activation);
  const Index panels_end = block.panels.begin + block.panels.size;
  const Index rows_end = block.rows.begin + block.rows.size;
  const Index row_tiles = ceil_div(block.rows.size, kTileBroadcasts);
  const Index short_rows = block.rows.size / row_tiles;
  const Index tall_tiles = block.rows.size % row_tiles;
  const Index inputs_per_panel = ceil_div(block.inputs.size, block.panels.size);

  LayerTileArguments tile{};
  tile.panel_stride = weights.panel_stride;
  tile.ldx = layer.inputs;
  tile.inputs = block.inputs.size;
  tile.fetch_bytes = block.fetch_next ? ceil_div(weights.next_bytes, row_tiles) : kStepBytes;
  tile.sums = block.sums;
  tile.resume = block.inputs.begin > 0;
  Range rows{block.rows.begin, 0};
  for (Index t = 0; t < row_tiles; ++t) {
    rows = {rows.begin + rows.size, short_rows + (t < tall_tiles ? 1 : 0)};
    const Index next_row = rows.begin + rows.size;
    tile.x = call.x + rows.begin * layer.inputs + block.inputs.begin;
    for (Index panel = block.panels.begin, count = most_panels(rows.size); panel < panels_end;) {
      while (panel + count > panels_end) count /= 2;
      tile.weights = weights.first + (panel - block.panels.begin) * weights.panel_stride;
      // Each tile fetches its share of the next block, which keeps the memory busy throughout.
      tile.fetch = block.fetch_next
                       ? reinterpret_cast<const char*>(weights.next) + t * steps * tile.fetch_bytes
                       : reinterpret_cast<const char*>(tile.weights) + kStepsAhead * kStepBytes;
      if (block.panels.size > 1) {
        const Index first = block.inputs.begin + (panel - block.panels.begin) * inputs_per_panel;
        prefetch_rows(call.x, layer.inputs, {next_row, std::min(rows.size, rows_end - next_row)},
                      {first, inputs_per_panel});
      }
      if (is_last) {
        const Range outputs{panel * kPanelWidth, count * kPanelWidth};
        prefetch_rows(call.y, layer.outputs, rows, outputs);
        if (call.residual != nullptr) prefetch_rows(call.residual, layer.outputs, rows, outputs);
      }
      weights.tiles.runs[rows.size - 1][count / 2](tile);
      for (Index i = 0; is_last && i < count; ++i) {
        finish_panel(call, rows, panel + i, tile.sums + i * rows.size * kPanelWidth);
      }
      if (!is_whole) tile.sums += count * rows.size * kPanelWidth;
      panel += count;
    }
  }
}

template <WeightFormat kFormat>
constexpr Tiles kTiles = tiles<kFormat>(std::make_integer_sequence<int, kTileBroadcasts>());

// Narrow weights that many tiles will use are widened once, ahead of them.
template <WeightFormat kFormat>
void run_block(const LayerCall& call, const LayerBlock& block) {
  constexpr Index kParts = weights_per_word(kFormat);
  const Index stride = call.layout.panel_stride;
  const Index steps = ceil_div(block.inputs.size, kParts);
  const f32* first = call.packed + call.layout.panels_offset + block.panels.begin * stride +
                     block.inputs.begin / kParts * kPanelWidth;
  const f32* next = first + steps * kPanelWidth;
  if (kParts == 1 || block.rows.size <= kRowsToWiden) {
    return cover(call, block, {kTiles<kFormat>, first, stride, next, kStepBytes}, steps);
  }
  const Index wide_stride = steps * kParts * kPanelWidth;
  f32* const wide =
      reinterpret_cast<f32*>(packing_buffer(block.panels.size * steps * kParts * kStepBytes));
  f32* to = wide;
  for (Index panel = 0; panel < block.panels.size; ++panel) {
    const f32* from = first + panel * stride;
    for (Index step = 0; step < steps; ++step, from += kPanelWidth) {
      ROCJS_UNROLL
      for (int part = 0; part < kParts; ++part, to += kPanelWidth) {
        ROCJS_UNROLL
        for (Index i = 0; i < kPanelWidth; i += kLanes<f32>) {
          store(to + i, widen<kFormat>(load(from + i), part));
        }
      }
    }
  }
  cover(call, block, {kTiles<WeightFormat::kF32>, wide, wide_stride, next, kStepBytes / kParts},
        block.inputs.size);
}

}  // namespace

LayerKernel layer_kernel(WeightFormat format) {
  static constexpr decltype(LayerKernel::run) kRuns[] = {run_block<WeightFormat::kF32>,
                                                         run_block<WeightFormat::kBf16>,
                                                         run_block<WeightFormat::kInt8>};
  return {kPanelWidth, kTileBroadcasts, kRuns[static_cast<int>(format)]};
}

}  // namespace rocjs::cpu::ROCJS_ISA
