// The blocks and threads of a packed layer. Neither changes a bit of the result.
#include "rocjs/cpu/linear.hpp"

#include <algorithm>
#include <atomic>

#include "gemm/packing_buffer.hpp"
#include "gemm/partition.hpp"
#include "gemm/plan.hpp"
#include "linear/packed_layer.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kWordBytes = 4;
constexpr Index kWordsPerLine = 16;
// A step is one input of one tile. One of few rows takes about as long, waiting for its weights.
constexpr double kMinStepsPerThread = 1024;
constexpr Index kMaxRowsPerBlock = 192;
constexpr Index kMaxSeats = 64;

LayerKernel kernel_for(Isa isa, const Layer& layer) {
  return ROCJS_FOR_ISA(isa, layer_kernel)(layer.format);
}

LayerLayout layout_of(const LayerKernel& kernel, const Layer& layer) {
  const Index panels = ceil_div(layer.outputs, kernel.width);
  const Index steps = ceil_div(layer.inputs, weights_per_word(layer.format));
  const Index vector = round_up(panels * kernel.width, kWordsPerLine);
  return {.width = kernel.width,
          .panels = panels,
          .steps = steps,
          .bias_offset = vector,
          .panels_offset = 2 * vector,
          .panel_stride = steps * kernel.width};
}

// Gives each task a different seat, and if it can the one that its thread had last time: that
// thread's L2 may still hold the seat's weights.
Index take_seat(std::atomic<std::uint64_t>& taken, Index seats, Index task) {
  thread_local Index last = -1;
  for (Index seat = last >= 0 && last < seats ? last : task;; seat = (seat + 1) % seats) {
    const std::uint64_t bit = std::uint64_t{1} << seat;
    if ((taken.fetch_or(bit, std::memory_order_relaxed) & bit) == 0) return last = seat;
  }
}

class LayerRun {
 public:
  LayerRun(const Context& context, const LayerKernel& kernel, const LayerCall& call, Index rows)
      : context_(context),
        caches_(with_defaults(context.caches)),
        kernel_(kernel),
        call_(call),
        rows_(rows) {}

  void run() const {
    const Index panels = call_.layout.panels;
    const double steps = static_cast<double>(ceil_div(rows_, kernel_.rows)) *
                         static_cast<double>(panels * call_.layer.inputs);
    const auto threads = static_cast<Index>(
        std::max(1.0, std::min<double>(context_.threads, steps / kMinStepsPerThread)));
    const bool x_fits = rows_ * call_.layer.inputs * kWordBytes <= caches_.l2 / 2;
    const bool divides_well = round_up(panels, threads) * 8 <= panels * 9;
    if (rows_ <= 4 * kernel_.rows || (rows_ <= kMaxRowsPerBlock && x_fits && divides_well)) {
      return stream_weights(std::min({threads, panels, kMaxSeats}));
    }
    hold_weights(threads);
  }

 private:
  // For few rows: x stays in cache, and each thread reads its own weights once, in order.
  void stream_weights(Index seats) const {
    std::atomic<std::uint64_t> taken{0};
    context_.parallel(seats, [&](Index task) {
      const Index seat = seats > 1 ? take_seat(taken, seats, task) : 0;
      const Range panels = split(call_.layout.panels, 1, seats, seat);
      if (rows_ <= kernel_.rows) return run_blocks({0, rows_}, panels, call_.layer.inputs, false);
      const Index depth = depth_of(caches_.l2 / 8 / (kernel_.width * kWordBytes));
      for (Index i = 0; i < panels.size; ++i) {
        run_blocks({0, rows_}, {panels.begin + i, 1}, depth, i + 1 < panels.size);
      }
    });
  }

  // For many rows: a block of weights stays in L2 and a tile of x in L1, as in the GEMM. Threads
  // take the blocks as they come.
  void hold_weights(Index threads) const {
    const Index panels = call_.layout.panels;
    const Index depth = depth_of(caches_.l1 * 3 / 8 / (kernel_.rows * kWordBytes));
    const Index most_panels =
        std::max<Index>(caches_.l2 / 2 / (depth * kernel_.width * kWordBytes), 1);
    const Index row_tiles = ceil_div(rows_, kernel_.rows);
    const Index across = ceil_div(panels, most_panels);
    Index down = ceil_div(rows_, kMaxRowsPerBlock);
    while (down * across < 8 * threads && down * across % threads != 0 && down < row_tiles) ++down;
    const Context context = threads > 1 ? context_ : context_.serial();
    context.parallel(down * across, [&](Index i) {
      run_blocks(split(rows_, kernel_.rows, down, i / across), split(panels, 1, across, i % across),
                 depth, false);
    });
  }

  // Cuts the inputs into equal blocks of about `limit` at most, on whole words.
  [[nodiscard]] Index depth_of(Index limit) const {
    const Index inputs = call_.layer.inputs;
    const Index blocks = ceil_div(inputs, std::max<Index>(limit, 1));
    return round_up(ceil_div(inputs, blocks), kWordsPerLine);
  }

  void run_blocks(Range rows, Range panels, Index depth, bool fetch_next) const {
    const Index inputs = call_.layer.inputs;
    const Index sums = (depth < inputs ? rows.size * panels.size : kernel_.rows) * kernel_.width;
    f32* buffer = reinterpret_cast<f32*>(sums_buffer(sums * kWordBytes));
    for (Index first = 0; first < inputs; first += depth) {
      kernel_.run(call_,
                  {rows, panels, {first, std::min(depth, inputs - first)}, buffer, fetch_next});
    }
  }

  const Context& context_;
  Caches caches_;
  const LayerKernel& kernel_;
  const LayerCall& call_;
  Index rows_;
};

}  // namespace

Index packed_layer_bytes(Isa isa, const Layer& layer) {
  const LayerLayout layout = layout_of(kernel_for(isa, layer), layer);
  return (layout.panels_offset + layout.panels * layout.panel_stride) * kWordBytes;
}

void pack_layer(const Context& context, const Layer& layer, const f32* weights, const f32* bias,
                void* packed) {
  const LayerLayout layout = layout_of(kernel_for(context.isa, layer), layer);
  f32* words = static_cast<f32*>(packed);
  std::fill_n(words, layout.panels_offset, 0.F);
  if (bias != nullptr) std::copy_n(bias, layer.outputs, words + layout.bias_offset);
  context.parallel(layout.panels, [&](Index panel) {
    ROCJS_FOR_ISA(context.isa, pack_layer_panel)(layer, layout, weights, panel, words);
  });
}

void linear(const Context& context, const Layer& layer, const void* packed, Activation activation,
            Index rows, const f32* x, const f32* residual, f32* y) {
  if (rows == 0) return;
  const LayerKernel kernel = kernel_for(context.isa, layer);
  const LayerCall call{
      layer, layout_of(kernel, layer), static_cast<const f32*>(packed), activation, x, residual, y};
  LayerRun(context, kernel, call, rows).run();
}

}  // namespace rocjs::cpu
