// Cache blocking, and the choice of what to pack.
#pragma once

#include "gemm/product.hpp"

namespace rocjs::cpu {

struct Plan {
  // Blocks of A are mc x kc and blocks of B are nc x kc; mc and nc are whole tiles. Of all the
  // fields only kc affects the result's bits.
  Index mc;
  Index nc;
  Index kc;
  bool pack_a;
  bool pack_b;
};

// The plan for computing an m x n part of the product. kc does not depend on the part.
Plan make_plan(const Kernel& kernel, const Caches& caches, const Product& product, Index m,
               Index n);

}  // namespace rocjs::cpu
