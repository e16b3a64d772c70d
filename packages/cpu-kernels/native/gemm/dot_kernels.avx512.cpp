#include "gemm/dot_kernels.hpp"

#include "gemm/make_kernel.hpp"
#include "simd/avx512_dot.hpp"

namespace rocjs::cpu::avx512 {
namespace {

// The top bit of each byte of a word. Flipping it adds 128 to a signed byte.
constexpr u32 kByteOffsets = 0x80808080;

struct PlusBf16Pairs : Plus {
  ROCJS_INLINE static auto multiply_add(auto a, auto b, auto sum) {
    return add_bf16_products(a, b, sum);
  }
};

// vpdpbusd needs one factor unsigned, so A is packed with 128 added. That adds 128 times the sum of
// its column of B to each sum, exactly, since all of it wraps.
struct PlusOffsetQuads : Plus {
  ROCJS_INLINE static Words multiply_add(Words a, Words b, Words sum) {
    return add_byte_products(a, b, sum);
  }

  // For a panel of `groups` words of each column.
  template <int kColumns>
  static void column_starts(const u32* panel, Index groups, u32 (&starts)[kColumns]) {
    static_assert(kLanes<u32> % kColumns == 0);
    constexpr Index kChains = 4;
    const Words offsets = broadcast(kByteOffsets);
    const Index count = groups * kColumns;
    Words sums[kChains]{};
    Index i = 0;
    for (; i + kChains * kLanes<u32> <= count; i += kChains * kLanes<u32>) {
      ROCJS_UNROLL
      for (Index chain = 0; chain < kChains; ++chain) {
        sums[chain] = multiply_add(offsets, load(panel + i + chain * kLanes<u32>), sums[chain]);
      }
    }
    Words total = sums[0] + sums[1] + sums[2] + sums[3];
    for (; i < count; i += kLanes<u32>) {
      const Partial<f32> part(std::min(kLanes<u32>, count - i));
      total = multiply_add(offsets, load(panel + i, part), total);
    }
    for (u32& start : starts) start = 0;
    for (Index lane = 0; lane < kLanes<u32>; ++lane) starts[lane % kColumns] -= total[lane];
  }
};

// As Widening, but elements keep their width: a word holds as many steps in k as fit, with the bits
// of kFlip inverted.
template <class S, u32 kFlip = 0>
struct Grouping {
  using Word = u32;
  static constexpr Index kGroup = sizeof(Word) / sizeof(S);
  static constexpr Index kRun = kLanes<Word>;

  ROCJS_INLINE static void along(const S* from, Index count, Word* to) {
    each_run<kRun * kGroup>(count, [&](Index i, const auto& read) {
      Words words;
      std::memcpy(&words, read(from + i), sizeof(words));
      store(to + i / kGroup, words ^ kFlip);
    });
  }

  ROCJS_INLINE static void across(const S* from, Index stride, Index steps, Index count, Word* to) {
    each_run<kRun>(count, [&](Index i, const auto& read) {
      Words words{};
      ROCJS_UNROLL
      for (Index p = 0; p < kGroup; ++p) {
        if (p < steps) words |= spread(read(from + i + p * stride)) << (p * 32 / kGroup);
      }
      store(to + i, words ^ kFlip);
    });
  }

 private:
  // Calls body(i, read) for each run. read(p) gives a whole run from p, zeros past the last
  // element.
  template <Index kLength>
  ROCJS_INLINE static void each_run(Index count, const auto& body) {
    Index i = 0;
    for (; i + kLength <= count; i += kLength) body(i, [](const S* p) { return p; });
    if (i == count) return;
    S staged[kLength]{};
    body(i, [&](const S* p) -> const S* {
      copy_few<kLength / 2>(staged, p, count - i);
      return staged;
    });
  }

  // An element in the low bits of each word.
  ROCJS_INLINE static Words spread(const bf16* p) { return reinterpret_cast<Words>(load(p)) >> 16; }
  ROCJS_INLINE static Words spread(const i8* p) {
    return load_low_bytes(reinterpret_cast<const std::uint8_t*>(p));
  }
};

}  // namespace

template <class S>
void DotKernel<S>::multiply(const Block& block) {
  using Semiring = std::conditional_t<std::is_same_v<S, i8>, PlusOffsetQuads, PlusBf16Pairs>;
  WholeTiles<Sum<S>, kTileVectors, kNr, Semiring>::multiply(block);
}

template <class S>
void DotKernel<S>::pack_a(const View& source, Range rows, Range depth, void* panels) {
  using Layout = Grouping<S, std::is_same_v<S, i8> ? kByteOffsets : 0>;
  WideningPacker<S, kMr, Layout>::pack(source, rows, depth, panels);
}

template <class S>
void DotKernel<S>::pack_b(const View& source, Range rows, Range depth, void* panels) {
  WideningPacker<S, kNr, Grouping<S>>::pack(source, rows, depth, panels);
}

template struct DotKernel<bf16>;
template struct DotKernel<i8>;

}  // namespace rocjs::cpu::avx512
