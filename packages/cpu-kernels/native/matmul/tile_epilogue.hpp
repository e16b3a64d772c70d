// The output stage of matmul. It sees the output as the engine does, in column order.
#pragma once

#include <cstddef>
#include <cstdint>

#include "gemm/output_stage.hpp"
#include "matmul/conversion.hpp"
#include "rocjs/cpu/matmul.hpp"

namespace rocjs::cpu {

// A matrix of the output's shape. Strides count elements, and only C's row_stride may not be 1.
struct StageMatrix {
  void* data = nullptr;
  Index row_stride = 1;
  Index column_stride = 0;
  Conversion conversion;
};

// What is done to each tile, working in W: f32, f64, or u32 for an i32 that wraps. A null pointer
// leaves its step out.
template <class W>
struct TileEpilogue {
  // X(i, j) = alpha row_scales[i] column_scales[j] sums(i, j) + beta C(i, j) + the bias.
  W alpha = 1;
  const W* row_scales = nullptr;
  const W* column_scales = nullptr;
  W beta = 0;
  StageMatrix c;
  const W* row_bias = nullptr;
  const W* column_bias = nullptr;
  // Whether sums of i32 are to be taken as f32.
  bool integer_sums = false;

  AuxUse aux_use = AuxUse::kNone;
  W scale_aux = 1;
  StageMatrix aux;
  Activation activation = Activation::kNone;

  // Sums of Y within each tile of the kernel, since those tiles do not depend on the threads.
  // Row i's are at row_sums[i + j / nr * sums_ld], and column j's at column_sums[j + i / mr *
  // sums_ld].
  W* row_sums = nullptr;
  W* column_sums = nullptr;
  Index sums_ld = 0;
  Index mr = 1;
  Index nr = 1;
  // The bits of a double, raised atomically to those of the largest |Y|. A NaN's are above all.
  std::int64_t* amax = nullptr;

  W scale_d = 1;
  StageMatrix d;
  bool d_is_working_type = false;
};

// The state is a TileEpilogue<W>. The sums are not read past the tile, and may be D's own elements.
ROCJS_DECLARE_PER_ISA(template <class W>
                      void finish_tile(const void* state, const FinishedTile& tile);)

}  // namespace rocjs::cpu
