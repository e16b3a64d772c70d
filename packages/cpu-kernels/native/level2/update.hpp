// The updates of rank 1 and 2.
#pragma once

#include "arithmetic.hpp"
#include "level2/division.hpp"
#include "level2/vectors.hpp"

namespace rocjs::cpu::level2 {

// Threads take whole columns, unless the matrix is so tall that its rows are cut anyway.
template <class T>
void update_in_tasks(const Context& context, const Update<T>& whole) {
  // Writing an element back takes half as long again as only reading it.
  const auto weighted = [](Index bytes) { return bytes + bytes / 2; };
  if (weighted(bytes_at_most(whole.a)) < 2 * kTaskBytes) return sweep(context.isa, whole);
  Shape shape = shape_of(whole.a);
  shape.bytes = weighted(shape.bytes);
  const Index heights = part_count(shape, shape.rows, 1, 1);
  const Index widths = part_count(shape, shape.columns, heights, context.threads);
  context.parallel(heights * widths, [&](Index task) {
    Update<T> piece = whole;
    piece.a = whole.a.within(shape.rows.piece(task % heights, heights),
                             shape.columns.piece(task / heights, widths));
    piece.spread = shape.rectangle;
    sweep(context.isa, piece);
  });
}

// A += alpha x y', where y' may be the conjugate transpose.
template <class T>
void update_general(const Context& context, bool conjugate, T alpha, Strided<const T> x,
                    Strided<const T> y, const Storage<T>& a) {
  if (a.rows.end == 0 || a.columns.end == 0 || alpha == T{0}) return;
  const Contiguous left(context.isa, a.rows.end, x);
  const Contiguous right(context.isa, a.columns.end, y);
  update_in_tasks(context, Update<T>{a, conjugate, 1, {{alpha, left.data(), right.data()}}});
}

// On one triangle, A += alpha x x' at rank 1, and A += alpha x y' + (alpha x y')' at rank 2.
template <class T>
void update_mirrored(const Context& context, Mirror mirror, Fill fill, int rank, T alpha,
                     Strided<const T> x, Strided<const T> y, const Storage<T>& a) {
  const Index n = a.rows.end;
  if (n == 0 || alpha == T{0}) return;
  const bool hermitian = mirror == Mirror::kHermitian;
  const Contiguous first(context.isa, n, x);
  const Contiguous second(context.isa, rank == 2 ? n : 0, y);
  const T* const u = first.data();
  const T* const v = rank == 2 ? second.data() : u;
  update_in_tasks(context, Update<T>{hermitian ? a.strict(fill) : a,
                                     hermitian,
                                     rank,
                                     {{alpha, u, v}, {conjugate_if(hermitian, alpha), v, u}}});
  // The imaginary part of a Hermitian diagonal is not read, and becomes 0.
  for (Index j = 0; hermitian && j < n; ++j) {
    const Real<T> term = std::real(product(u[j], scaled(alpha, conjugate_if(true, v[j]))));
    T& diagonal = a.column(j)[j];
    diagonal = std::real(diagonal) + static_cast<Real<T>>(rank) * term;
  }
}

}  // namespace rocjs::cpu::level2
