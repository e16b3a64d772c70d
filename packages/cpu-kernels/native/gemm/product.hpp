// What the GEMM driver is asked to compute.
#pragma once

#include <optional>

#include "gemm/output_stage.hpp"

namespace rocjs::cpu {

struct Factor {
  View view;
  // Null for a dense matrix of the kernel's type, which the kernel packs or reads in place. Any
  // other factor (symmetric, triangular, of a narrower type) is read only through its packer.
  Packer packer = nullptr;
};

// D = alpha A B^T + beta C, where A is m x k and B is n x k. No size is 0.
struct Product {
  Index m;
  Index n;
  Index k;
  Factor a;
  Factor b;
  Update update;
  // If set, m is n, and only this triangle of C and D is touched.
  std::optional<Fill> triangle = std::nullopt;
  // If not null, it is handed each part of D as soon as the update is complete there, to change in
  // place. Its tiles start on multiples of mr and nr and have no padding. Not with a triangle.
  const OutputStage* finish = nullptr;
};

// Whether a kernel can read the factor where it is. It loads A, but not B, in vectors.
inline bool b_is_readable(const Product& product) {
  return product.b.packer == nullptr && !product.b.view.conjugate;
}
inline bool a_is_readable(const Product& product) {
  const View& view = product.a.view;
  return product.a.packer == nullptr && !view.conjugate && view.row_stride == 1;
}

}  // namespace rocjs::cpu
