// Cache blocking, and the choice of what to pack.
#pragma once

#include <algorithm>

#include "gemm/product.hpp"

namespace rocjs::cpu {

enum class Packing : std::uint8_t {
  kNone,      // the kernel reads the factor in place
  kBefore,    // a packer runs before the kernel
  kInKernel,  // the kernel packs as it first reads; only for A
};

struct Plan {
  // Blocks of A are mc x kc and blocks of B are nc x kc; mc and nc are whole tiles. Of all the
  // fields only kc affects the result's bits.
  Index mc;
  Index nc;
  Index kc;
  Packing a;
  Packing b;
};

constexpr Caches with_defaults(const Caches& caches) {
  return {.l1 = caches.l1 > 0 ? caches.l1 : Index{32} << 10,
          .l2 = caches.l2 > 0 ? caches.l2 : Index{512} << 10,
          .l3 = caches.l3 > 0 ? caches.l3 : Index{8} << 20};
}

// Whether the product is one block in L1 and too brief to share, so that it needs no plan.
inline bool is_small(const Kernel& kernel, const Caches& caches, const Product& product) {
  constexpr Index kMaxSize = 256;
  constexpr Index kMaxSteps = 4096;
  const Index side = std::max(product.m, product.n);
  return std::max(side, product.k) <= kMaxSize &&
         side * product.k * kernel.element_bytes <= with_defaults(caches).l1 / 2 &&
         product.m * product.n * product.k <= kMaxSteps * kernel.mr * kernel.nr;
}

// The plan for computing an m x n part of the product. kc does not depend on the part.
Plan make_plan(const Kernel& kernel, const Caches& caches, const Product& product, Index m,
               Index n);

}  // namespace rocjs::cpu
