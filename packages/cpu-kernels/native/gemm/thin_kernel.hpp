// The kernels of a thin product: one with so few rows in one factor, the narrow one, that its time
// goes on reading the other. That broad factor is read once, in place, in the order of its memory.
#pragma once

#include "dispatch.hpp"
#include "gemm/output_stage.hpp"

namespace rocjs::cpu {

inline constexpr Index kMostThinLines = 64;

// sums[i + j * ld] becomes the sum over k of row i of `broad` times row j of `narrow`. The bits of
// a sum depend on k, kc and the broad factor's layout alone.
struct ThinBlock {
  View broad;
  View narrow;
  Index rows;
  Index lines;
  Index k;
  // The most steps in k whose products are summed in one go.
  Index kc;
  // Each column has room for a whole number of tiles, and all of that may be written.
  void* sums;
  Index ld;
  // On a cache line boundary. It has room for `lines` times the larger of ld and kc elements.
  void* scratch;
};

struct ThinKernels {
  // Of an element of a factor.
  Index stored_bytes;
  void (*multiply)(const ThinBlock& block);
  // As the kernel's pack_a, but of sums. A panel is a column-major matrix, so this can transpose.
  Packer pack_sums;
  // The output stage that carries out an Update.
  void (*update)(const void* update, const FinishedTile& tile);
};

// S is what the factors are stored as. If it is an integer, the broad factor runs along k.
ROCJS_DECLARE_PER_ISA(template <class S> void multiply_thin_block(const ThinBlock& block);)

}  // namespace rocjs::cpu
