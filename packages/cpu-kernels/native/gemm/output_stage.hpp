// The seam for whatever happens to finished sums: rounding to a narrow type, an epilogue.
#pragma once

#include "gemm/kernel.hpp"

namespace rocjs::cpu {

// The sums over all of k for a part of the output, unscaled and still in L1. They are column-major,
// of the kernel's accumulator type, and each column may be read on to a whole number of tiles.
struct FinishedTile {
  Range rows;
  Range columns;
  const void* sums;
  Index ld;
};

// `run` sees every element of the output once. It is called from several threads at a time.
struct OutputStage {
  void (*run)(const void* state, const FinishedTile& tile);
  const void* state;
};

}  // namespace rocjs::cpu
