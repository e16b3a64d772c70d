#include "gemm/depth_split.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <memory>

#include "gemm/partition.hpp"
#include "gemm/thin_kernel.hpp"
#include "gemm/triangle.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kLeastDepth = 2048;
constexpr Index kMostPieces = 64;
constexpr Index kMostBytes = Index{4} << 20;
constexpr Index kLeastWorkToShare = Index{1} << 22;

// For one step in k, in bytes of multiply-adds. Reading an element costs about as much as three.
Index work_per_step(const Kernel& kernel, const Product& product) {
  return (product.m * product.n + 3 * (product.m + product.n)) * kernel.element_bytes;
}

// Adds a piece's sums to those elements of D that the product has.
void add_piece(const Kernel& kernel, const Product& product, const std::byte* sums) {
  const Update& whole = product.update;
  const Update update{kernel.one, kernel.one, whole.d, whole.ldd, whole.d, whole.ldd};
  const Index m = product.m;
  if (!product.triangle) return kernel.thin->update(&update, {{0, m}, {0, product.n}, sums, m});
  for (Index j = 0; j < product.n; ++j) {
    const Range rows = rows_in(*product.triangle, m, j);
    const std::byte* column = sums + (rows.begin + j * m) * kernel.element_bytes;
    kernel.thin->update(&update, {rows, {j, 1}, column, m});
  }
}

}  // namespace

Index depth_pieces(const Kernel& kernel, const Product& product) {
  const Index side = std::max(product.m, product.n);
  const Index most = product.k / std::max(kLeastDepth, 8 * side);
  const bool in_place = product.a.packer == nullptr && product.b.packer == nullptr;
  if (most < 2 || !in_place || kernel.thin == nullptr || product.finish != nullptr) return 1;
  const Index affordable = kMostBytes / kernel.element_bytes / product.m / product.n;
  // A power of two divides evenly among the usual numbers of threads.
  const Index pieces = std::clamp<Index>(std::min(most, affordable), 1, kMostPieces);
  return static_cast<Index>(std::bit_floor(static_cast<std::uint64_t>(pieces)));
}

void multiply_in_pieces(const Context& context, const Kernel& kernel, const Product& product,
                        Index pieces, Multiply multiply_piece) {
  static constexpr cf64 kZeroOfAnyType{};
  // Whole cache lines, and room to read on to the end of a tile.
  const Index bytes = round_up((product.m * product.n + kernel.mr) * kernel.element_bytes, 64) + 64;
  const auto memory = std::make_unique_for_overwrite<std::byte[]>((pieces - 1) * bytes);
  const auto sums_of = [&](Index piece) { return memory.get() + (piece - 1) * bytes; };

  const auto compute = [&](const Context& threads, Index index) {
    const Range depth = split(product.k, sums_per_vector(kernel), pieces, index);
    Product piece = product;
    piece.k = depth.size;
    for (View* view : {&piece.a.view, &piece.b.view}) {
      view->data = static_cast<const std::byte*>(view->data) +
                   depth.begin * view->depth_stride * kernel.element_bytes;
    }
    if (index > 0) {
      std::byte* sums = sums_of(index);
      piece.update = {product.update.alpha, &kZeroOfAnyType, sums, product.m, sums, product.m};
    }
    multiply_piece(threads, kernel, piece);
  };

  // The threads go to the pieces, unless the output alone has work for many more of them.
  const Grid grid = choose_grid(kernel, product.m, product.n, product.k, context.threads);
  const bool brief = product.k < kLeastWorkToShare / work_per_step(kernel, product);
  if (brief || grid.rows * grid.columns > 2 * pieces) {
    for (Index index = 0; index < pieces; ++index) compute(context, index);
  } else {
    context.parallel(pieces, [&](Index index) { compute(context.serial(), index); });
  }
  for (Index index = 1; index < pieces; ++index) add_piece(kernel, product, sums_of(index));
}

}  // namespace rocjs::cpu
