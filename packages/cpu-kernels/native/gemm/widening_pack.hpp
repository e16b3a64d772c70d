// The packer of matrices that are stored in a narrower type than the kernel reads.
#pragma once

#include <algorithm>
#include <cstring>

#include "gemm/pack.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// How elements of type S become the words that a kernel reads, each holding kGroup steps in k.
//
//   along(from, count, to)                   `count` adjacent steps of one row
//   across(from, stride, steps, count, to)   one word, of `steps` steps, for `count` adjacent rows
//
// Both write whole runs of kRun words. A word is filled up with zeros.
template <class S>
struct Widening {
  using Word = f32;
  static constexpr Index kGroup = 1;
  static constexpr Index kRun = kLanes<f32>;

  ROCJS_INLINE static void along(const S* from, Index count, f32* to) {
    Index i = 0;
    for (; i + kLanes<f32> <= count; i += kLanes<f32>) store(to + i, load(from + i));
    if (i < count) store(to + i, load(from + i, Partial<f32>(count - i)));
  }

  ROCJS_INLINE static void across(const S* from, Index, Index, Index count, f32* to) {
    along(from, count, to);
  }
};

template <>
struct Widening<i8> {
  using Word = u32;
  static constexpr Index kGroup = 2;
  static constexpr Index kRun = 16;

  ROCJS_INLINE static void along(const i8* from, Index count, u32* to) {
    Index i = 0;
    for (; i + 16 <= count; i += 16) widen(bytes(from + i, 16), to + i / 2);
    if (i < count) widen(bytes(from + i, count - i), to + i / 2);
  }

  ROCJS_INLINE static void across(const i8* from, Index stride, Index steps, Index count, u32* to) {
    const auto interleave = [&](Index i, Index rows) {
      const Bytes x = bytes(from + i, rows);
      const Bytes y = steps > 1 ? bytes(from + i + stride, rows) : Bytes{};
      widen(__builtin_shufflevector(x, y, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
            to + i);
      widen(__builtin_shufflevector(x, y, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15,
                                    31),
            to + i + 8);
    };
    Index i = 0;
    for (; i + 16 <= count; i += 16) interleave(i, 16);
    if (i < count) interleave(i, count - i);
  }

 private:
  using Bytes [[gnu::vector_size(16)]] = i8;
  using Halves [[gnu::vector_size(32)]] = std::int16_t;

  ROCJS_INLINE static Bytes bytes(const i8* from, Index count) {
    Bytes v{};
    std::memcpy(&v, from, count);
    return v;
  }

  ROCJS_INLINE static void widen(Bytes v, u32* to) {
    const auto halves = __builtin_convertvector(v, Halves);
    std::memcpy(to, &halves, sizeof(halves));
  }
};

// What cannot be widened straight into a panel goes through a piece of stack, which stays in L1.
template <class S, Index kWidth, class Layout = Widening<S>>
class WideningPacker {
  using Word = typename Layout::Word;
  static constexpr Index kGroup = Layout::kGroup;
  static constexpr Index kRun = Layout::kRun;
  // How many words of each row are taken in one pass down the source.
  static constexpr Index kPass = 8;

 public:
  static void pack(const View& source, Range rows, Range depth, void* panels) {
    const S* from = static_cast<const S*>(source.data) + rows.begin * source.row_stride +
                    depth.begin * source.depth_stride;
    Word* to = static_cast<Word*>(panels);
    if (source.row_stride == 1) {
      if constexpr (kWidth % kRun == 0) {
        return copy(from, source.depth_stride, rows.size, depth.size, to);
      } else {
        return copy_in_pieces(from, source.depth_stride, rows.size, depth.size, to);
      }
    }
    for (Index i = 0; i < rows.size; i += kWidth, to += kWidth * words(depth.size)) {
      transpose(from + i * source.row_stride, source.row_stride, std::min(kWidth, rows.size - i),
                depth.size, to);
    }
  }

 private:
  static constexpr Index words(Index steps) { return (steps + kGroup - 1) / kGroup; }

  // For a source whose columns are contiguous.
  static void copy(const S* from, Index stride, Index rows, Index depth, Word* to) {
    const Index total = words(depth);
    for (Index first = 0; first < total; first += kPass) {
      const Index last = std::min(first + kPass, total);
      const auto fill = [&](Index top, Index height) {
        for (Index w = first; w < last; ++w) {
          const S* column = from + top + w * kGroup * stride;
          prefetch(column + kPass * kGroup * stride, stride, kGroup, height);
          Layout::across(column, stride, depth - w * kGroup, height, to + top * total + w * kWidth);
        }
      };
      Index top = 0;
      for (; top + kWidth <= rows; top += kWidth) fill(top, kWidth);
      if (top < rows) fill(top, rows - top);
    }
  }

  // The same, for panels that are not whole runs wide.
  static void copy_in_pieces(const S* from, Index stride, Index rows, Index depth, Word* to) {
    constexpr Index kRows = 384 / kWidth * kWidth;
    alignas(kCacheLine) Word piece[kPass][kRows + kRun];
    const Index total = words(depth);
    for (Index first = 0; first < total; first += kPass) {
      const Index count = std::min(kPass, total - first);
      for (Index top = 0; top < rows; top += kRows) {
        const Index height = std::min(kRows, rows - top);
        for (Index w = 0; w < count; ++w) {
          const Index p = (first + w) * kGroup;
          const S* column = from + top + p * stride;
          prefetch(column + kPass * kGroup * stride, stride, kGroup, height);
          Layout::across(column, stride, depth - p, height, piece[w]);
        }
        for (Index i = 0; i < height; i += kWidth) {
          Word* panel = to + (top + i) * total + first * kWidth;
          for (Index w = 0; w < count; ++w) {
            std::memcpy(panel + w * kWidth, &piece[w][i], kWidth * sizeof(Word));
          }
        }
      }
    }
  }

  // For one panel of a source whose rows are contiguous. Words are moved as the bits of floats.
  static void transpose(const S* from, Index stride, Index rows, Index depth, Word* to) {
    constexpr Index kWords = kWidth <= 16 ? 128 : 32;
    constexpr Index kPitch = kWords + kRun;
    alignas(kCacheLine) Word piece[kWidth][kPitch];
    for (Index p = 0; p < depth; p += kWords * kGroup, to += kWords * kWidth) {
      const Index steps = std::min(kWords * kGroup, depth - p);
      for (Index i = 0; i < rows; ++i) {
        prefetch(from + (i + kWidth) * stride + p, stride, 1, steps);
        Layout::along(from + i * stride + p, steps, piece[i]);
      }
      DensePacker<f32, kWidth>::pack({piece, kPitch, 1, false}, {0, rows}, {0, words(steps)}, to);
    }
  }

  // The runs that a block takes from the source are too short for the hardware to pick up.
  ROCJS_INLINE static void prefetch(const S* from, Index stride, Index runs, Index length) {
    for (Index run = 0; run < runs; ++run) {
      for (Index i = 0; i < length; i += kCacheLine / sizeof(S)) {
        __builtin_prefetch(from + run * stride + i);
      }
    }
  }
};

}  // namespace rocjs::cpu::ROCJS_ISA
