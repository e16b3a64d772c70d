// One small block, computed on the operands of one member of a batch after another.
#pragma once

#include <cstddef>

#include "gemm/kernel.hpp"

namespace rocjs::cpu {

class BlockSeries {
 public:
  struct Operands {
    const void* a;
    const void* b;
    void* c;
  };

  // The block's factors are in place, and its C is its D.
  BlockSeries(const Kernel& kernel, const Block& block)
      : kernel_(kernel), block_(block), n_(block.n), panels_(n_ / kernel.nr) {
    const auto share = [&](Index rows, Index row_stride, Index columns, Index column_stride) {
      const Index span = (rows - 1) * row_stride + (columns - 1) * column_stride + 1;
      const bool mostly_gaps = span > 2 * rows * columns;
      return mostly_gaps ? 0 : span * kernel.element_bytes / panels_;
    };
    if (panels_ < kLeastPanels) return;
    a_share_ = share(block.m, 1, block.k, block.a.depth_stride);
    b_share_ = share(n_, block.b.row_stride, block.k, block.b.depth_stride);
    c_share_ = share(block.m, 1, n_, block.update.ldd);
  }

  // A batch is seldom in cache, and the hardware does not foresee a tile's walk across columns. So
  // a share of the next member is fetched before each panel of this one.
  void multiply(const Operands& member, const Operands& next) {
    block_.a.data = member.a;
    if (panels_ < kLeastPanels) return multiply_columns(member, 0, n_);
    for (Index panel = 0; panel < panels_; ++panel) {
      prefetch(next.a, a_share_, panel);
      prefetch(next.b, b_share_, panel);
      prefetch(next.c, c_share_, panel);
      const Index first = panel * kernel_.nr;
      multiply_columns(member, first, panel + 1 < panels_ ? kernel_.nr : n_ - first);
    }
  }

 private:
  // Narrower members are a few cache lines, which the hardware sees as one stream.
  static constexpr Index kLeastPanels = 3;

  static void prefetch(const void* operand, Index share, Index panel) {
    constexpr Index kLine = 64;
    const std::byte* first = static_cast<const std::byte*>(operand) + panel * share;
    for (Index at = 0; at < share; at += kLine) __builtin_prefetch(first + at, 0, 2);
  }

  void multiply_columns(const Operands& member, Index first, Index count) {
    const Index bytes = kernel_.element_bytes;
    Update& update = block_.update;
    block_.n = count;
    block_.b.data = static_cast<const std::byte*>(member.b) + first * block_.b.row_stride * bytes;
    update.c = update.d = static_cast<std::byte*>(member.c) + first * update.ldd * bytes;
    kernel_.multiply(block_);
  }

  const Kernel& kernel_;
  Block block_;
  Index n_;
  Index panels_;
  Index a_share_ = 0;
  Index b_share_ = 0;
  Index c_share_ = 0;
};

}  // namespace rocjs::cpu
