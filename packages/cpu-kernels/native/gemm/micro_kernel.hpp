// The micro-kernel: one template for every ISA, type, tile and edge, packed or not.
//
// A complex product runs the real loop, on A as it is interleaved and on B as twice as many real
// columns. That leaves the sums A re(B) and A im(B), which are combined once for each tile.
#pragma once

#include <type_traits>

#include "gemm/kernel.hpp"
#include "gemm/semiring.hpp"

namespace rocjs::cpu::ROCJS_ISA {

enum class Access : std::uint8_t {
  kPacked,   // both factors are in whole packed panels, so the strides are constants
  kStrided,  // the strides are the block's
  kPacking,  // as kStrided, and A is copied to the block's buffer on the way
  kShort,    // as kStrided, for the one tile at the bottom edge
  kPartial,  // as kShort, and the last vector of each column is cut short
};

// Repeats a statement for vector v of column j, over the tile.
#define ROCJS_EACH_VECTOR \
  ROCJS_UNROLL for (int j = 0; j < kColumns; ++j) ROCJS_UNROLL for (int v = 0; v < kVectors; ++v)

// The accumulators of kVectors vectors by kColumns columns.
template <class T, int kVectors, int kColumns, Access kAccess, class Semiring = PlusTimes>
class Tile {
  using R = Real<T>;
  using V = Vector<R>;
  static constexpr Index kHeight = kVectors * kLanes<R>;
  static constexpr Index kLineLanes = kCacheLine / sizeof(R);
  static constexpr Index kDepthToPrefetch = 32;
  static constexpr bool kIsEdge = kAccess == Access::kShort || kAccess == Access::kPartial;
  // A narrow tile has no load slots to spare.
  static constexpr bool kPrefetchesStrided =
      kAccess == Access::kPacking ||
      (kPrefetchSteps > 0 && !kIsEdge && kColumns * kParts<T> == kTileBroadcasts);

 public:
  // Computes the tiles that cover `rows` rows from (i, j) down, whose factors start at a and b.
  static void run(const Block& block, Index i, Index rows, Index j, const R* a, const R* b) {
    const Update& update = block.update;
    const Index ldc = update.ldc * kParts<T>;
    const Index ldd = update.ldd * kParts<T>;
    const R* c = static_cast<const R*>(update.c) + i * kParts<T> + j * ldc;
    R* d = static_cast<R*>(update.d) + i * kParts<T> + j * ldd;
    R* copy = static_cast<R*>(block.a_buffer);
    for (Index left = rows * kParts<T>; left > 0; left -= kHeight) {
      Tile tile(kAccess == Access::kPartial ? left - (kHeight - kLanes<R>) : kLanes<R>);
      if (!kIsEdge || block.k >= kDepthToPrefetch) prefetch_output(d, opaque(ldd));
      if constexpr (HasColumnStarts<Semiring, R, kColumns>) {
        tile.start_from(static_cast<const R*>(update.alpha));
      }
      tile.accumulate(block, a, b, copy);
      if constexpr (std::is_same_v<Semiring, PlusTimes>) {
        tile.scale(static_cast<const R*>(update.alpha));
        tile.add(static_cast<const R*>(update.beta), c, opaque(ldc));
      } else if (*static_cast<const R*>(update.beta) != 0) {
        tile.merge(c, opaque(ldc));
      }
      tile.write(d, opaque(ldd));
      if (kIsEdge) break;
      a += block.a.panel_stride * kParts<T>;
      if (kAccess == Access::kPacking) copy += kHeight * block.k;
      c += kHeight;
      d += kHeight;
    }
  }

 private:
  ROCJS_INLINE explicit Tile(Index last_lanes) : last_(last_lanes) {
    ROCJS_UNROLL
    for (int part = 0; part < kParts<T>; ++part) {
      ROCJS_EACH_VECTOR sums_[part][j][v] = broadcast(Semiring::template kZero<R>);
    }
  }

  ROCJS_INLINE void start_from(const R* starts) {
    ROCJS_EACH_VECTOR sums_[0][j][v] = broadcast(starts[j]);
  }

  // Keeps the compiler from computing every offset into the tile ahead of the loop and spilling
  // them, which takes longer than a small product's arithmetic.
  ROCJS_INLINE static Index opaque(Index stride) {
    asm volatile("" : "+r"(stride));
    return stride;
  }

  ROCJS_INLINE static void prefetch_column(const R* column) {
    ROCJS_UNROLL
    for (Index i = 0; i < kHeight; i += kLineLanes) __builtin_prefetch(column + i);
  }

  // The sum over k hides the latency of the output, which is seldom in cache.
  ROCJS_INLINE static void prefetch_output(const R* d, Index ldd) {
    ROCJS_UNROLL
    for (int j = 0; j < kColumns; ++j, d += ldd) {
      prefetch_column(d);
      __builtin_prefetch(d + kHeight - 1);
    }
  }

