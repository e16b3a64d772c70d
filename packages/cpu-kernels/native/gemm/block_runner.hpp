// From a product to the blocks that a kernel computes.
#pragma once

#include <cstddef>
#include <utility>

#include "gemm/packing_buffer.hpp"
#include "gemm/plan.hpp"
#include "gemm/triangle.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {

// Computes blocks of a product on the calling thread, packing them as the plan says. A packed block
// is kept until another of the same factor is needed.
class BlockRunner {
 public:
  [[gnu::always_inline]] BlockRunner(const Kernel& kernel, const Product& product, const Plan& plan)
      : kernel_(kernel), product_(product) {
    if (plan.a == Packing::kNone && plan.b == Packing::kNone) return;
    // mc and nc may be short of whole tiles here, for a small product.
    const auto bytes = [&](Packing packing, Index rows) {
      return packing == Packing::kNone ? 0 : round_up(rows * plan.kc * kernel.packed_bytes, 64);
    };
    const Index a_bytes = bytes(plan.a, plan.mc + kernel.mr);
    std::byte* buffer = packing_buffer(a_bytes + bytes(plan.b, plan.nc + kernel.nr));
    if (plan.a == Packing::kBefore) a_.panels = buffer;
    if (plan.a == Packing::kInKernel) kernel_buffer_ = buffer;
    if (plan.b == Packing::kBefore) b_.panels = buffer + a_bytes;
  }

  // The first block in k applies beta to C; the rest add to D.
  [[gnu::always_inline]] void run(Range rows, Range columns, Range depth) {
    if (product_.triangle && !meets(*product_.triangle, rows, columns)) return;
    const Update& whole = product_.update;
    const auto offset = [&](Index ld) {
      return (rows.begin + columns.begin * ld) * kernel_.element_bytes;
    };
    void* d = static_cast<std::byte*>(whole.d) + offset(whole.ldd);
    const void* c = static_cast<const std::byte*>(whole.c) + offset(whole.ldc);
    const bool first = depth.begin == 0;
    const Block ready = block(rows, columns, depth,
                              {.alpha = whole.alpha,
                               .beta = first ? whole.beta : kernel_.one,
                               .c = first ? c : d,
                               .ldc = first ? whole.ldc : whole.ldd,
                               .d = d,
                               .ldd = whole.ldd});
    if (product_.finish != nullptr && depth.begin + depth.size == product_.k) {
      return multiply_and_finish(ready, rows, columns);
    }
    if (!product_.triangle) return kernel_.multiply(ready);
    multiply_triangle(kernel_, ready, *product_.triangle, columns.begin - rows.begin);
  }

  // Packs what the block needs.
  [[gnu::always_inline]] Block block(Range rows, Range columns, Range depth, const Update& update) {
    const Panels b = panels(product_.b, b_, kernel_.pack_b, kernel_.nr, columns, depth);
    const Panels a = panels(product_.a, a_, kernel_.pack_a, kernel_.mr, rows, depth);
    return {rows.size, columns.size, depth.size, a, b, update, kernel_buffer_};
  }

 private:
  // Where a factor is packed, or null, and the first element of the block that is there.
  struct Packed {
    std::byte* panels = nullptr;
    Index row = -1;
    Index depth = -1;
  };

  [[gnu::always_inline]] Panels panels(const Factor& factor, Packed& packed, Packer dense,
                                       Index width, Range rows, Range depth) const {
    const View& view = factor.view;
    if (packed.panels == nullptr) {
      const Index offset = rows.begin * view.row_stride + depth.begin * view.depth_stride;
      return {static_cast<const std::byte*>(view.data) + offset * kernel_.element_bytes,
              view.row_stride, view.depth_stride, width * view.row_stride};
    }
    if (packed.row != rows.begin || packed.depth != depth.begin) {
      (factor.packer != nullptr ? factor.packer : dense)(view, rows, depth, packed.panels);
      packed.row = rows.begin;
      packed.depth = depth.begin;
    }
    return {packed.panels, 1, width, width * depth.size};
  }

  // Two panels of B at a time: few enough that their output is still near when the stage runs, and
  // enough for the kernel to pack A in the first call, and to even out its last two tiles.
  [[gnu::noinline]] void multiply_and_finish(Block block, Range rows, Range columns) const {
    const Index bytes = kernel_.element_bytes;
    Update& update = block.update;
    for (Index j = 0;;) {
      const Index left = columns.size - j;
      block.n = left < 3 * kernel_.nr ? left : 2 * kernel_.nr;
      kernel_.multiply(block);
      product_.finish->run(product_.finish->state,
                           {rows, {columns.begin + j, block.n}, update.d, update.ldd});
      j += block.n;
      if (j == columns.size) return;
      if (block.a_buffer != nullptr) {
        block.a = {std::exchange(block.a_buffer, nullptr), 1, kernel_.mr, kernel_.mr * block.k};
      }
      block.b.data = static_cast<const std::byte*>(block.b.data) + 2 * block.b.panel_stride * bytes;
      update.c = static_cast<const std::byte*>(update.c) + block.n * update.ldc * bytes;
      update.d = static_cast<std::byte*>(update.d) + block.n * update.ldd * bytes;
    }
  }

  const Kernel& kernel_;
  const Product& product_;
  Packed a_;
  Packed b_;
  std::byte* kernel_buffer_ = nullptr;
};

}  // namespace rocjs::cpu
