// The elements of a thin product's factors, as its kernels read them.
#pragma once

#include <algorithm>
#include <cstring>

#include "gemm/thin_kernel.hpp"
#include "simd/horizontal.hpp"

namespace rocjs::cpu::ROCJS_ISA {

// How a vector holds consecutive elements of type S, and how two such vectors are multiplied.
template <class S>
struct Terms {
  using Packed = Wide<S>;
  static constexpr Index kCount = kLanes<Packed>;
  static constexpr int kMostSums = kTileVectors * kTileBroadcasts;

  ROCJS_INLINE static auto read(const auto* from) { return load(from); }
  ROCJS_INLINE static auto read(const S* from, Index count) {
    return load(from, Partial<Packed>(count));
  }
  ROCJS_INLINE static auto multiply_add(auto a, auto b, auto sum) { return fma(a, b, sum); }
};

// The even and the odd bytes are widened where they lie, which takes more registers.
template <>
struct Terms<i8> {
  using Packed = i8;
  static constexpr Index kCount = sizeof(Words);
  static constexpr int kMostSums = kTileVectors * kTileBroadcasts * 2 / 3;

  ROCJS_INLINE static Words read(const i8* from) {
    Words v;
    std::memcpy(&v, from, sizeof(v));
    return v;
  }
  ROCJS_INLINE static Words read(const i8* from, Index count) {
    i8 staged[2 * kCount]{};
    copy_few<kCount>(staged, from, count);
    return read(staged);
  }
  ROCJS_INLINE static Words multiply_add(Words a, Words b, Words sum) {
    using Halves [[gnu::vector_size(sizeof(Words))]] = std::int16_t;
    const auto high = [](Words v) {
      return reinterpret_cast<Words>(reinterpret_cast<Halves>(v) >> 8);
    };
    return add_pair_products(high(a), high(b), add_pair_products(high(a << 8), high(b << 8), sum));
  }
};

// Widens part of the narrow factor, and lays it out as runs of kRun steps in k: the first run of
// each line, then the second, and so on. Zeros fill up the last.
template <Index kRun, class S>
void pack_runs(const View& source, Range lines, Range depth, typename Terms<S>::Packed* to) {
  using T = typename Terms<S>::Packed;
  constexpr Index kCount = Terms<S>::kCount;
  const S* from = static_cast<const S*>(source.data) + lines.begin * source.row_stride +
                  depth.begin * source.depth_stride;
  for (Index first = 0; first < depth.size; first += kRun, from += kRun * source.depth_stride) {
    const Index count = std::min(kRun, depth.size - first);
    const S* line = from;
    for (Index j = 0; j < lines.size; ++j, to += kRun, line += source.row_stride) {
      if (kRun % kCount == 0 && count == kRun && source.depth_stride == 1) {
        for (Index p = 0; p < kRun; p += kCount) {
          const auto terms = Terms<S>::read(line + p);
          std::memcpy(to + p, &terms, sizeof(terms));
        }
        continue;
      }
#pragma GCC unroll 8
      for (Index p = 0; p < kRun; ++p) to[p] = p < count ? T(line[p * source.depth_stride]) : 0;
    }
  }
}

}  // namespace rocjs::cpu::ROCJS_ISA
