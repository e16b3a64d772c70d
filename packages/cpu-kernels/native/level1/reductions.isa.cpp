// The loops that reduce a run of elements to one value.
#include <algorithm>
#include <limits>

#include "level1/loops.hpp"
#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

constexpr auto kAdd = [](auto a, auto b) { return a + b; };
constexpr auto kMax = [](auto a, auto b) { return a > b ? a : b; };
constexpr auto kMin = [](auto a, auto b) { return a < b ? a : b; };

// Combines the even lanes into lane 0 of the result, and the odd lanes into lane 1.
template <class R, class V, class Combine>
auto fold_pairs(V v, const Combine& combine) {
  if constexpr (sizeof(V) == 2 * sizeof(R)) {
    return v;
  } else {
    using Half [[gnu::vector_size(sizeof(V) / 2)]] = R;
    Half low;
    Half high;
    std::memcpy(&low, &v, sizeof(Half));
    std::memcpy(&high, reinterpret_cast<const char*>(&v) + sizeof(Half), sizeof(Half));
    return fold_pairs<R>(combine(low, high), combine);
  }
}

template <class R, class Combine>
R fold(Vector<R> v, const Combine& combine) {
  const auto pair = fold_pairs<R>(v, combine);
  return combine(pair[0], pair[1]);
}

template <class V>
V absolute(V v) {
  using Bits = decltype(v < V{});
  return reinterpret_cast<V>(reinterpret_cast<Bits>(v) & ~reinterpret_cast<Bits>(-V{}));
}

// Two accumulators that advance together.
template <class R>
struct Both {
  Vector<R> first;
  Vector<R> second;

  Both operator+(const Both& other) const { return {first + other.first, second + other.second}; }
};

// Folds step(state, i) or step(state, i, part) over the vectors that cover n real numbers. There
// are kChains states, which hides the latency of a step, and `merge` joins them.
template <class R, int kChains, class State, class Step, class Merge>
State accumulate(Index n, State state, const Step& step, const Merge& merge) {
  constexpr Index kStep = kLanes<R>;
  Index i = 0;
  if (n >= kChains * kStep) {
    State chains[kChains];
    ROCJS_UNROLL
    for (int j = 0; j < kChains; ++j) chains[j] = state;
    for (; i + kChains * kStep <= n; i += kChains * kStep) {
      ROCJS_UNROLL
      for (int j = 0; j < kChains; ++j) chains[j] = step(chains[j], i + j * kStep);
    }
    // A binary tree, laid out as a heap.
    ROCJS_UNROLL
    for (int j = kChains - 1; j > 0; --j)
      chains[(j - 1) / 2] = merge(chains[(j - 1) / 2], chains[j]);
    state = chains[0];
  }
  for (; i + kStep <= n; i += kStep) state = step(state, i);
  return i < n ? step(state, i, Partial<R>(n - i)) : state;
}

template <class R, class Step>
R sum(Index n, const Step& step) {
  return fold<R>(accumulate<R, 8>(n, Vector<R>{}, step, kAdd), kAdd);
}

template <class R>
Vector<R> lane_numbers() {
  static constexpr R kNumbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return load(kNumbers);
}

// A search through one run of n real numbers.
template <class T, bool kLargest>
struct Run {
  using R = Real<T>;
  using V = Vector<R>;
  static constexpr R kWorst = kLargest ? 0 : std::numeric_limits<R>::infinity();

  const R* x;
  Index n;

  // Both lanes of a complex number hold its magnitude. Lanes past the end cannot win.
  template <class... Part>
  [[nodiscard]] V magnitudes(Index i, Part... part) const {
    V v = absolute(load(x + i, part...));
    if (kIsComplex<T>) v += swap_pairs(v);
    if (kLargest || sizeof...(part) == 0) return v;
    return lane_numbers<R>() < static_cast<R>(n - i) ? v : broadcast(kWorst);
  }

  // Comparisons lose a NaN, but a sum of magnitudes keeps it and cannot make one.
  [[nodiscard]] R extreme() const {
    const auto better = [](auto a, auto b) { return kLargest ? kMax(a, b) : kMin(a, b); };
    const auto merge = [&](Both<R> a, Both<R> b) {
      return Both<R>{better(a.first, b.first), a.second + b.second};
    };
    const auto step = [&](Both<R> state, Index i, auto... part) {
      const V v = magnitudes(i, part...);
      return merge(state, {v, v});
    };
    const auto [best, sums] = accumulate<R, 4>(n, Both<R>{broadcast(kWorst), V{}}, step, merge);
    const R total = fold<R>(sums, kAdd);
    return __builtin_isnan(total) ? total : fold<R>(best, better);
  }

