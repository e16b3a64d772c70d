// One description of the full, band and packed storage of level 2. Code of every ISA uses it, so
// its functions are always inlined.
#pragma once

#include <algorithm>

#include "rocjs/cpu/types.hpp"

namespace rocjs::cpu::level2 {

// From `begin` up to, but not including, `end`. Empty if they cross.
struct Range {
  Index begin;
  Index end;

  [[nodiscard, gnu::always_inline]] Index size() const { return end - begin; }
};

// What the other triangle of a matrix holds.
enum class Mirror : std::uint8_t { kSymmetric, kHermitian };

// The elements (i, j) of a matrix that lie within `rows` and `columns`, and from `upper` diagonals
// above the main one to `lower` below it. A width of -1 leaves out the main diagonal too.
// Narrowing the ranges renumbers nothing: vectors keep the indices of the whole matrix.
template <class T>
struct Storage {
  T* data;
  Index step;
  Index growth;  // of the step, from one column to the next: 0 unless packed
  Index lower;
  Index upper;
  Range rows;
  Range columns;

  // Element (i, j) is column(j)[i].
  [[nodiscard, gnu::always_inline]] T* column(Index j) const {
    return data + j * step + (growth == 0 ? 0 : growth * (j * (j + 1) >> 1));
  }

  [[nodiscard, gnu::always_inline]] Range rows_of(Index j) const {
    return {std::max(rows.begin, j - upper), std::min(rows.end, j + lower + 1)};
  }

  [[nodiscard, gnu::always_inline]] Storage within(Range some_rows, Range some_columns) const {
    return {data, step, growth, lower, upper, some_rows, some_columns};
  }

  // A triangle without its diagonal.
  [[nodiscard, gnu::always_inline]] Storage strict(Fill fill) const {
    const bool above = fill == Fill::kUpper;
    return {data, step, growth, above ? -1 : lower, above ? upper : -1, rows, columns};
  }
};

template <class T>
Storage<T> full(Index m, Index n, T* a, Index lda) {
  return {a, lda, 0, m, n, {0, m}, {0, n}};
}

template <class T>
Storage<T> band(Index m, Index n, Index kl, Index ku, T* a, Index lda) {
  return {a ? a + ku : a, lda - 1, 0, kl, ku, {0, m}, {0, n}};
}

template <class T>
Storage<T> full(Fill fill, Index n, T* a, Index lda) {
  const bool above = fill == Fill::kUpper;
  return {a, lda, 0, above ? 0 : n, above ? n : 0, {0, n}, {0, n}};
}

template <class T>
Storage<T> band(Fill fill, Index n, Index k, T* a, Index lda) {
  return fill == Fill::kUpper ? band(n, n, 0, k, a, lda) : band(n, n, k, 0, a, lda);
}

template <class T>
Storage<T> packed(Fill fill, Index n, T* a) {
  Storage<T> storage = full(fill, n, a, fill == Fill::kUpper ? 0 : n);
  storage.growth = fill == Fill::kUpper ? 1 : -1;
  return storage;
}

}  // namespace rocjs::cpu::level2
