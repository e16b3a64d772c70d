// Output to one triangle of a square matrix.
#pragma once

#include "gemm/kernel.hpp"

namespace rocjs::cpu {

// The largest tile that a kernel may have here.
inline constexpr Index kMaxTileBytes = 2048;

// Whether any element of a rectangle is in the triangle.
inline bool meets(Fill uplo, Range rows, Range columns) {
  return uplo == Fill::kUpper ? rows.begin < columns.begin + columns.size
                              : columns.begin < rows.begin + rows.size;
}

// The rows of column j that are in the triangle of an n x n matrix.
inline Range rows_in(Fill uplo, Index n, Index j) {
  return uplo == Fill::kUpper ? Range{0, j + 1} : Range{j, n - j};
}

// Computes the elements of a block that are in the triangle, to the bits that kernel.multiply gives
// them. The diagonal passes through the block's element (diagonal + j, j), for any j.
void multiply_triangle(const Kernel& kernel, const Block& block, Fill uplo, Index diagonal);

}  // namespace rocjs::cpu
