#include "gemm/plan.hpp"

#include <algorithm>

#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kKiB = 1024;
constexpr Index kMaxBlockOfA = 1024 * kKiB;
constexpr Index kMaxBlockOfB = 4096 * kKiB;

Caches with_defaults(const Caches& caches) {
  return {.l1 = caches.l1 > 0 ? caches.l1 : 32 * kKiB,
          .l2 = caches.l2 > 0 ? caches.l2 : 512 * kKiB,
          .l3 = caches.l3 > 0 ? caches.l3 : 8192 * kKiB};
}

// The size, in whole units, that cuts `size` into the fewest and most equal blocks of about `limit`
// or less.
Index balanced(Index size, Index limit, Index unit) {
  if (size <= limit) return round_up(size, unit);
  return round_up(ceil_div(size, ceil_div(size, std::max(limit, unit))), unit);
}

}  // namespace

Plan make_plan(const Kernel& kernel, const Caches& given, const Product& product, Index m,
               Index n) {
  const Caches caches = with_defaults(given);
  const Index bytes = kernel.element_bytes;
  Plan plan{};
  plan.kc = balanced(product.k, std::min<Index>(caches.l1 * 3 / 8 / (kernel.nr * bytes), 512), 1);
  plan.mc = balanced(m, std::min(caches.l2 / 2, kMaxBlockOfA) / (plan.kc * bytes), kernel.mr);
  plan.nc = balanced(n, std::min(caches.l3 / 2, kMaxBlockOfB) / (plan.kc * bytes), kernel.nr);
  plan.pack_a = !a_is_readable(product) || m * plan.kc * bytes > caches.l1;
  plan.pack_b = !b_is_readable(product) || m > 128;
  return plan;
}

}  // namespace rocjs::cpu
