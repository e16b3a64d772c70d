// The loops that reduce a run of elements to one value.
#include <algorithm>
#include <limits>
#include <utility>

#include "level1/loops.hpp"
#include "simd/simd.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

constexpr auto kAdd = [](auto a, auto b) { return a + b; };
constexpr auto kMin = [](auto a, auto b) { return smaller(a, b); };

// Combines the even lanes into lane 0 of the result, and the odd lanes into lane 1.
template <class R, class V, class Combine>
auto fold_pairs(V v, const Combine& combine) {
  if constexpr (sizeof(V) == 2 * sizeof(R)) {
    return v;
  } else {
    // Copying the halves out would keep the caller's accumulator in memory.
    const auto halve = [&]<int... kLane>(std::integer_sequence<int, kLane...>) {
      return combine(__builtin_shufflevector(v, v, kLane...),
                     __builtin_shufflevector(v, v, (int{sizeof...(kLane)} + kLane)...));
    };
    return fold_pairs<R>(halve(std::make_integer_sequence<int, sizeof(V) / sizeof(R) / 2>()),
                         combine);
  }
}

template <class R, class Combine>
R fold(Vector<R> v, const Combine& combine) {
  const auto pair = fold_pairs<R>(v, combine);
  return combine(pair[0], pair[1]);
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

// Folds step(state, i) over each strand, into a state of its own.
template <class R, class State, class Step>
[[gnu::flatten]] void accumulate_apart(Strands n, State start, const Step& step,
                                       State (&states)[kStrands]) {
  ROCJS_UNROLL
  for (State& state : states) state = start;
  constexpr Index kLine = kCacheLine / sizeof(R);
  for (Index i = 0; i < n.count; i += kLine) {
    ROCJS_UNROLL
    for (int j = 0; j < kStrands; ++j) {
      ROCJS_UNROLL
      for (Index v = 0; v < kLine; v += kLanes<R>)
        states[j] = step(states[j], i + v + j * n.spacing);
    }
  }
}

template <class R, int, class State, class Step, class Merge>
State accumulate(Strands n, State state, const Step& step, const Merge& merge) {
  State states[kStrands];
  accumulate_apart<R>(n, state, step, states);
  ROCJS_UNROLL
  for (const State& other : states) state = merge(state, other);
  return state;
}

template <class R, class Step>
R sum(auto n, const Step& step) {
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

  // Comparisons lose a NaN, but a sum of magnitudes keeps it and cannot make one. So the state of a
  // search is the best magnitudes and their sums.
  static Both<R> start() { return {broadcast(kWorst), V{}}; }
  static constexpr auto kBetter = [](auto a, auto b) {
    return kLargest ? larger(a, b) : smaller(a, b);
  };
  static constexpr auto kMerge = [](Both<R> a, Both<R> b) {
    return Both<R>{kBetter(a.first, b.first), a.second + b.second};
  };

  [[nodiscard]] auto step() const {
    return [this](Both<R> state, Index i, auto... part) {
      const V v = magnitudes(i, part...);
      return kMerge(state, {v, v});
    };
  }

  static R extreme_of(Both<R> state) {
    const R total = fold<R>(state.second, kAdd);
    return __builtin_isnan(total) ? total : fold<R>(state.first, kBetter);
  }

  // Whether what was found later takes the place of the best so far, which is not NaN.
  static bool replaces(R found, R best) { return !(kLargest ? found <= best : found >= best); }

  [[nodiscard]] R extreme() const {
    return extreme_of(accumulate<R, 4>(n, start(), step(), kMerge));
  }

  // The first lane that holds the run's extreme. A NaN is in the run only if it is the extreme.
  [[nodiscard]] Index find(R wanted) const {
    // NOLINTNEXTLINE(misc-redundant-expression)
    if (__builtin_isnan(wanted)) return first_where([](V v) { return v != v; });
    return first_where([&](V v) { return v == wanted; });
  }

  [[nodiscard]] Index first_where(const auto& holds) const {
    const V none = broadcast(static_cast<R>(n));
    V lanes = lane_numbers<R>();
    const auto step = [&](V first, Index i, auto... part) {
      const V here = lanes;
      lanes += static_cast<R>(kLanes<R>);
      return smaller(first, holds(magnitudes(i, part...)) ? here : none);
    };
    return static_cast<Index>(fold<R>(accumulate<R, 1>(n, none, step, kMin), kMin));
  }
};

}  // namespace

