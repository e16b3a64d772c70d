// The Copiers, for blocks that are in cache on at least one side.
#pragma once

#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class T>
void copy_matrix(Index rows, Index columns, const void* from, Index from_ld, void* to,
                 Index to_ld) {
  using R = Real<T>;
  const Index reals = rows * kParts<T>;
  const Index whole = reals - reals % kLanes<R>;
  const Partial<R> rest(reals - whole);
  for (Index j = 0; j < columns; ++j) {
    const R* source = static_cast<const R*>(from) + j * from_ld * kParts<T>;
    R* target = static_cast<R*>(to) + j * to_ld * kParts<T>;
    for (Index i = 0; i < whole; i += kLanes<R>) store(target + i, load(source + i));
    if (whole < reals) store(target + whole, load(source + whole, rest), rest);
  }
}

// Writes a few columns of the result side by side, from top to bottom.
template <class T>
void transpose_matrix(Index rows, Index columns, const void* from, Index from_ld, void* to,
                      Index to_ld) {
  using R = Real<T>;
  constexpr Index kSide = kBlockBytes / sizeof(T);
  constexpr Index kLength = kLanes<R> / kParts<T>;
  const auto source = [&](Index i, Index j) {
    return static_cast<const R*>(from) + (i + j * from_ld) * kParts<T>;
  };
  const auto target = [&](Index i, Index j) {
    return static_cast<R*>(to) + (j + i * to_ld) * kParts<T>;
  };
  const Index whole_rows = columns < kLength ? 0 : rows - rows % kSide;
  for (Index i = 0; i < whole_rows; i += kSide) {
    for (Index next = 0; next < columns; next += kLength) {
      // The last vector overlaps the one before it.
      const Index j = next + kLength <= columns ? next : columns - kLength;
      Vector<R> square[kSide];
      ROCJS_UNROLL
      for (Index s = 0; s < kSide; ++s) {
        square[s] = reinterpret_cast<Vector<R>>(load_blocks(
            [&](Index block) -> const void* { return source(i, j + block * kSide + s); }));
      }
      transpose_blocks(square);
      ROCJS_UNROLL
      for (Index s = 0; s < kSide; ++s) store(target(i + s, j), square[s]);
    }
  }
  for (Index i = whole_rows; i < rows; ++i) {
    for (Index j = 0; j < columns; ++j) __builtin_memcpy(target(i, j), source(i, j), sizeof(T));
  }
}

}  // namespace rocjs::cpu::ROCJS_ISA
