// The products of level 2: general, symmetric or Hermitian, and triangular.
#pragma once

#include "arithmetic.hpp"
#include "level2/division.hpp"
#include "level2/vectors.hpp"
#include "rounding.hpp"

namespace rocjs::cpu::level2 {

// With beta = 0, y is not read.
template <class T>
void scale(Range range, T beta, T* y) {
  if (beta == T{1}) return;
  if (beta == T{0}) {
    for (Index i = range.begin; i < range.end; ++i) y[i] = T{0};
  } else {
    for (Index i = range.begin; i < range.end; ++i) y[i] = scaled(beta, y[i]);
  }
}

// The sums are cut into chunks and the results into parts. The first chunk goes straight to y, and
// the others are added to it in order.
template <class Stored, class T>
[[gnu::noinline]] void accumulate_in_tasks(const Context& context, const Product<Stored>& whole,
                                           T beta) {
  const Shape shape = shape_of(whole.a);
  const bool dots = whole.flow == Flow::kDot;
  const Axis& results = dots ? shape.columns : shape.rows;
  const Axis& summed = dots ? shape.rows : shape.columns;
  const Index chunks = chunk_count(shape, whole.flow);
  const Index parts =
      whole.flow == Flow::kBoth ? 1 : part_count(shape, results, chunks, context.threads);
  // Whole cache lines, which threads then do not share.
  const Index length = round_up(results.range.end, 16);
  const Scratch<T> partial_sums((chunks - 1) * length);
  const auto sums_of = [&](Index chunk) {
    return chunk == 0 ? whole.y : partial_sums.data() + (chunk - 1) * length;
  };

  context.parallel(chunks * parts, [&](Index task) {
    const Index chunk = task / parts;
    const Range part = results.piece(task % parts, parts);
    const Range terms = summed.piece(chunk, chunks);
    Product<Stored> piece = whole;
    piece.a = dots ? whole.a.within(terms, part) : whole.a.within(part, terms);
    piece.y = sums_of(chunk);
    piece.spread = shape.rectangle;
    scale(part, chunk == 0 ? beta : T{0}, piece.y);
    sweep(context.isa, piece);
  });
  for (Index chunk = 1; chunk < chunks; ++chunk) {
    const T* sums = sums_of(chunk);
    for (Index i = results.range.begin; i < results.range.end; ++i) whole.y[i] += sums[i];
  }
}

// Scales y by beta and adds the product to it, on as many threads as pays.
template <class Stored, class T>
void accumulate(const Context& context, const Product<Stored>& job, T beta) {
  if (bytes_at_most(job.a) >= 2 * kTaskBytes) return accumulate_in_tasks(context, job, beta);
  scale(job.flow == Flow::kDot ? job.a.columns : job.a.rows, beta, job.y);
  sweep(context.isa, job);
}

inline Flow flow_of(Transpose trans) {
  return trans == Transpose::kNone ? Flow::kAxpy : Flow::kDot;
}

template <class Stored>
bool has_short_columns(const Storage<const Stored>& a) {
  constexpr Index kMostBytes = 96;
  constexpr Index kLeastColumns = 32;
  return !kIsComplex<Stored> && a.rows.size() * Index{sizeof(Wide<Stored>)} <= kMostBytes &&
         a.columns.size() >= kLeastColumns && shape_of(a).rectangle;
}

// y = alpha op(A) x + beta y.
template <class Stored, class Result, class T = Wide<Stored>>
void multiply_general(const Context& context, Transpose trans, T alpha,
                      const Storage<const Stored>& a, Strided<const Stored> x, T beta,
                      Strided<Result> y) {
  if (a.rows.end == 0 || a.columns.end == 0 || (alpha == T{0} && beta == T{1})) return;
  const bool plain = trans == Transpose::kNone;
  const Range results = plain ? a.rows : a.columns;
  const Contiguous sums(context.isa, results.end, y, beta != T{0});
  if (alpha == T{0}) {
    scale(results, beta, sums.data());
  } else {
    const Contiguous terms(context.isa, plain ? a.columns.end : a.rows.end, x);
    const bool conjugate = trans == Transpose::kConjugate;
    accumulate(context,
               Product<Stored>{a, flow_of(trans), conjugate, alpha, terms.data(), sums.data(),
                               plain && has_short_columns(a)},
               beta);
  }
  sums.write_back();
}

// y = alpha A x + beta y, where one triangle of A is stored.
template <class T>
void multiply_mirrored(const Context& context, Mirror mirror, Fill fill, T alpha,
                       const Storage<const T>& a, Strided<const T> x, T beta, Strided<T> y) {
  const Index n = a.rows.end;
  if (n == 0 || (alpha == T{0} && beta == T{1})) return;
  const Contiguous sums(context.isa, n, y, beta != T{0});
  T* const out = sums.data();
  if (alpha == T{0}) {
    scale(a.rows, beta, out);
  } else {
    const Contiguous terms(context.isa, n, x);
    const T* const in = terms.data();
    const bool hermitian = mirror == Mirror::kHermitian;
    accumulate(context, Product<T>{a.strict(fill), Flow::kBoth, hermitian, alpha, in, out}, beta);
    for (Index j = 0; j < n; ++j) {
      const T& diagonal = a.column(j)[j];
      out[j] += scaled(alpha, hermitian ? std::real(diagonal) * in[j] : product(diagonal, in[j]));
    }
  }
  sums.write_back();
}

// x = op(A) x, where A is triangular.
template <class T>
void multiply_triangular(const Context& context, Fill fill, Transpose trans, Diagonal diag,
                         const Storage<const T>& a, Strided<T> x) {
  const Index n = a.rows.end;
  if (n == 0) return;
  const Scratch<T> original(n);
  const Contiguous result(context.isa, n, x, false);
  T* const in = original.data();
  T* const out = result.data();
  gather(n, x, in);
  const bool conjugate = trans == Transpose::kConjugate;
  accumulate(context, Product<T>{a.strict(fill), flow_of(trans), conjugate, T{1}, in, out}, T{0});
  for (Index j = 0; j < n; ++j) {
    out[j] +=
        diag == Diagonal::kUnit ? in[j] : product(conjugate_if(conjugate, a.column(j)[j]), in[j]);
  }
  result.write_back();
}

}  // namespace rocjs::cpu::level2
