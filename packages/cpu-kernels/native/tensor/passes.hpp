// Passes over a contiguous run of floats. Each calls body(i) for the vector that starts at element
// i, and body(i, part) for a last one that is cut short, so a body hands `part...` to its loads.
#pragma once

#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {

template <class Body>
ROCJS_INLINE void each_vector(Index n, const Body& body) {
  Index i = 0;
  for (; i + kLanes<f32> <= n; i += kLanes<f32>) body(i);
  if (i < n) body(i, Partial<f32>(n - i));
}

// Merges the body's values lane by lane, in four chains. `identity` stands in for missing lanes.
template <class V, class Merge, class Body>
ROCJS_INLINE V merge_vectors(Index begin, Index end, V identity, const Merge& merge,
                             const Body& body) {
  constexpr Index kStep = kLanes<f32>;
  V chains[] = {identity, identity, identity, identity};
  Index i = begin;
  for (; i + 4 * kStep <= end; i += 4 * kStep) {
    ROCJS_UNROLL
    for (Index c = 0; c < 4; ++c) chains[c] = merge(chains[c], body(i + c * kStep));
  }
  for (; i + kStep <= end; i += kStep) chains[0] = merge(chains[0], body(i));
  if (i < end) {
    static constexpr f32 kLane[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const V last = body(i, Partial<f32>(end - i));
    chains[1] = merge(chains[1], load(kLane) < static_cast<f32>(end - i) ? last : identity);
  }
  return merge(merge(chains[0], chains[1]), merge(chains[2], chains[3]));
}

// Merges the lanes of a vector as a tree.
template <class V, class Merge>
ROCJS_INLINE auto merge_lanes(V v, const Merge& merge) {
  constexpr Index kCount = kLanes<f32>;
  std::remove_cvref_t<decltype(v[0])> lanes[kCount];
  std::memcpy(lanes, &v, sizeof(v));
  ROCJS_UNROLL
  for (Index i = kCount - 1; i > 0; --i) lanes[(i - 1) / 2] = merge(lanes[(i - 1) / 2], lanes[i]);
  return lanes[0];
}

// The sum of the body's values. Short runs are summed in f32 and their sums in f64, so the error
// does not grow with n.
template <class Body>
ROCJS_INLINE f64 sum_vectors(Index n, const Body& body) {
  constexpr Index kRun = 128 * kLanes<f32>;
  const auto plus = [](auto a, auto b) { return a + b; };
  f64 sum = 0;
  for (Index i = 0; i < n; i += kRun) {
    sum +=
        merge_lanes(merge_vectors(i, i + kRun < n ? i + kRun : n, Vector<f32>{}, plus, body), plus);
  }
  return sum;
}

inline constexpr auto kLarger = [](auto a, auto b) __attribute__((always_inline)) {
  return larger(a, b);
};

// Magnitudes are in the order of their bits, and there a NaN is above them all.
template <class T>
ROCJS_INLINE f32 largest_magnitude(Index n, const T* x) {
  const auto magnitude = [&](Index i, const auto&... part) {
    return reinterpret_cast<Words>(load(x + i, part...)) & 0x7fffffffU;
  };
  const u32 bits = merge_lanes(merge_vectors(0, n, Words{}, kLarger, magnitude), kLarger);
  return __builtin_bit_cast(f32, bits);
}

}  // namespace rocjs::cpu::ROCJS_ISA
