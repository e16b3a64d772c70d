#include "rocjs/cpu/matmul.hpp"

#include <algorithm>
#include <stdexcept>

#include "matmul/algorithms.hpp"
#include "matmul/epilogue_stage.hpp"
#include "matmul/row_sums.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

// A matrix as rows by depth. `transposed` is whether the depth runs down its columns.
View view_of(const InputMatrix& matrix, bool transposed) {
  const bool rows_adjacent = transposed == (matrix.order == Order::kRow);
  return {matrix.data, rows_adjacent ? 1 : matrix.ld, rows_adjacent ? matrix.ld : 1, false};
}

// A or B as the first or the second factor of the engine's product.
class TypedFactor {
 public:
  TypedFactor(const Kernel& kernel, bool first, View view, Type type, std::optional<Type> rounding)
      : view_(view),
        width_(first ? kernel.mr : kernel.nr),
        widens_(type != Type::kF32 && type != Type::kF64) {
    const Kernel& packing = *packing_kernel(kernel, type);
    packer_ = first ? packing.pack_a : packing.pack_b;
    if (const auto to = effective_rounding(type, rounding)) {
      rounding_ = conversion(kernel.isa, *to, Type::kF32);
    }
  }

  // It points to this object.
  [[nodiscard]] Factor factor() const {
    if (rounding_.write == nullptr) return {view_, widens_ ? packer_ : nullptr};
    return {{this, view_.row_stride, view_.depth_stride, false}, pack_and_round};
  }

 private:
  static void pack_and_round(const View& source, Range rows, Range depth, void* panels) {
    const auto& self = *static_cast<const TypedFactor*>(source.data);
    self.packer_(self.view_, rows, depth, panels);
    constexpr Index kPiece = 1024;
    std::uint16_t narrow[kPiece];
    const Index count = round_up(rows.size, self.width_) * depth.size;
    for (Index i = 0; i < count; i += kPiece) {
      f32* piece = static_cast<f32*>(panels) + i;
      self.rounding_.write(std::min(kPiece, count - i), piece, narrow);
      self.rounding_.read(std::min(kPiece, count - i), narrow, piece);
    }
  }

  View view_;
  Index width_;
  bool widens_;
  Packer packer_;
  Conversion rounding_;
};

template <class W>
void compute_d(const Context& context, const Matmul& problem, View view_a, View view_b) {
  const Kernel& kernel = *chosen_kernel(context, problem);
  EpilogueStage<W> stage(kernel, problem);
  if (problem.m == 0 || problem.n == 0 || problem.k == 0 || problem.alpha == 0) {
    return stage.run_without_product(context);
  }
  // A D in row order is the transposed product in column order.
  const bool a_first = problem.d.order == Order::kColumn;
  const TypedFactor a(kernel, a_first, view_a, problem.a.type, problem.round_a);
  const TypedFactor b(kernel, !a_first, view_b, problem.b.type, problem.round_b);
  stage.run(context, a_first
                         ? Product{problem.m, problem.n, problem.k, a.factor(), b.factor(), {}}
                         : Product{problem.n, problem.m, problem.k, b.factor(), a.factor(), {}});
}

}  // namespace

void matmul(const Context& context, const Matmul& problem) {
  const std::string reason = matmul_unsupported(context, problem);
  if (!reason.empty()) throw std::invalid_argument(reason);
  const View a = view_of(problem.a, problem.trans_a != Transpose::kNone);
  const View b = view_of(problem.b, problem.trans_b == Transpose::kNone);

  const Type working = working_type(problem);
  const auto compute = working == Type::kF32   ? compute_d<f32>
                       : working == Type::kF64 ? compute_d<f64>
                                               : compute_d<u32>;
  compute(context, problem, a, b);

  const Epilogue& epilogue = problem.epilogue;
  if (epilogue.bias_use == BiasUse::kGradientOfA) {
    row_sums(context, a, problem.a.type, problem.m, problem.k, epilogue.bias_type, epilogue.bias);
  } else if (epilogue.bias_use == BiasUse::kGradientOfB) {
    row_sums(context, b, problem.b.type, problem.n, problem.k, epilogue.bias_type, epilogue.bias);
  }
}

}  // namespace rocjs::cpu
