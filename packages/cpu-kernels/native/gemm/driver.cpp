#include "gemm/driver.hpp"

#include <algorithm>
#include <atomic>
#include <vector>

#include "gemm/packing_buffer.hpp"
#include "gemm/partition.hpp"
#include "gemm/plan.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kLineBytes = 64;

// One factor's blocks, as the kernel reads them: packed into `buffer`, or in place if that is null.
struct Source {
  const Factor& factor;
  Packer dense_packer;
  Index width;
  Index element_bytes;
  std::byte* buffer;

  [[nodiscard]] Panels panels(Range rows, Range depth) const {
    const View& view = factor.view;
    if (buffer == nullptr) {
      const Index offset = rows.begin * view.row_stride + depth.begin * view.depth_stride;
      return {static_cast<const std::byte*>(view.data) + offset * element_bytes, view.row_stride,
              view.depth_stride, width * view.row_stride};
    }
    (factor.packer != nullptr ? factor.packer : dense_packer)(view, rows, depth, buffer);
    return {buffer, 1, width, width * depth.size};
  }
};

Source source_of_a(const Kernel& kernel, const Product& product, std::byte* buffer) {
  return {product.a, kernel.pack_a, kernel.mr, kernel.element_bytes, buffer};
}

Source source_of_b(const Kernel& kernel, const Product& product, std::byte* buffer) {
  return {product.b, kernel.pack_b, kernel.nr, kernel.element_bytes, buffer};
}

// Every block's output passes through here. The first in k applies beta to C; the rest add to D.
void multiply_block(const Kernel& kernel, const Product& product, Range rows, Range columns,
                    Range depth, const Panels& a, const Panels& b) {
  const Update& whole = product.update;
  const auto offset = [&](Index ld) {
    return (rows.begin + columns.begin * ld) * kernel.element_bytes;
  };
  void* d = static_cast<std::byte*>(whole.d) + offset(whole.ldd);
  Block block{rows.size,  columns.size,
              depth.size, a,
              b,          {whole.alpha, kernel.one, d, whole.ldd, d, whole.ldd}};
  if (depth.begin == 0) {
    block.update.beta = whole.beta;
    block.update.c = static_cast<const std::byte*>(whole.c) + offset(whole.ldc);
    block.update.ldc = whole.ldc;
  }
  kernel.multiply(block);
}

// The block of at most `size` that starts at `begin` in `whole`.
Range block_at(Index begin, Index size, Range whole) {
  return {begin, std::min(size, whole.begin + whole.size - begin)};
}

// The three outer loops of Goto's algorithm, over one part of the output.
void multiply_part(const Kernel& kernel, const Product& product, const Plan& plan, Range rows,
                   Range columns) {
  const Index row_bytes = plan.kc * kernel.element_bytes;
  const Index a_bytes = plan.pack_a ? round_up(plan.mc * row_bytes, kLineBytes) : 0;
  const Index b_bytes = plan.pack_b ? plan.nc * row_bytes : 0;
  std::byte* buffer = packing_buffer(a_bytes + b_bytes);
  const Source a = source_of_a(kernel, product, plan.pack_a ? buffer : nullptr);
  const Source b = source_of_b(kernel, product, plan.pack_b ? buffer + a_bytes : nullptr);

  for (Index j = columns.begin; j < columns.begin + columns.size; j += plan.nc) {
    const Range across = block_at(j, plan.nc, columns);
    for (Index p = 0; p < product.k; p += plan.kc) {
      const Range depth = block_at(p, plan.kc, {0, product.k});
      const Panels b_panels = b.panels(across, depth);
      for (Index i = rows.begin; i < rows.begin + rows.size; i += plan.mc) {
        const Range down = block_at(i, plan.mc, rows);
        multiply_block(kernel, product, down, across, depth, a.panels(down, depth), b_panels);
      }
    }
  }
}

}  // namespace

void multiply(const Context& context, const Kernel& kernel, const Product& product) {
  const Grid grid = choose_grid(kernel, product.m, product.n, product.k, context.threads);
  context.parallel(grid.rows * grid.columns, [&](Index part) {
    const Range rows = split(product.m, kernel.mr, grid.rows, part % grid.rows);
    const Range columns = split(product.n, kernel.nr, grid.columns, part / grid.rows);
    const Plan plan = make_plan(kernel, context.caches, product, rows.size, columns.size);
    multiply_part(kernel, product, plan, rows, columns);
  });
}

}  // namespace rocjs::cpu
