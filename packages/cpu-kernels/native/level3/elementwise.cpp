// geam and dgmm. Memory sets their pace, so their arithmetic is left to the compiler's vectors.
#include <algorithm>

#include "gemm/packing_buffer.hpp"
#include "gemm/partition.hpp"
#include "level3/instantiate.hpp"
#include "level3/kernels.hpp"
#include "level3/scaling.hpp"
#include "rocjs/cpu/level3.hpp"

namespace rocjs::cpu {
namespace {

constexpr Index kMinBytesPerThread = Index{128} * 1024;
// The side of a transposed tile. Its columns are several cache lines long, read or written.
template <class T>
constexpr Index kTileSide = sizeof(T) == 4 ? 128 : 64;

// Calls body(rows, columns) on parts that cover an m x n matrix, one for each thread worth using.
template <class T, class Body>
void for_each_part(const Context& context, Index m, Index n, const Body& body) {
  if (m == 0 || n == 0) return;
  constexpr Index kLine = 64 / sizeof(T);
  const Index parts =
      std::clamp<Index>(m * n * Index{sizeof(T)} / kMinBytesPerThread, 1, context.threads);
  context.parallel(parts, [&](Index part) {
    if (n >= 4 * parts) return body(Range{0, m}, split(n, 1, parts, part));
    body(split(m, kLine, parts, part), Range{0, n});
  });
}

// One term of geam's sum.
template <class T>
struct Term {
  T scalar;
  Transpose trans;
  const T* data;
  Index ld;

  [[nodiscard]] bool is_transposed() const { return scalar != T{0} && trans != Transpose::kNone; }

  // A tile of the term as one that is not transposed, in `buffer` if need be.
  [[nodiscard]] Term tile(Isa isa, Range rows, Range columns, T* buffer) const {
    if (scalar == T{0}) return *this;
    if (!is_transposed()) return {scalar, trans, data + rows.begin + columns.begin * ld, ld};
    level3_kernels<T>(isa).transpose(columns.size, rows.size,
                                     data + columns.begin + rows.begin * ld, ld, buffer, rows.size);
    if constexpr (kIsComplex<T>) {
      const Index count = trans == Transpose::kConjugate ? rows.size * columns.size : 0;
      for (Index i = 0; i < count; ++i) buffer[i] = std::conj(buffer[i]);
    }
    return {scalar, Transpose::kNone, buffer, rows.size};
  }
};

template <class T>
void add_terms(Index m, Index n, Term<T> first, Term<T> second, T* c, Index ldc) {
  if (first.scalar == T{0}) std::swap(first, second);
  if (first.scalar == T{0}) return scale(m, n, T{0}, c, ldc);
  for (Index j = 0; j < n; ++j, c += ldc) {
    const T* x = first.data + j * first.ld;
    if (second.scalar == T{0}) {
      for (Index i = 0; i < m; ++i) c[i] = scaled(first.scalar, x[i]);
    } else {
      const T* y = second.data + j * second.ld;
      for (Index i = 0; i < m; ++i) c[i] = scaled(first.scalar, x[i]) + scaled(second.scalar, y[i]);
    }
  }
}

}  // namespace

template <class T>
void geam(const Context& context, Transpose trans_a, Transpose trans_b, Index m, Index n, T alpha,
          const T* a, Index lda, T beta, const T* b, Index ldb, T* c, Index ldc) {
  const Term<T> first{alpha, trans_a, a, lda};
  const Term<T> second{beta, trans_b, b, ldb};
  for_each_part<T>(context, m, n, [&](Range rows, Range columns) {
    const auto add = [&](Range down, Range across, T* first_buffer, T* second_buffer) {
      add_terms(down.size, across.size, first.tile(context.isa, down, across, first_buffer),
                second.tile(context.isa, down, across, second_buffer),
                c + down.begin + across.begin * ldc, ldc);
    };
    if (!first.is_transposed() && !second.is_transposed())
      return add(rows, columns, nullptr, nullptr);
    constexpr Index kSide = kTileSide<T>;
    T* buffer = reinterpret_cast<T*>(packing_buffer(2 * kSide * kSide * sizeof(T)));
    for (Index j = 0; j < columns.size; j += kSide) {
      for (Index i = 0; i < rows.size; i += kSide) {
        add({rows.begin + i, std::min(kSide, rows.size - i)},
            {columns.begin + j, std::min(kSide, columns.size - j)}, buffer, buffer + kSide * kSide);
      }
    }
  });
}

template <class T>
void dgmm(const Context& context, Side side, Index m, Index n, const T* a, Index lda, const T* x,
          Index incx, T* c, Index ldc) {
  for_each_part<T>(context, m, n, [&](Range rows, Range columns) {
    const T* diagonal = incx < 0 ? x - ((side == Side::kLeft ? m : n) - 1) * incx : x;
    const Index end = rows.begin + rows.size;
    for (Index j = columns.begin; j < columns.begin + columns.size; ++j) {
      const T* from = a + j * lda;
      T* to = c + j * ldc;
      if (side == Side::kRight) {
        const T scalar = diagonal[j * incx];
        for (Index i = rows.begin; i < end; ++i) to[i] = scaled(scalar, from[i]);
      } else {
        for (Index i = rows.begin; i < end; ++i) to[i] = scaled(diagonal[i * incx], from[i]);
      }
    }
  });
}

ROCJS_INSTANTIATE_SDCZ(geam);
ROCJS_INSTANTIATE_SDCZ(dgmm);

}  // namespace rocjs::cpu
