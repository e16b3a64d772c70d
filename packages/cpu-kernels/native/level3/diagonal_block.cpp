// Each thread packs the block, and then takes its share of the right-hand sides through a few
// panels at a time: packs them, sweeps them and copies them out.
#include <algorithm>
#include <cmath>

#include "gemm/packing_buffer.hpp"
#include "gemm/partition.hpp"
#include "level3/instantiate.hpp"
#include "level3/kernels.hpp"
#include "level3/structured_factor.hpp"
#include "level3/triangular_system.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

// From the right a panel has only a cache line or so of each column, too little to fetch well.
constexpr Index kPanelsFromTheRight = 4;

// Splits division by `element` into a product with what is left there and a real division. This is
// Smith's method, which squares nothing and so neither overflows nor underflows early.
template <class T>
Real<T> take_divisor(T& element) {
  if constexpr (kIsComplex<T>) {
    const Real<T> re = element.real();
    const Real<T> im = element.imag();
    if (std::abs(re) >= std::abs(im)) {
      const Real<T> ratio = im == 0 ? 0 : im / re;
      element = {1, -ratio};
      return re + im * ratio;
    }
    const Real<T> ratio = re / im;
    element = {ratio, -1};
    return im + re * ratio;
  } else {
    return element;
  }
}

template <class T>
class PackedBlock {
 public:
  PackedBlock(const Kernel& kernel, const TriangularSystem<T>& system, Range block)
      : kernel_(kernel),
        system_(system),
        block_(block),
        group_(kernel.mr * (system.left ? 1 : kPanelsFromTheRight)) {
    const Index order = block.size;
    const Index nr = kernel.nr;
    panels_ = reinterpret_cast<T*>(
        packing_buffer((group_ + order + nr + 1) * order * kernel.element_bytes));
    triangle_ = panels_ + group_ * order;
    divisors_ = reinterpret_cast<Real<T>*>(triangle_ + (order + nr) * order);

    // Padding is computed with and then dropped. What was there before might be slow subnormals.
    if (order % nr != 0) std::fill_n(triangle_ + order / nr * nr * order, nr * order, T{0});
    StructuredFactor<T>(
        system.matrix_at(block.begin, block.begin), system.lower ? Fill::kLower : Fill::kUpper,
        system.unit ? Structure::kUnitTriangular : Structure::kTriangular, kernel.pack_b, nr)
        .pack({0, order}, {0, order}, triangle_);
    for (Index first = 0; system.solve && first < order; first += nr) {
      for (Index i = first; i < std::min(first + nr, order); ++i) {
        divisors_[i] = take_divisor(triangle_[first * order + i * nr + i - first]);
      }
    }
  }

  void apply(Range sides, T alpha) const {
    const Index end = sides.begin + sides.size;
    for (Index j = sides.begin; j < end; j += group_)
      apply_to_group(j, std::min(group_, end - j), alpha);
  }

 private:
  void apply_to_group(Index first, Index count, T alpha) const {
    const Level3Kernels& kernels = level3_kernels<T>(kernel_.isa);
    const Index order = block_.size;
    const Index mr = kernel_.mr;
    if (count % mr != 0) std::fill_n(panels_ + count / mr * mr * order, mr * order, T{0});
    kernel_.pack_a(system_.sides_at(system_.b, system_.ldb, block_.begin, first), {0, count},
                   {0, order}, panels_);
    for (Index j = 0; j < count; j += mr) {
      T* panel = panels_ + j * order;
      const Index rows = std::min(mr, count - j);
      kernels.sweep({.solve = system_.solve,
                     .lower = system_.lower,
                     .unit = system_.unit,
                     .order = order,
                     .triangle = triangle_,
                     .divisors = divisors_,
                     .alpha = &alpha,
                     .panel = panel,
                     .rows = rows});
      T* c = system_.c + system_.offset(block_.begin, first + j, system_.ldc);
      (system_.left ? kernels.transpose : kernels.copy)(rows, order, panel, mr, c, system_.ldc);
    }
  }

  const Kernel& kernel_;
  const TriangularSystem<T>& system_;
  Range block_;
  // How many right-hand sides are packed at once.
  Index group_;
  T* panels_;
  T* triangle_;
  Real<T>* divisors_;
};

}  // namespace

template <class T>
void apply_diagonal_block(const Context& context, const Kernel& kernel,
                          const TriangularSystem<T>& system, Range block, T alpha) {
  // As the depth of a product: half the order, and some for copying and substitution.
  const Index depth = block.size / 2 + 4 * kernel.nr;
  const Grid grid = choose_grid(kernel, system.count, block.size, depth, context.threads);
  const Index parts = std::min(grid.rows * grid.columns, ceil_div(system.count, kernel.mr));
  context.parallel(parts, [&](Index part) {
    PackedBlock<T>(kernel, system, block).apply(split(system.count, kernel.mr, parts, part), alpha);
  });
}

ROCJS_INSTANTIATE_SDCZ(apply_diagonal_block);

}  // namespace rocjs::cpu
