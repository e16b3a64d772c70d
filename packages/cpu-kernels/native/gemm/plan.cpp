#include "gemm/plan.hpp"

#include <algorithm>

#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kKiB = 1024;
constexpr Index kMaxDepth = 384;
constexpr Index kSmallSides = 112;
constexpr Index kMaxBlockOfA = 1024 * kKiB;
constexpr Index kMaxBlockOfB = 4096 * kKiB;

// A panel of B should stay in L1 while panels of A stream past it.
Index depth_limit(const Kernel& kernel, const Caches& caches, const Product& product) {
  const Index bytes = kernel.packed_bytes;
  const Index limit =
      std::min(caches.l1 * 3 / 8 / (kernel.nr * bytes), kMaxDepth * kernel.depth_group);
  // With few columns, the time goes on fetching A. If its own columns are long, shallow blocks turn
  // that into a few sequential streams, at the price of more passes over the small C.
  const bool streams_a = a_is_readable(product) && product.m * bytes >= caches.l1 / 16;
  // A panel of a B that stays in place, across its columns, takes a cache line for each step. If C
  // is small, more passes over it cost less than lines that leave L1.
  const bool crosses_b = b_is_readable(product) && product.b.view.row_stride == 1 &&
                         product.m + product.n <= kSmallSides;
  if (!streams_a) return crosses_b ? std::min(limit, ceil_div(caches.l1, 256)) : limit;
  const Index per_column = product.n <= kernel.nr ? 4 : 8;
  return std::min(limit, per_column * std::max<Index>(product.n, 2));
}

// The bytes from the first to the last of kc steps in k, in a factor whose rows are adjacent.
Index span(const Kernel& kernel, const Factor& factor, Index kc) {
  return std::min(factor.view.depth_stride, kMaxBlockOfB) * kc * kernel.element_bytes;
}

Packing packing_of_a(const Kernel& kernel, const Caches& caches, const Product& product, Index n,
                     Index kc) {
  if (!a_is_readable(product)) return Packing::kBefore;
  const bool used_once = n <= kernel.nr;
  if (used_once || span(kernel, product.a, kc) <= caches.l1) return Packing::kNone;
  // The packer reads a large matrix in a better order, but overlaps with nothing.
  return n <= 48 * kernel.nr && !product.triangle ? Packing::kInKernel : Packing::kBefore;
}

// Packing B pays when enough tiles use each panel. That takes many if its rows run along k, since
// they are then as good as packed, except for their alignment in the caches.
Packing packing_of_b(const Kernel& kernel, const Caches& caches, const Product& product, Index m,
                     Index kc) {
  if (!b_is_readable(product)) return Packing::kBefore;
  const bool along_k = product.b.view.depth_stride == 1;
  const bool compact = span(kernel, product.b, kc) <= caches.l2 / 3;
  const Index tiles_to_pay = along_k || compact ? 32 : 3;
  return m <= tiles_to_pay * kernel.mr ? Packing::kNone : Packing::kBefore;
}

}  // namespace

Plan make_plan(const Kernel& kernel, const Caches& given, const Product& product, Index m,
               Index n) {
  const Caches caches = with_defaults(given);
  const Index kc = balanced(product.k, depth_limit(kernel, caches, product), kernel.depth_group);
  // A block of A shares L2 with the lines it was packed from, and with what passes of B and C. One
  // that only a few panels of B will use is kept smaller still, and so closer to the core.
  const bool brief = n > kernel.nr && n <= 8 * kernel.nr;
  const Index a_bytes = std::min(caches.l2 / (brief ? 8 : 2), kMaxBlockOfA);
  const Index row_bytes = kc * kernel.packed_bytes;
  const Index mc = balanced(m, a_bytes / row_bytes, kernel.mr);
  const Packing b = packing_of_b(kernel, caches, product, m, kc);
  // A block of B that is packed for a single block of A need not leave L2 in between.
  const bool used_once = mc >= m && b == Packing::kBefore;
  const Index b_bytes = std::min(used_once ? caches.l2 / 6 : caches.l3 / 2, kMaxBlockOfB);
  return {.mc = mc,
          .nc = balanced(n, b_bytes / row_bytes, kernel.nr),
          .kc = kc,
          .a = packing_of_a(kernel, caches, product, n, kc),
          .b = b};
}

}  // namespace rocjs::cpu