template <class T, class Extent>
[[gnu::flatten]] Wide<T> dot_loop(Extent n, const T* x, const T* y,
                                  [[maybe_unused]] bool conjugate) {
  using R = Real<Wide<T>>;
  if constexpr (kIsComplex<T>) {
    const auto step = [&](Both<R> sums, Index i, auto... part) {
      const auto u = load(reals(x) + i, part...);
      const auto v = load(reals(y) + i, part...);
      return Both<R>{fma(u, v, sums.first), fma(u, swap_pairs(v), sums.second)};
    };
    const Both<R> sums = accumulate<R, 4>(n * 2, Both<R>{}, step, kAdd);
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

template <class R, class Extent>
[[gnu::flatten]] Wide<R> sum_squares(Extent n, const R* x) {
  return sum<Wide<R>>(n, [&](auto sums, Index i, auto... part) {
    const auto v = load(x + i, part...);
    return fma(v, v, sums);
  });
}

template <class R, class Extent>
[[gnu::flatten]] R sum_magnitudes(Extent n, const R* x) {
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
    if (!Run<T, kLargest>::replaces(found, best)) continue;
    best = found;
    winner = at;
  }
  return {best, (winner + run(winner).find(best)) / kParts<T>};
}

template <class T, bool kLargest>
Extreme search_loop(Strands n, const T* x) {
  using R = Real<T>;
  using Search = Run<T, kLargest>;
  const Search search{reals(x), 0};
  Both<R> states[kStrands];
  accumulate_apart<R>(n * kParts<T>, Search::start(), search.step(), states);
  R best = Search::kWorst;
  Index winner = 0;
  for (int j = 0; j < kStrands && !__builtin_isnan(best); ++j) {
    const R found = Search::extreme_of(states[j]);
    if (!Search::replaces(found, best)) continue;
    best = found;
    winner = j * n.spacing;
  }
  return {best, winner};
}

// NOLINTBEGIN(bugprone-macro-parentheses): the name of a template can have none.
#define ROCJS_EXTENTS(loop, T)                      \
  template decltype(loop<T, Index>) loop<T, Index>; \
  template decltype(loop<T, Strands>) loop<T, Strands>
// NOLINTEND(bugprone-macro-parentheses)
#define ROCJS_REAL_LOOPS(R)   \
  ROCJS_EXTENTS(dot_loop, R); \
  ROCJS_EXTENTS(sum_squares, R)
ROCJS_REAL_LOOPS(f16);
ROCJS_REAL_LOOPS(bf16);
ROCJS_REAL_LOOPS(f32);
ROCJS_REAL_LOOPS(f64);
ROCJS_EXTENTS(dot_loop, cf32);
ROCJS_EXTENTS(dot_loop, cf64);
ROCJS_EXTENTS(sum_magnitudes, f32);
ROCJS_EXTENTS(sum_magnitudes, f64);

#define ROCJS_SEARCH_LOOPS(T)                               \
  template Extreme search_loop<T, true>(Index, const T*);   \
  template Extreme search_loop<T, false>(Index, const T*);  \
  template Extreme search_loop<T, true>(Strands, const T*); \
  template Extreme search_loop<T, false>(Strands, const T*)
ROCJS_SEARCH_LOOPS(f32);
ROCJS_SEARCH_LOOPS(f64);
ROCJS_SEARCH_LOOPS(cf32);
ROCJS_SEARCH_LOOPS(cf64);

}  // namespace rocjs::cpu::ROCJS_ISA
