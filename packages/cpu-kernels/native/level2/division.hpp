// How a sweep is divided into tasks.
#pragma once

#include "level2/sweep.hpp"

namespace rocjs::cpu::level2 {

// A matrix of fewer bytes than twice this is one task: it is done before another thread could help.
inline constexpr Index kTaskBytes = Index{192} * 1024;

// One side of a matrix, to be cut into pieces of about equal work.
struct Axis {
  enum class Profile : std::uint8_t { kFlat, kRising, kFalling };

  Range range;
  Index depth;  // the most elements that one line across this axis has, along it
  Profile profile;

  // The pieces start at multiples of kColumnGroup and of a cache line. Some may be empty.
  [[nodiscard]] Range piece(Index index, Index count) const;
};

struct Shape {
  Axis rows;
  Axis columns;
  Index bytes;
  bool rectangle;  // the columns are evenly spaced, and each has all the rows
};

template <class T>
Index band_width(const Storage<T>& a) {
  return a.lower + a.upper + 1;
}

// No less than the bytes that the matrix stores, and quick to find.
template <class T>
Index bytes_at_most(const Storage<T>& a) {
  return std::min(a.rows.size(), band_width(a)) * a.columns.size() * Index{sizeof(T)};
}

template <class T>
Shape shape_of(const Storage<T>& a) {
  using enum Axis::Profile;
  const Index width = band_width(a);
  const Range first = a.rows_of(a.columns.begin);
  const Range last = a.rows_of(a.columns.end - 1);
  Shape shape{{a.rows, std::min(a.rows.size(), width), kFlat},
              {a.columns, std::min(a.columns.size(), width), kFlat},
              bytes_at_most(a),
              a.growth == 0 && first.size() == a.rows.size() && last.size() == a.rows.size()};
  const Index slope = last.size() - first.size();
  const bool triangle = std::min(a.lower, a.upper) <= 0 && 2 * std::abs(slope) > a.columns.size();
  if (triangle) {
    shape.columns.profile = slope > 0 ? kRising : kFalling;
    shape.rows.profile = slope > 0 ? kFalling : kRising;
    shape.bytes /= 2;
  }
  return shape;
}

// Into how many chunks to cut a product's sums. That changes its bits, so the threads have no say.
Index chunk_count(const Shape& shape, Flow flow);

// Into how many parts to cut `axis`, each result staying whole, when there are `chunks` already.
Index part_count(const Shape& shape, const Axis& axis, Index chunks, int threads);

}  // namespace rocjs::cpu::level2
