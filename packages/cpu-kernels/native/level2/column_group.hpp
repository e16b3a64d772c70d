// What a sweep keeps in registers for a few neighbouring columns. Complex numbers stay interleaved.
#pragma once

#include <cstring>

#include "arithmetic.hpp"
#include "level2/storage.hpp"
#include "simd/horizontal.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// The spacing of a group's columns, where it is known to be 1. Otherwise it is an Index.
using Adjacent = std::integral_constant<Index, 1>;

// Where the columns j, j + spacing, ... start, as arrays of real numbers.
template <class T, int kCount>
struct ColumnGroup {
  using Part = Real<std::remove_const_t<T>>;
  std::conditional_t<std::is_const_v<T>, const Part, Part>* columns[kCount];

  ROCJS_INLINE ColumnGroup(const level2::Storage<T>& a, Index j, Index spacing) {
    T* column = a.column(j);
    Index step = a.step * spacing + a.growth * j;
    ROCJS_UNROLL
    for (int c = 0; c < kCount; ++c) {
      columns[c] = reinterpret_cast<std::decay_t<decltype(columns[c])>>(column);
      step += a.growth;
      if (c + 1 < kCount) column += step;
    }
  }
};

// Calls step(i) for each whole vector of `rows`, and step(i, part) for the rest. i counts reals.
template <class T, class Step>
ROCJS_INLINE void each_vector(level2::Range rows, const Step& step) {
  using R = Real<T>;
  const Index end = rows.end * kParts<T>;
  Index i = rows.begin * kParts<T>;
  for (; i + kLanes<R> <= end; i += kLanes<R>) step(i);
  if (i < end) step(i, Partial<R>(end - i));
}

// The same, but a first partial step brings `column` to a vector boundary, if the run is long
// enough to gain by it. Not for sums along the column, whose bits would depend on its address.
template <class T, class Part, class Step>
ROCJS_INLINE void each_aligned_vector(level2::Range rows, const Part* column, const Step& step) {
  using R = Real<T>;
  constexpr Index kLeastVectors = 16;
  if constexpr (!kIsNarrow<Part> && sizeof(Vector<R>) > kBlockBytes) {
    const Index i = rows.begin * kParts<T>;
    const auto head = static_cast<Index>(-reinterpret_cast<std::uintptr_t>(column + i) %
                                         sizeof(Vector<R>) / sizeof(T));
    if (head > 0 && rows.size() * kParts<T> >= kLeastVectors * kLanes<R>) {
      step(i, Partial<R>(head * kParts<T>));
      rows.begin += head;
    }
  }
  each_vector<T>(rows, step);
}

// The coefficients of a linear combination of kCount vectors.
template <class T, int kCount>
class Combination {
  using R = Real<T>;
  using V = Vector<R>;

 public:
  ROCJS_INLINE void set(int c, T coefficient) {
    if constexpr (kIsComplex<T>) {
      real_[c] = broadcast(coefficient.real());
      imaginary_[c] = broadcast(coefficient.imag()) * -alternating_signs<R>();
    } else {
      real_[c] = broadcast(coefficient);
    }
  }

  [[nodiscard]] ROCJS_INLINE V added_to(V sum, const V (&vectors)[kCount]) const {
    ROCJS_UNROLL
    for (int c = 0; c < kCount; ++c) sum = fma(vectors[c], real_[c], sum);
    if constexpr (kIsComplex<T> && kCount == 1) {
      sum = fma(swap_pairs(vectors[0]), swap_pairs(imaginary_[0]), sum);
    } else if constexpr (kIsComplex<T>) {
      V crossed = vectors[0] * imaginary_[0];
      ROCJS_UNROLL
      for (int c = 1; c < kCount; ++c) crossed = fma(vectors[c], imaginary_[c], crossed);
      sum += swap_pairs(crossed);
    }
    return sum;
  }

 private:
  V real_[kCount];
  V imaginary_[kCount];  // (b, -b, b, ...), so that one exchange serves all the products
};

// The running dot products of kCount columns with one vector.
template <class T, int kCount>
class DotProducts {
  using R = Real<T>;
  using V = Vector<R>;
  static constexpr int kSums = kCount * kParts<T>;
  static constexpr int kTotals = std::min(kSums, kBlockLanes<R>);  // in one block

 public:
  ROCJS_INLINE DotProducts() {
    ROCJS_UNROLL
    for (V& sum : sums_) sum = V{};
  }

  ROCJS_INLINE void add(const V (&columns)[kCount], V x) {
    ROCJS_UNROLL
    for (int s = 0; s < kSums; ++s) {
      sums_[s] = fma(columns[s / kParts<T>], s % kParts<T> == 0 ? x : swap_pairs(x), sums_[s]);
    }
  }

  // y[c * spacing] += alpha times the product of column c, or of its conjugate.
  template <class Spacing>
  ROCJS_INLINE void add_to(T* y, Spacing spacing, T alpha, bool conjugate) {
    if constexpr (kIsComplex<T>) {
      // For a + bi and c + di, the lanes hold (ac, bd) and (ad, bc).
      const V ones = broadcast(R{1});
      const V flip = -alternating_signs<R>();
      ROCJS_UNROLL
      for (int s = 0; s < kSums; ++s) sums_[s] *= (s % 2 == 1) == conjugate ? flip : ones;
    }
    ROCJS_UNROLL
    for (int s = 0; s < kSums; s += kBlockLanes<R>) {
      const auto totals =
          lane_totals<R>([&](int lane) { return sums_[std::min(s + lane, kSums - 1)]; });
      if constexpr (kIsComplex<T>) {
        ROCJS_UNROLL
        for (int lane = 0; lane < kTotals; lane += 2) {
          y[(s + lane) / 2 * spacing] += scaled(alpha, T(totals[lane], totals[lane + 1]));
        }
      } else if constexpr (!std::is_same_v<Spacing, Adjacent>) {
        ROCJS_UNROLL
        for (int lane = 0; lane < kTotals; ++lane) y[(s + lane) * spacing] += alpha * totals[lane];
      } else {
        constexpr std::size_t kBytes = kTotals * sizeof(R);
        auto block = decltype(totals){};
        std::memcpy(&block, y + s, kBytes);
        block += alpha * totals;
        std::memcpy(y + s, &block, kBytes);
      }
    }
  }

 private:
  V sums_[kSums];
};

}  // namespace rocjs::cpu::ROCJS_ISA
