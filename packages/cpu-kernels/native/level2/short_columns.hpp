// y += alpha A x for a real A with very few rows.
#pragma once

#include "level2/sweep.hpp"
#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// The sums stay in registers across all the columns, which are cut into slabs: each is a stream
// through memory, and has sums of its own to hide the latency of an FMA.
template <class Stored>
class ShortColumns {
  using T = Wide<Stored>;
  using Job = level2::Product<Stored>;
  static constexpr int kSlabs = 4;
  static constexpr int kMostVectors = 3;

 public:
  [[gnu::noinline]] static void sweep(const Job& job) {
    for (Index i = job.a.rows.begin; i < job.a.rows.end; i += kMostVectors * kLanes<T>) {
      strip<kMostVectors>(job, i);
    }
  }

 private:
  template <int kVectors>
  static void strip(const Job& job, Index i) {
    const Index last_lanes = job.a.rows.end - i - (kVectors - 1) * kLanes<T>;
    if constexpr (kVectors > 1) {
      if (last_lanes <= 0) return strip<kVectors - 1>(job, i);
    }
    const Partial<T> last(std::min(last_lanes, kLanes<T>));
    const auto read = [&](const auto* from, int v) __attribute__((always_inline)) {
      return v < kVectors - 1 ? load(from + v * kLanes<T>) : load(from + v * kLanes<T>, last);
    };

    const Index count = job.a.columns.size();
    const Index step = job.a.step;
    const Stored* const a = job.a.column(job.a.columns.begin) + i;
    const T* const x = job.x + job.a.columns.begin;
    Vector<T> sums[kSlabs][kVectors] = {};
    const auto add = [&](int slab, Index j) __attribute__((always_inline)) {
      ROCJS_UNROLL
      for (int v = 0; v < kVectors; ++v) {
        sums[slab][v] = fma(read(a + j * step, v), broadcast(x[j]), sums[slab][v]);
      }
    };
    // Odd, so that the streams seldom fall in the same sets of the cache.
    const Index length = std::max<Index>(0, (count / kSlabs - 1) | 1);
    for (Index j = 0; j < length; ++j) {
      ROCJS_UNROLL
      for (int slab = 0; slab < kSlabs; ++slab) add(slab, j + slab * length);
    }
    for (Index j = kSlabs * length; j < count; ++j) add(0, j);

    ROCJS_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      const auto total = (sums[0][v] + sums[1][v]) + (sums[2][v] + sums[3][v]);
      const auto result = fma(total, broadcast(job.alpha), read(job.y + i, v));
      T* const to = job.y + i + v * kLanes<T>;
      v < kVectors - 1 ? store(to, result) : store(to, result, last);
    }
  }
};

}  // namespace rocjs::cpu::ROCJS_ISA
