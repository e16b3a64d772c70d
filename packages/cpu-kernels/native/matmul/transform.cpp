// The matrix transform is geam, with conversions around each tile where the types call for them.
#include <algorithm>
#include <stdexcept>

#include "element.hpp"
#include "gemm/packing_buffer.hpp"
#include "gemm/partition.hpp"
#include "matmul/conversion.hpp"
#include "rocjs/cpu/level3.hpp"
#include "rocjs/cpu/matmul.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kSide = 128;
constexpr Index kMinTilesPerThread = 2;

// One term as geam takes it, when C's memory is seen in column order.
template <class W>
struct Term {
  Term(const InputMatrix& matrix, Transpose op, double factor, Order order_of_c)
      : matrix(matrix),
        scalar(static_cast<W>(factor)),
        trans((op == Transpose::kNone) == (matrix.order == order_of_c) ? Transpose::kNone
                                                                       : Transpose::kTranspose) {}

  [[nodiscard]] bool needs_conversion() const {
    return scalar != 0 && matrix.type != Element<W>::kType;
  }

  // Converts what a tile of C needs, as it is stored, into columns that are kSide apart.
  void read(Isa isa, Range rows, Range columns, W* tile) const {
    if (scalar == 0) return;
    if (trans != Transpose::kNone) std::swap(rows, columns);
    const Conversion stored = conversion(isa, matrix.type, Element<W>::kType);
    for (Index j = 0; j < columns.size; ++j) {
      const Index offset = (rows.begin + (columns.begin + j) * matrix.ld) * stored.stored_bytes;
      stored.read(rows.size, static_cast<const std::byte*>(matrix.data) + offset, tile + j * kSide);
    }
  }

  InputMatrix matrix;
  W scalar;
  Transpose trans;
};

template <class W>
void transform(const Context& context, const MatrixTransform& problem) {
  const OutputMatrix& c = problem.c;
  const Index m = c.order == Order::kColumn ? problem.m : problem.n;
  const Index n = c.order == Order::kColumn ? problem.n : problem.m;
  const Term<W> a(problem.a, problem.trans_a, problem.alpha, c.order);
  const Term<W> b(problem.b, problem.trans_b, problem.beta, c.order);
  if (c.type == Element<W>::kType && !a.needs_conversion() && !b.needs_conversion()) {
    return geam(context, a.trans, b.trans, m, n, a.scalar, static_cast<const W*>(a.matrix.data),
                a.matrix.ld, b.scalar, static_cast<const W*>(b.matrix.data), b.matrix.ld,
                static_cast<W*>(c.data), c.ld);
  }
  const Conversion result = conversion(context.isa, c.type, Element<W>::kType);
  const Index down = ceil_div(m, kSide);
  const Index tiles = down * ceil_div(n, kSide);
  const Index parts = std::clamp<Index>(tiles / kMinTilesPerThread, 1, context.threads);
  context.parallel(parts, [&](Index part) {
    W* tile_a = reinterpret_cast<W*>(sums_buffer(3 * kSide * kSide * sizeof(W)));
    W* tile_b = tile_a + kSide * kSide;
    W* tile_c = tile_b + kSide * kSide;
    const Range share = split(tiles, 1, parts, part);
    for (Index tile = share.begin; tile < share.begin + share.size; ++tile) {
      const Index top = tile % down * kSide;
      const Index left = tile / down * kSide;
      const Range rows{top, std::min(kSide, m - top)};
      const Range columns{left, std::min(kSide, n - left)};
      a.read(context.isa, rows, columns, tile_a);
      b.read(context.isa, rows, columns, tile_b);
      geam<W>(context.serial(), a.trans, b.trans, rows.size, columns.size, a.scalar, tile_a, kSide,
              b.scalar, tile_b, kSide, tile_c, kSide);
      for (Index j = 0; j < columns.size; ++j) {
        const Index offset = (top + (left + j) * c.ld) * result.stored_bytes;
        result.write(rows.size, tile_c + j * kSide, static_cast<std::byte*>(c.data) + offset);
      }
    }
  });
}

}  // namespace

void matrix_transform(const Context& context, const MatrixTransform& problem) {
  bool wide = false;
  for (const Type type : {problem.a.type, problem.b.type, problem.c.type}) {
    if (type == Type::kCf32 || type == Type::kCf64) {
      throw std::invalid_argument("a matrix transform takes no complex type");
    }
    wide = wide || type == Type::kF64 || type == Type::kI32;
  }
  (wide ? transform<f64> : transform<f32>)(context, problem);
}

}  // namespace rocjs::cpu
