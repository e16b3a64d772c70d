// The loops that update each element by itself.
#include "level1/loops.hpp"
#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

// Multiplies vectors of real or of interleaved complex numbers by one number.
template <class W>
class Multiplier {
 public:
  using V = Vector<Real<W>>;

  explicit Multiplier(W value)
      : re_(broadcast(std::real(value))),
        im_(broadcast(std::imag(value)) * alternating_signs<Real<W>>()) {}

  [[nodiscard]] V times(V v) const { return with_imaginary(v, re_ * v); }
  [[nodiscard]] V times_plus(V v, V addend) const { return with_imaginary(v, fma(re_, v, addend)); }

 private:
  [[nodiscard]] V with_imaginary(V v, V sum) const {
    return kIsComplex<W> ? fma(im_, swap_pairs(v), sum) : sum;
  }

  V re_;
  V im_;
};

// Calls update(i) or update(i, part) for the vectors that cover n elements; i counts real numbers.
// A long run first steps to where the stores to `output` no longer straddle cache lines.
template <int kVectors, class T, class Update>
ROCJS_INLINE void each_vector(Index n, const T* output, const Update& update) {
  using R = Real<Wide<T>>;
  constexpr Index kStep = kLanes<R>;
  constexpr Index kUnroll = 4;
  constexpr Index kWorthAligning = 16 * kStep;
  const Index end = n * kParts<T>;
  Index i = 0;
  if (end >= kWorthAligning && !kIsNarrow<T>) {
    const auto bytes = -reinterpret_cast<std::uintptr_t>(output) % sizeof(Vector<R>);
    i = static_cast<Index>(bytes / sizeof(T)) * kParts<T>;
    if (i > 0) update(0, Partial<R>(i));
  }
  // kVectors vectors share the streams that a core can keep going.
  constexpr int kOwnStrands = kStrands / kVectors;
  if (const Index length = strand_length<T>(n - i / kParts<T>) * kParts<T> * kVectors; length > 0) {
    constexpr Index kLine = kCacheLine / sizeof(R);
    for (const Index first_end = i + length; i < first_end; i += kLine) {
#pragma GCC unroll 1
      for (Index at = i; at < i + kOwnStrands * length; at += length) {
        ROCJS_UNROLL
        for (Index j = 0; j < kLine; j += kStep) update(at + j);
      }
    }
    i += (kOwnStrands - 1) * length;
  }
  for (; i + kUnroll * kStep <= end; i += kUnroll * kStep) {
    ROCJS_UNROLL
    for (Index j = 0; j < kUnroll; ++j) update(i + j * kStep);
  }
  for (; i + kStep <= end; i += kStep) update(i);
  if (i < end) update(i, Partial<R>(end - i));
}

}  // namespace

template <class T>
[[gnu::flatten]] void axpy_loop(Index n, Wide<T> alpha, const T* x, T* y) {
  const Multiplier a(alpha);
  each_vector<2>(n, y, [&](Index i, auto... part) {
    store(reals(y) + i, a.times_plus(load(reals(x) + i, part...), load(reals(y) + i, part...)),
          part...);
  });
}

template <class T>
[[gnu::flatten]] void scal_loop(Index n, Wide<T> alpha, T* x) {
  const Multiplier a(alpha);
  each_vector<1>(n, x, [&](Index i, auto... part) {
    store(reals(x) + i, a.times(load(reals(x) + i, part...)), part...);
  });
}

template <class T>
[[gnu::flatten]] void rot_loop(Index n, const Rotation<Wide<T>>& h, T* x, T* y) {
  const Multiplier xy(h.xy);
  const Multiplier yx(h.yx);
  const auto xx = broadcast(h.xx);
  const auto yy = broadcast(h.yy);
  each_vector<2>(n, x, [&](Index i, auto... part) {
    const auto u = load(reals(x) + i, part...);
    const auto v = load(reals(y) + i, part...);
    store(reals(y) + i, yx.times_plus(u, yy * v), part...);
    store(reals(x) + i, xy.times_plus(v, xx * u), part...);
  });
}

template <class R>
[[gnu::flatten]] void swap_loop(Index n, R* x, R* y) {
  each_vector<2>(n, x, [&](Index i, auto... part) {
    const auto u = load(x + i, part...);
    store(x + i, load(y + i, part...), part...);
    store(y + i, u, part...);
  });
}

#define ROCJS_UPDATE_LOOPS(T)                   \
  template decltype(axpy_loop<T>) axpy_loop<T>; \
  template decltype(scal_loop<T>) scal_loop<T>; \
  template decltype(rot_loop<T>) rot_loop<T>
ROCJS_UPDATE_LOOPS(f16);
ROCJS_UPDATE_LOOPS(bf16);
ROCJS_UPDATE_LOOPS(f32);
ROCJS_UPDATE_LOOPS(f64);
ROCJS_UPDATE_LOOPS(cf32);
ROCJS_UPDATE_LOOPS(cf64);
template decltype(swap_loop<f32>) swap_loop<f32>;
template decltype(swap_loop<f64>) swap_loop<f64>;

}  // namespace rocjs::cpu::ROCJS_ISA
