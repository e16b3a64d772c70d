#include "attention/weights.hpp"
#include "simd/exponential.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

using V = Vector<f32>;

// A smaller weight is dropped. It is far below the rounding of a total, which is at least 1, and
// would lead to subnormal products, which are slow.
constexpr f32 kLeastExponent = -64;

// e^x, for an x that is not positive.
ROCJS_INLINE V weight(V x) {
  const V least = broadcast(kLeastExponent);
  return x < least ? V{} : Exponential(at_least(x, least)).normal();
}

// Two chains, for the latency. A NaN may be lost here, but is not in the weights.
ROCJS_INLINE V largest_of(const f32* scores, Index stride, Index keys, V earlier) {
  V even = earlier;
  V odd = load(scores + (keys - 1) * stride);
  for (Index j = 0; j + 1 < keys; j += 2) {
    even = at_least(even, load(scores + j * stride));
    odd = at_least(odd, load(scores + (j + 1) * stride));
  }
  return at_least(even, odd);
}

}  // namespace

void weigh_scores(const ScoreBlock& block) {
  const Index stride = block.stride;
  const Index keys = block.keys;
  for (Index i = 0; i < block.queries; i += kLanes<f32>) {
    f32* scores = block.scores + i;
    const V earlier = load(block.largest + i);
    const V largest = largest_of(scores, stride, keys, earlier);
    V sum{};
    for (Index j = 0; j < keys; ++j) {
      const V term = weight(load(scores + j * stride) - largest);
      store(scores + j * stride, term);
      sum += term;
    }
    const V kept = load(block.total + i) * weight(earlier - largest);
    const V total = kept + sum;
    // The total is 0 for as long as every score is minus infinity.
    const V share = total == V{} ? V{} : broadcast(f32{1}) / total;
    for (Index j = 0; j < keys; ++j) store(scores + j * stride, load(scores + j * stride) * share);
    store(block.largest + i, largest);
    store(block.total + i, total);
    store(block.kept + i, kept * share);
  }
}

}  // namespace rocjs::cpu::ROCJS_ISA
