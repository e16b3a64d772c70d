// A sweep takes a few columns at a time. The rows that all of them have go through vector code, and
// the few that stick out at the edges of a triangle or band go one by one.
#include "level2/sweep.hpp"

#include "arithmetic.hpp"
#include "level2/column_group.hpp"
#include "level2/short_columns.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

using namespace level2;

template <class Stored, Flow kFlow>
struct Multiplier {
  using T = Wide<Stored>;
  using R = Real<T>;
  static constexpr bool kAxpy = kFlow != Flow::kDot;
  static constexpr bool kDot = kFlow != Flow::kAxpy;
  // Eight registers hold the columns' coefficients and sums.
  static constexpr int kWidth = kColumnGroup / kParts<T> / (kAxpy + kDot);
  static constexpr bool kMaySpread = kFlow != Flow::kBoth;

  template <int kCount, class Spacing>
  ROCJS_INLINE static void vectors(const Product<Stored>& job, Index j, Spacing spacing,
                                   Range rows) {
    const ColumnGroup<const Stored, kCount> a(job.a, j, spacing);
    const auto* x = reinterpret_cast<const R*>(job.x);
    auto* y = reinterpret_cast<R*>(job.y);
    Combination<T, kCount> combination;
    DotProducts<T, kCount> dots;
    if constexpr (kAxpy) {
      ROCJS_UNROLL
      for (int c = 0; c < kCount; ++c)
        combination.set(c, scaled(job.alpha, job.x[j + c * spacing]));
    }
    const auto step = [&](Index i, auto... part) __attribute__((always_inline)) {
      Vector<R> elements[kCount];
      ROCJS_UNROLL
      for (int c = 0; c < kCount; ++c) {
        elements[c] = load(a.columns[c] + i, part...);
        if constexpr (kWidth < kColumnGroup) elements[c] = in_register(elements[c]);
      }
      if constexpr (kDot) dots.add(elements, load(x + i, part...));
      if constexpr (kAxpy) {
        store(y + i, combination.added_to(load(y + i, part...), elements), part...);
      }
    };
    if constexpr (kDot) {
      each_vector<T>(rows, step);
      dots.add_to(job.y + j, spacing, job.alpha, job.conjugate);
    } else {
      each_aligned_vector<T>(rows, a.columns[kCount / 2], step);
    }
  }

  ROCJS_INLINE static void elements(const Product<Stored>& job, Index j, Range rows) {
    const Stored* column = job.a.column(j);
    const T coefficient = kAxpy ? scaled(job.alpha, job.x[j]) : T{};
    T sum{};
    for (Index i = rows.begin; i < rows.end; ++i) {
      const auto element = static_cast<T>(column[i]);
      if constexpr (kDot) sum += product(conjugate_if(job.conjugate, element), job.x[i]);
      if constexpr (kAxpy) job.y[i] += product(element, coefficient);
    }
    if constexpr (kDot) job.y[j] += scaled(job.alpha, sum);
  }
};

template <class T, int kRank>
struct Updater {
  using R = Real<T>;
  static constexpr int kWidth = 4 / kParts<T> / kRank;
  static constexpr bool kMaySpread = kRank == 1;

  ROCJS_INLINE static T coefficient(const Update<T>& job, int term, Index j) {
    return scaled(job.terms[term].alpha, conjugate_if(job.conjugate, job.terms[term].y[j]));
  }

  template <int kCount, class Spacing>
  ROCJS_INLINE static void vectors(const Update<T>& job, Index j, Spacing spacing, Range rows) {
    const ColumnGroup<T, kCount> a(job.a, j, spacing);
    const R* x[kRank];
    Combination<T, kRank> combinations[kCount];
    ROCJS_UNROLL
    for (int term = 0; term < kRank; ++term) {
      x[term] = reinterpret_cast<const R*>(job.terms[term].x);
      ROCJS_UNROLL
      for (int c = 0; c < kCount; ++c)
        combinations[c].set(term, coefficient(job, term, j + c * spacing));
    }
    const auto step = [&](Index i, auto... part) __attribute__((always_inline)) {
      Vector<R> xs[kRank];
      Vector<R> sums[kCount];
      ROCJS_UNROLL
      for (int term = 0; term < kRank; ++term) xs[term] = in_register(load(x[term] + i, part...));
      ROCJS_UNROLL
      for (int c = 0; c < kCount; ++c) {
        sums[c] = combinations[c].added_to(load(a.columns[c] + i, part...), xs);
      }
      ROCJS_UNROLL
      for (int c = 0; c < kCount; ++c) store(a.columns[c] + i, sums[c], part...);
    };
    each_aligned_vector<T>(rows, a.columns[kCount / 2], step);
  }

  ROCJS_INLINE static void elements(const Update<T>& job, Index j, Range rows) {
    T* column = job.a.column(j);
    for (int term = 0; term < kRank; ++term) {
      const T factor = coefficient(job, term, j);
      for (Index i = rows.begin; i < rows.end; ++i) {
        column[i] += product(job.terms[term].x[i], factor);
      }
    }
  }
};

