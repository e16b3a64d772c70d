// What level 3 has for each ISA besides the GEMM kernels, whose tiles and panels these share.
#pragma once

#include <span>

#include "dispatch.hpp"
#include "element.hpp"

namespace rocjs::cpu {

// A triangular matrix T and one panel X of right-hand sides, each of which is a row of X.
struct Sweep {
  // X = alpha X T^-T, or else X = alpha X T^T.
  bool solve;
  bool lower;
  bool unit;
  Index order;
  // Packed as the B of a product. Its zeros take no part.
  const void* triangle;
  // To solve, the real number that finishes the division by each diagonal element. In place of a
  // complex element the triangle then has the factor that comes before it.
  const void* divisors;
  const void* alpha;
  // Packed as the A of a product.
  void* panel;
  Index rows;
};

// Copies a column-major matrix of `rows` by `columns`.
using Copier = void (*)(Index rows, Index columns, const void* from, Index from_ld, void* to,
                        Index to_ld);

struct Level3Kernels {
  void (*sweep)(const Sweep& sweep);
  Copier copy;
  Copier transpose;
};

// In the order of Type.
ROCJS_DECLARE_PER_ISA(extern const std::span<const Level3Kernels> kLevel3Kernels;)

template <class T>
const Level3Kernels& level3_kernels(Isa isa) {
  return ROCJS_FOR_ISA(isa, kLevel3Kernels)[static_cast<std::size_t>(Element<T>::kType)];
}

}  // namespace rocjs::cpu