  ROCJS_INLINE V read(const R* column, int v) const {
    const R* from = column + v * kLanes<R>;
    if constexpr (kAccess == Access::kPartial) {
      if (v == kVectors - 1) return load(from, last_);
    }
    return load(from);
  }

  // One step in k: the outer product of a column of A and a row of B.
  ROCJS_INLINE void step(const R* a, const R* b, Index b_stride, R* copy) {
    V column[kVectors];
    ROCJS_UNROLL
    for (int v = 0; v < kVectors; ++v) {
      column[v] = read(a, v);
      if constexpr (kAccess == Access::kPacking) store(copy + v * kLanes<R>, column[v]);
    }
    ROCJS_UNROLL
    for (int j = 0; j < kColumns; ++j) {
      ROCJS_UNROLL
      for (int part = 0; part < kParts<T>; ++part) {
        const V factor = broadcast(b[j * b_stride + part]);
        ROCJS_UNROLL
        for (int v = 0; v < kVectors; ++v) {
          sums_[part][j][v] = Semiring::multiply_add(column[v], factor, sums_[part][j][v]);
        }
      }
    }
  }

  ROCJS_INLINE void accumulate(const Block& block, const R* a, const R* b, R* copy) {
    if constexpr (kAccess == Access::kPacked) {
#pragma GCC unroll 4
      for (Index p = block.k; p > 0; --p, a += kHeight, b += kColumns * kParts<T>) {
        if constexpr (kPrefetchSteps > 0) {
          prefetch_column(a + kPrefetchSteps * kHeight);
          // Further ahead, since a panel of B is in L3 when it is first used.
          __builtin_prefetch(b + 8 * kPrefetchSteps * kColumns * kParts<T>);
        }
        step(a, b, kParts<T>, copy);
      }
    } else {
      const Index a_step = block.a.depth_stride * kParts<T>;
      const Index b_step = block.b.depth_stride * kParts<T>;
      const Index b_stride = block.b.row_stride * kParts<T>;
      // For A in place, two tiles down: the hardware does not follow a walk across its columns.
      const bool in_place = kAccess == Access::kPacking || a_step != kHeight;
      const Index ahead = (in_place ? 2 : kPrefetchSteps) * kHeight;
      Index p = block.k;
      do {
        if constexpr (kPrefetchesStrided) prefetch_column(a + ahead);
        step(a, b, b_stride, copy);
        if constexpr (kAccess == Access::kPacking) copy += kHeight;
        a += a_step;
        b += b_step;
      } while (--p > 0);
    }
    if constexpr (kIsComplex<T>) {
      const V signs = alternating_signs<R>();
      ROCJS_EACH_VECTOR sums_[0][j][v] = fma(swap_pairs(sums_[1][j][v]), signs, sums_[0][j][v]);
    }
  }

  // Here and in add(), a scalar with no imaginary part acts as a real one. That saves work, and an
  // infinite part of an element does not turn the other into NaN.
  ROCJS_INLINE void scale(const R* alpha) {
    auto& sums = sums_[0];
    const V real = broadcast(alpha[0]);
    if (kIsComplex<T> && alpha[1] != 0) {
      const V imaginary = broadcast(alpha[1]) * alternating_signs<R>();
      ROCJS_EACH_VECTOR sums[j][v] = fma(swap_pairs(sums[j][v]), imaginary, sums[j][v] * real);
    } else if (alpha[0] != 1) {
      ROCJS_EACH_VECTOR sums[j][v] *= real;
    }
  }

  ROCJS_INLINE void add(const R* beta, const R* c, Index ldc) {
    auto& sums = sums_[0];
    if (beta[0] != 0) {
      const V real = broadcast(beta[0]);
      ROCJS_EACH_VECTOR sums[j][v] = fma(read(c + j * ldc, v), real, sums[j][v]);
    }
    if (kIsComplex<T> && beta[1] != 0) {
      const V imaginary = broadcast(beta[1]) * alternating_signs<R>();
      ROCJS_EACH_VECTOR sums[j][v] = fma(swap_pairs(read(c + j * ldc, v)), imaginary, sums[j][v]);
    }
  }

  ROCJS_INLINE void merge(const R* c, Index ldc) {
    ROCJS_EACH_VECTOR sums_[0][j][v] = Semiring::add(read(c + j * ldc, v), sums_[0][j][v]);
  }

  ROCJS_INLINE void write(R* d, Index ldd) const {
    ROCJS_EACH_VECTOR {
      R* to = d + j * ldd + v * kLanes<R>;
      if constexpr (kAccess == Access::kPartial) {
        if (v == kVectors - 1) {
          store(to, sums_[0][j][v], last_);
          continue;
        }
      }
      store(to, sums_[0][j][v]);
    }
  }

  Partial<R> last_;
  V sums_[kParts<T>][kColumns][kVectors];
};

#undef ROCJS_EACH_VECTOR

}  // namespace rocjs::cpu::ROCJS_ISA
