// The packer of dense matrices, into panels of kWidth rows. It conjugates on the way.
#pragma once

#include <algorithm>

#include "gemm/kernel.hpp"
#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class T, Index kWidth>
class DensePacker {
  using R = Real<T>;
  using V = Vector<R>;
  // One step in k of a panel, in real numbers and in vectors.
  static constexpr Index kStep = kWidth * kParts<T>;
  static constexpr Index kVectors = (kStep + kLanes<R> - 1) / kLanes<R>;

 public:
  static void pack(const View& source, Range rows, Range depth, void* panels) {
    const Index row_stride = source.row_stride * kParts<T>;
    const Index depth_stride = source.depth_stride * kParts<T>;
    const R* from =
        static_cast<const R*>(source.data) + rows.begin * row_stride + depth.begin * depth_stride;
    R* to = static_cast<R*>(panels);
    const V signs = source.conjugate ? -alternating_signs<R>() : broadcast(R{1});
    if (source.row_stride == 1) return copy(from, depth_stride, rows.size, depth.size, signs, to);

    Index left = rows.size;
    for (; left >= kWidth; left -= kWidth, from += kWidth * row_stride, to += kStep * depth.size) {
      transpose(from, row_stride, kWidth, depth.size, signs, to);
    }
    if (left > 0) transpose(from, row_stride, left, depth.size, signs, to);
  }

 private:
  static constexpr Index lanes_of(Index v, Index reals = kStep) {
    return std::clamp<Index>(reals - v * kLanes<R>, 0, kLanes<R>);
  }

  // Stores vector v of one step.
  ROCJS_INLINE static void put(R* step, Index v, V value, V signs) {
    if constexpr (kIsComplex<T>) value *= signs;
    if (lanes_of(v) == kLanes<R>) return store(step + v * kLanes<R>, value);
    store(step + v * kLanes<R>, value, Partial<R>(lanes_of(v)));
  }

  // For a source whose columns are contiguous. A few columns are read side by side, from top to
  // bottom, while the next few are prefetched: each is too short for the hardware to pick up.
  static void copy(const R* from, Index stride, Index rows, Index depth, V signs, R* to) {
    constexpr Index kGroup = 8;
    const Index reals = rows * kParts<T>;
    for (Index first = 0; first < depth; first += kGroup) {
      const Index last = std::min(first + kGroup, depth);
      R* panel = to;
      Index i = 0;
      for (; i + kVectors * kLanes<R> <= reals; i += kStep, panel += kStep * depth) {
        for (Index p = first; p < last; ++p) {
          const R* column = from + i + p * stride;
          ROCJS_UNROLL
          for (Index v = 0; v < kVectors; ++v) {
            if (v * sizeof(V) % kCacheLine == 0) {
              __builtin_prefetch(column + v * kLanes<R> + kGroup * stride);
            }
            put(panel + p * kStep, v, load(column + v * kLanes<R>), signs);
          }
        }
      }
      for (; i < reals; i += kStep, panel += kStep * depth) {
        for (Index v = 0; v < kVectors && i + v * kLanes<R> < reals; ++v) {
          const Partial<R> part(lanes_of(v, reals - i));
          for (Index p = first; p < last; ++p) {
            put(panel + p * kStep, v, load(from + i + p * stride + v * kLanes<R>, part), signs);
          }
        }
      }
    }
  }

  // For one panel of a source whose rows are contiguous. The loads put 16 bytes of a different row
  // in each block of a vector, which leaves only the cheap shuffles within blocks. The last row
  // stands in for those that are missing.
  ROCJS_INLINE static void transpose(const R* from, Index stride, Index rows, Index depth, V signs,
                                     R* to) {
    constexpr Index kSide = kBlockBytes / sizeof(T);
    constexpr Index kVectorRows = kLanes<R> / kParts<T>;
    const Index whole = depth - depth % kSide;
    ROCJS_UNROLL
    for (Index v = 0; v < kVectors; ++v) {
      if (v * kVectorRows >= rows) break;
      for (Index p = 0; p < whole; p += kSide) {
        V square[kSide];
        ROCJS_UNROLL
        for (Index s = 0; s < kSide; ++s) {
          square[s] = reinterpret_cast<V>(load_blocks([&](Index block) -> const void* {
            const Index row = std::min(v * kVectorRows + block * kSide + s, rows - 1);
            return from + row * stride + p * kParts<T>;
          }));
        }
        transpose_blocks(square);
        ROCJS_UNROLL
        for (Index s = 0; s < kSide; ++s) put(to + (p + s) * kStep, v, square[s], signs);
      }
    }
    for (Index p = whole; p < depth; ++p) {
      for (Index i = 0; i < rows; ++i) {
        const R* element = from + i * stride + p * kParts<T>;
        to[p * kStep + i * kParts<T>] = element[0];
        if constexpr (kIsComplex<T>) to[p * kStep + i * 2 + 1] = element[1] * signs[1];
      }
    }
  }
};

}  // namespace rocjs::cpu::ROCJS_ISA
