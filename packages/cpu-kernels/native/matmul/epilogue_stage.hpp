// From a Matmul's scalars, epilogue, C and D to an output stage, and the way to run a product into
// it.
#pragma once

#include <vector>

#include "gemm/product.hpp"
#include "matmul/tile_epilogue.hpp"

namespace rocjs::cpu {

// The type that the epilogue of a supported problem works in: f32, f64 or i32.
inline Type working_type(const Matmul& problem) {
  return problem.scale_type == Type::kF16 ? Type::kF32 : problem.scale_type;
}

// Everything of a problem after its sums, working in W (u32 stands for i32). Of A and B only the
// type of A is looked at, and their bias gradients are left out. The engine's output is in column
// order: for a D in row order it is D's transpose, n x m.
template <class W>
class EpilogueStage {
 public:
  // Reads the scales. The problem and the kernel must outlive the stage.
  EpilogueStage(const Kernel& kernel, const Matmul& problem);
  EpilogueStage(const EpilogueStage&) = delete;
  EpilogueStage& operator=(const EpilogueStage&) = delete;

  // Computes the product, whose own update is not used, and finishes its tiles. Call either this or
  // run_without_product, once.
  void run(const Context& context, Product product);
  void run_without_product(const Context& context);

 private:
  const W* vector_of(const void* data, Type type, Index count, std::vector<W>& copy) const;
  W scalar_of(const void* scale) const;
  void set_scales();
  void set_bias();
  [[nodiscard]] bool can_sum_in_d() const;
  [[nodiscard]] bool changes_sums() const;
  [[nodiscard]] OutputStage stage() const;
  void write_reductions();

  const Kernel& kernel_;
  const Matmul& problem_;
  bool transposed_;
  TileEpilogue<W> tile_;
  std::vector<W> scales_of_m_;
  std::vector<W> scales_of_n_;
  std::vector<W> bias_;
  std::int64_t amax_ = 0;
};

}  // namespace rocjs::cpu
