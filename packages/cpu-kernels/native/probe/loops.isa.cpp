#include "probe/loops.hpp"

#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

// Makes the compiler compute a value that nobody reads.
template <class V>
ROCJS_INLINE void keep(V value) {
  asm volatile("" : : "m"(value));
}

}  // namespace

template <class R>
double multiply_add_chains(Index steps) {
  // As many as the registers hold, which is more than any FMA unit's latency needs.
  constexpr int kChains = kTileVectors * kTileBroadcasts + (kIsa == Isa::kScalar ? 6 : 2);
  // So small that the chains keep their values, and never overflow or turn subnormal.
  const volatile R tiny = 0x1p-80;
  const Vector<R> factor = broadcast(R{tiny});
  Vector<R> chains[kChains];
  ROCJS_UNROLL
  for (int i = 0; i < kChains; ++i) chains[i] = broadcast(static_cast<R>(i + 1));
  for (Index step = 0; step < steps; ++step) {
    ROCJS_UNROLL
    for (Vector<R>& chain : chains) chain = fma(chain, factor, chain);
  }
  ROCJS_UNROLL
  for (const Vector<R>& chain : chains) keep(chain);
  return 2.0 * kChains * kLanes<R> * static_cast<double>(steps);
}

template double multiply_add_chains<f32>(Index);
template double multiply_add_chains<f64>(Index);

void sweep_streams(const Streams& streams) {
  constexpr Index kLine = kCacheLine / sizeof(f32);
  constexpr Index kAhead = 16 * kLine;
  const auto [first, length, count, written, prefetch] = streams;
  Words seen{};
  for (Index i = 0; i < length; i += kLine) {
    const Index ahead = prefetch && i + kAhead < length ? kAhead : 0;
    for (int stream = 0; stream < count; ++stream) {
      f32* line = first + stream * length + i;
      if (ahead > 0) __builtin_prefetch(line + ahead);
      Words bits{};
      ROCJS_UNROLL
      for (Index j = 0; j < kLine; j += kLanes<f32>) {
        const Vector<f32> values = load(line + j);
        if (stream < written) store(line + j, -values);
        bits |= reinterpret_cast<Words>(values);
      }
      seen |= bits;
    }
  }
  keep(seen);
}

}  // namespace rocjs::cpu::ROCJS_ISA