  // The first lane that holds the run's extreme. A NaN is in the run only if it is the extreme.
  [[nodiscard]] Index find(R wanted) const {
    const V none = broadcast(static_cast<R>(n));
    V lanes = lane_numbers<R>();
    const auto step = [&](V first, Index i, auto... part) {
      const V v = magnitudes(i, part...);
      const V here = lanes;
      lanes += static_cast<R>(kLanes<R>);
      const auto differs = kLargest ? v < wanted : v > wanted;
      // NOLINTNEXTLINE(misc-redundant-expression)
      return kMin(first, (__builtin_isnan(wanted) ? v == v : differs) ? none : here);
    };
    return static_cast<Index>(fold<R>(accumulate<R, 1>(n, none, step, kMin), kMin));
  }
};

}  // namespace

template <class T>
[[gnu::flatten]] Wide<T> dot_loop(Index n, const T* x, const T* y,
                                  [[maybe_unused]] bool conjugate) {
  using R = Real<Wide<T>>;
  if constexpr (kIsComplex<T>) {
    const auto step = [&](Both<R> sums, Index i, auto... part) {
      const auto u = load(reals(x) + i, part...);
      const auto v = load(reals(y) + i, part...);
      return Both<R>{fma(u, v, sums.first), fma(u, swap_pairs(v), sums.second)};
    };
    const Both<R> sums = accumulate<R, 4>(2 * n, Both<R>{}, step, kAdd);
    const auto like = fold_pairs<R>(sums.first, kAdd);
    const auto unlike = fold_pairs<R>(sums.second, kAdd);
    if (conjugate) return {like[0] + like[1], unlike[0] - unlike[1]};
    return {like[0] - like[1], unlike[0] + unlike[1]};
  } else {
    return sum<R>(n, [&](auto sums, Index i, auto... part) {
      return fma(load(x + i, part...), load(y + i, part...), sums);
    });
  }
}

template <class R>
[[gnu::flatten]] Wide<R> sum_squares(Index n, const R* x) {
  return sum<Wide<R>>(n, [&](auto sums, Index i, auto... part) {
    const auto v = load(x + i, part...);
    return fma(v, v, sums);
  });
}

template <class R>
[[gnu::flatten]] R sum_magnitudes(Index n, const R* x) {
  return sum<R>(
      n, [&](auto sums, Index i, auto... part) { return sums + absolute(load(x + i, part...)); });
}

// Tracking positions would double the work: only the short run that wins is read again for one.
template <class T, bool kLargest>
[[gnu::flatten]] Extreme search_loop(Index n, const T* x) {
  using R = Real<T>;
  constexpr Index kRun = 64 * kLanes<R>;
  const Index end = n * kParts<T>;
  const auto run = [&](Index at) {
    return Run<T, kLargest>{reals(x) + at, std::min(kRun, end - at)};
  };
  R best = Run<T, kLargest>::kWorst;
  Index winner = 0;
  for (Index at = 0; at < end && !__builtin_isnan(best); at += kRun) {
    const R found = run(at).extreme();
    if (kLargest ? found <= best : found >= best) continue;
    best = found;
    winner = at;
  }
  return {best, (winner + run(winner).find(best)) / kParts<T>};
}

#define ROCJS_REAL_LOOPS(R)                   \
  template decltype(dot_loop<R>) dot_loop<R>; \
  template decltype(sum_squares<R>) sum_squares<R>
ROCJS_REAL_LOOPS(f16);
ROCJS_REAL_LOOPS(bf16);
ROCJS_REAL_LOOPS(f32);
ROCJS_REAL_LOOPS(f64);
template decltype(dot_loop<cf32>) dot_loop<cf32>;
template decltype(dot_loop<cf64>) dot_loop<cf64>;
template decltype(sum_magnitudes<f32>) sum_magnitudes<f32>;
template decltype(sum_magnitudes<f64>) sum_magnitudes<f64>;

#define ROCJS_SEARCH_LOOPS(T)                             \
  template Extreme search_loop<T, true>(Index, const T*); \
  template Extreme search_loop<T, false>(Index, const T*)
ROCJS_SEARCH_LOOPS(f32);
ROCJS_SEARCH_LOOPS(f64);
ROCJS_SEARCH_LOOPS(cf32);
ROCJS_SEARCH_LOOPS(cf64);

}  // namespace rocjs::cpu::ROCJS_ISA