// What `count` columns from j on have outside the rows that they share.
template <class Loops, class Job>
[[gnu::noinline]] void sweep_edges(const Job& job, Index j, Index count, Range shared) {
  for (const Index end = j + count; j < end; ++j) {
    const Range rows = job.a.rows_of(j);
    const Range above{rows.begin, std::min(rows.end, shared.begin)};
    const Range below{std::max(shared.begin, shared.end), rows.end};
    if (above.size() > 0) Loops::elements(job, j, above);
    if (below.size() > 0) Loops::elements(job, j, below);
  }
}

// The same for four columns whose edges are whole staircases, unrolled.
template <class Loops, class Job>
[[gnu::noinline]] void sweep_corners(const Job& job, Index j, Range shared, bool above,
                                     bool below) {
  const Job copy = job;
  ROCJS_UNROLL
  for (Index c = 0; c < 4; ++c) {
    if (above && c < 3) Loops::elements(copy, j + c, {shared.begin - 3 + c, shared.begin});
    if (below && c > 0) Loops::elements(copy, j + c, {shared.end, shared.end + c});
  }
}

// The columns from j on: kCount at a time, and those left over in groups of half as many.
template <class Loops, int kCount = Loops::kWidth, class Job>
[[gnu::noinline]] void sweep_from(const Job& job, Index j) {
  const auto& a = job.a;
  for (; j + kCount <= a.columns.end; j += kCount) {
    const Range first = a.rows_of(j);
    const Range last = a.rows_of(j + kCount - 1);
    if (first.begin >= a.rows.end) return;
    const Range shared{last.begin, first.end};
    if (shared.size() > 0) Loops::template vectors<kCount>(job, j, Adjacent{}, shared);
    const Index above = last.begin - first.begin;
    const Index below = last.end - first.end;
    if (kCount == 1 || above + below == 0) continue;
    if (kCount == 4 && shared.size() >= 0 && above % 3 + below % 3 == 0) {
      sweep_corners<Loops>(job, j, shared, above > 0, below > 0);
    } else {
      sweep_edges<Loops>(job, j, kCount, shared);
    }
  }
  if constexpr (kCount > 1) {
    if (j < a.columns.end) sweep_from<Loops, kCount / 2>(job, j);
  }
}

// Cuts a rectangle into slabs and takes one column of each at a time. Every slab is then one long
// stream through memory; short adjacent columns end before the hardware starts to prefetch them,
// and come at half the rate.
template <class Loops, class Job>
[[gnu::noinline]] void sweep_spread(const Job& job) {
  const Range columns = job.a.columns;
  // Odd, so that the streams seldom fall in the same sets of the cache.
  const Index slab = std::max<Index>(0, (columns.size() / Loops::kWidth - 1) | 1);
  for (Index j = columns.begin; j < columns.begin + slab; ++j) {
    Loops::template vectors<Loops::kWidth>(job, j, slab, job.a.rows);
  }
  sweep_from<Loops>(job, columns.begin + slab * Loops::kWidth);
}

template <class Loops, class Job>
ROCJS_INLINE void sweep_with(const Job& job) {
  if constexpr (Loops::kMaySpread) {
    if (job.spread) return sweep_spread<Loops>(job);
  }
  // Whole groups of a band's columns may end above the rows.
  const Index idle = std::max<Index>(0, job.a.rows.begin - job.a.lower - job.a.columns.begin);
  sweep_from<Loops>(job, job.a.columns.begin + idle / kColumnGroup * kColumnGroup);
}

}  // namespace

template <class Stored>
void sweep(const Product<Stored>& product) {
  if constexpr (!kIsComplex<Stored>) {
    if (product.short_columns) return ShortColumns<Stored>::sweep(product);
  }
  if (product.flow == Flow::kAxpy) return sweep_with<Multiplier<Stored, Flow::kAxpy>>(product);
  if (product.flow == Flow::kDot) return sweep_with<Multiplier<Stored, Flow::kDot>>(product);
  if constexpr (!kIsNarrow<Stored>) sweep_with<Multiplier<Stored, Flow::kBoth>>(product);
}

template <class T>
void sweep(const Update<T>& update) {
  if (update.rank == 1) return sweep_with<Updater<T, 1>>(update);
  sweep_with<Updater<T, 2>>(update);
}

template void sweep(const Product<f16>&);
template void sweep(const Product<bf16>&);
template void sweep(const Product<f32>&);
template void sweep(const Product<f64>&);
template void sweep(const Product<cf32>&);
template void sweep(const Product<cf64>&);
template void sweep(const Update<f32>&);
template void sweep(const Update<f64>&);
template void sweep(const Update<cf32>&);
template void sweep(const Update<cf64>&);

}  // namespace rocjs::cpu::ROCJS_ISA
