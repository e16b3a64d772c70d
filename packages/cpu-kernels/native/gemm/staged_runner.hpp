// The blocks of a product whose output goes through a stage.
#pragma once

#include <algorithm>
#include <cstddef>

#include "gemm/block_runner.hpp"
#include "gemm/output_stage.hpp"

namespace rocjs::cpu {

// Computes the blocks of one part of the output. Sums wait in the thread's scratch memory until the
// last block in k, which hands them to the stage one panel of B at a time.
class StagedRunner {
 public:
  StagedRunner(const Kernel& kernel, const Product& product, const Plan& plan, Range rows,
               Range columns, OutputStage stage)
      : kernel_(kernel),
        packer_(kernel, product, plan),
        stage_(stage),
        k_(product.k),
        top_(rows.begin),
        left_(columns.begin),
        tile_ld_(round_up(plan.mc, kernel.mr)),
        // An odd number of tiles keeps the columns of one out of each other's cache sets.
        sums_ld_((ceil_div(rows.size, kernel.mr) | 1) * kernel.mr) {
    const Index tile = tile_ld_ * kernel.nr;
    const Index sums = k_ > plan.kc ? sums_ld_ * round_up(columns.size, kernel.nr) : 0;
    tile_ = sums_buffer((tile + sums) * kernel.element_bytes);
    sums_ = sums > 0 ? tile_ + tile * kernel.element_bytes : nullptr;
  }

  void run(Range rows, Range columns, Range depth) {
    static constexpr cf64 kZeroOfAnyType{};
    Block block = packer_.block(rows, columns, depth, {});
    block.k = ceil_div(depth.size, kernel_.depth_group);
    if (kernel_.depth_group > 1) {
      block.a.panel_stride = kernel_.mr * block.k;
      block.b.panel_stride = kernel_.nr * block.k;
    }
    const void* beta = depth.begin == 0 ? &kZeroOfAnyType : kernel_.one;
    if (depth.begin + depth.size < k_) {
      std::byte* sums = sums_at(rows.begin, columns.begin);
      block.update = {kernel_.one, beta, sums, sums_ld_, sums, sums_ld_};
      return kernel_.multiply(block);
    }
    for (Index j = 0; j < columns.size; j += kernel_.nr) {
      block.n = std::min(kernel_.nr, columns.size - j);
      const std::byte* sums = sums_ != nullptr ? sums_at(rows.begin, columns.begin + j) : tile_;
      block.update = {kernel_.one, beta, sums, sums_ld_, tile_, tile_ld_};
      if (depth.begin > 0) prefetch(sums, rows.size, block.n);
      kernel_.multiply(block);
      stage_.run(stage_.state, {rows, {columns.begin + j, block.n}, tile_, tile_ld_});
      block.b.data = static_cast<const std::byte*>(block.b.data) +
                     block.b.panel_stride * kernel_.depth_group * kernel_.packed_bytes;
    }
  }

 private:
  [[nodiscard]] std::byte* sums_at(Index i, Index j) const {
    return sums_ + (i - top_ + (j - left_) * sums_ld_) * kernel_.element_bytes;
  }

  // The kernel prefetches only where it writes.
  void prefetch(const std::byte* sums, Index rows, Index columns) const {
    for (Index j = 0; j < columns; ++j, sums += sums_ld_ * kernel_.element_bytes) {
      for (Index at = 0; at < rows * kernel_.element_bytes; at += 64) __builtin_prefetch(sums + at);
    }
  }

  const Kernel& kernel_;
  BlockRunner packer_;
  OutputStage stage_;
  Index k_;
  Index top_;
  Index left_;
  Index tile_ld_;
  Index sums_ld_;
  std::byte* tile_;
  std::byte* sums_;
};

}  // namespace rocjs::cpu
