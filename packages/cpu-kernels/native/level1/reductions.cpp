// The routines that reduce vectors to one value.
//
// A vector is cut into blocks, which a vectorised loop reduces. Blocks are combined in f64, in
// order, within at most kMostSegments segments, and then the segments in order. The cuts depend on
// n and the type alone, and threads take whole segments. A block of a long contiguous vector is the
// same stretch of each of its strands.
#include <cmath>
#include <functional>
#include <limits>
#include <utility>

#include "arithmetic.hpp"
#include "level1/loops.hpp"
#include "level1/sharing.hpp"
#include "level1/strided.hpp"
#include "rocjs/cpu/level1.hpp"
#include "rounding.hpp"

namespace rocjs::cpu {
namespace {

using level1::Strided;

constexpr Index kMostSegments = 256;

// Elements of a block. A gathered block fits in L1.
template <class T>
constexpr Index kBlock = 16384 / sizeof(Wide<T>);

// Room for a block, left uninitialised.
template <class E>
class Gathered {
 public:
  template <class T>
  E* from(Strided<const T> x, Index first, Index count) {
    E* to = reinterpret_cast<E*>(parts_);
#pragma GCC unroll 4
    for (Index i = 0; i < count; ++i) {
      if constexpr (std::is_same_v<E, T>) {
        to[i] = x[first + i];
      } else {
        to[i] = E(Wide<T>(x[first + i]));
      }
    }
    return to;
  }

 private:
  alignas(64) Real<E> parts_[kBlock<E> * kParts<E>];
};

template <class Value>
using BlockFunction = Value (*)(const void* block, Index first, Index count);

template <class Value, class Block>
Value call(const void* block, Index first, Index count) {
  return (*static_cast<const Block*>(block))(first, count);
}

// Compiled once for each kind of value, whatever the routine and its types.
template <class Value, class Combine>
[[gnu::noinline]] Value reduce_blocks(const Context& context, Index n, Index size, Index threads,
                                      BlockFunction<Value> call, const void* block) {
  const Combine combine;
  const Index length = round_up(ceil_div(n, kMostSegments), size);
  const Index segments = ceil_div(n, length);
  const auto segment = [&](Index index) {
    const Index end = std::min(n, (index + 1) * length);
    const auto at = [&](Index first) { return call(block, first, std::min(size, end - first)); };
    Value value = at(index * length);
    for (Index first = index * length + size; first < end; first += size)
      value = combine(value, at(first));
    return value;
  };
  const auto in_order = [&](const auto& value_of) {
    Value value = value_of(0);
    for (Index index = 1; index < segments; ++index) value = combine(value, value_of(index));
    return value;
  };
  if (threads == 1) return in_order(segment);
  Value values[kMostSegments];
  context.parallel(threads, [&](Index task) {
    const Index end = (task + 1) * segments / threads;
    for (Index index = task * segments / threads; index < end; ++index)
      values[index] = segment(index);
  });
  return in_order([&](Index index) { return values[index]; });
}

// Combines block(first, count) over n > 0 elements of kVectors vectors, read as type E.
template <class E, Index kVectors = 1, class Combine = std::plus<>, class Block>
auto reduce(const Context& context, Index n, const Block& block) {
  if (n <= kBlock<E>) return block(0, n);
  using Value = decltype(block(0, n));
  const Index threads = level1::threads_for_pass(context, n, kVectors * sizeof(E));
  return reduce_blocks<Value, Combine>(context, n, kBlock<E>, threads, call<Value, Block>, &block);
}

// The same for a vector that may be contiguous. If it is, loop(extent, first) takes the place of
// block(first, count).
template <class E, Index kVectors = 1, class Combine = std::plus<>, class Loop, class Block>
auto reduce(const Context& context, Index n, bool contiguous, const Loop& loop,
            const Block& block) {
  using Value = decltype(block(0, n));
  const Index length = contiguous ? strand_length<E>(n) : 0;
  if (length == 0) {
    return reduce<E, kVectors, Combine>(context, n, [&](Index first, Index count) -> Value {
      return contiguous ? Value(loop(count, first)) : block(first, count);
    });
  }
  const auto stretch = [&](Index first, Index count) -> Value {
    return loop(Strands{count, length}, first);
  };
  const Index threads = level1::threads_for_pass(context, n, kVectors * sizeof(E));
  // Each strand has its own chain of sums, as long as those of an ordinary block.
  const Value most = reduce_blocks<Value, Combine>(context, length, kBlock<E> / kStrands, threads,
                                                   call<Value, decltype(stretch)>, &stretch);
  const Index done = kStrands * length;
  return done == n ? most : Combine()(most, Value(loop(n - done, done)));
}

template <class T>
using Double = std::conditional_t<kIsComplex<T>, cf64, f64>;

// Element by element, in Sum: gathering two vectors would take longer than this does.
template <class Sum, class T>
[[gnu::noinline]] Sum strided_dot(Strided<const T> x, Strided<const T> y, Index first, Index end,
                                  bool conjugate) {
  const auto term = [&](Index i) {
    return product(conjugate_if(conjugate, Sum(Wide<T>(x[i]))), Sum(Wide<T>(y[i])));
  };
  constexpr int kChains = 4;
  Sum sums[kChains]{};
  Index i = first;
  for (; i + kChains <= end; i += kChains) {
    for (int j = 0; j < kChains; ++j) sums[j] += term(i + j);
  }
  for (; i < end; ++i) sums[0] += term(i);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

template <class T, class Result>
Result sum_products(const Context& context, Index n, const T* x, Index incx, const T* y, Index incy,
                    bool conjugate) {
  if (n <= 0) return Result(0);
  // With two increments of -1 the pairs are the same, from the other end.
  const bool vectorised =
      incx == incy && std::abs(incx) == 1 && std::is_same_v<Wide<T>, Wide<Result>>;
  const auto loop = [&](auto extent, Index first) {
    return ROCJS_FOR_ISA(context.isa, dot_loop(extent, x + first, y + first, conjugate));
  };
  const auto strided = [&](Index first, Index count) -> Double<T> {
    return strided_dot<Wide<Result>>(Strided(x, n, incx), Strided(y, n, incy), first, first + count,
                                     conjugate);
  };
  return Result(reduce<T, 2>(context, n, vectorised, loop, strided));
}

// The norm from squares in f64, after an exact scaling.
template <class T>
[[gnu::noinline]] f64 scaled_norm(const Context& context, Index n, Strided<const T> x, f64 scale) {
  const f64 sum = reduce<Double<T>>(context, n, [&](Index first, Index count) {
    Gathered<Double<T>> block;
    f64* scaled = reals(block.from(x, first, count));
    if (scale != 1) ROCJS_FOR_ISA(context.isa, scal_loop<f64>)(count * kParts<T>, scale, scaled);
    return ROCJS_FOR_ISA(context.isa, sum_squares(count * kParts<T>, scaled));
  });
  return std::sqrt(sum) / scale;
}

// Reduces a vector with loop(extent, elements, first), gathering its blocks if it is strided.
template <class Combine = std::plus<>, class T, class Loop>
auto reduce_one(const Context& context, Index n, const T* x, Index incx, const Loop& loop) {
  const auto in_place = [&](auto extent, Index first) { return loop(extent, x + first, first); };
  return reduce<T, 1, Combine>(context, n, incx == 1, in_place, [&](Index first, Index count) {
    Gathered<T> block;
    return loop(count, block.from(Strided(x, n, incx), first, count), first);
  });
}

template <bool kLargest>
struct FirstBest {
  Extreme operator()(Extreme early, Extreme late) const {
    if (late.index < early.index) std::swap(early, late);
    const bool holds =
        kLargest ? late.magnitude <= early.magnitude : late.magnitude >= early.magnitude;
    return holds || std::isnan(early.magnitude) ? early : late;
  }
};

template <bool kLargest, class I, class T>
I search(const Context& context, Index n, const T* x, Index incx) {
  if (n <= 0 || incx <= 0) return 0;
  const auto loop = [&](auto extent, const T* elements, Index first) {
    const Extreme found = ROCJS_FOR_ISA(context.isa, search_loop<T, kLargest>(extent, elements));
    return Extreme{found.magnitude, first + found.index};
  };
  Extreme best = reduce_one<FirstBest<kLargest>>(context, n, x, incx, loop);
  if (incx == 1 && strand_length<T>(n) > 0) {
    best = loop(std::min(kBlock<T>, n - best.index), x + best.index, best.index);
  }
  return best.index < std::numeric_limits<I>::max() ? static_cast<I>(best.index + 1) : -1;
}

}  // namespace

template <class T, class Result>
void dot(const Context& context, Index n, const T* x, Index incx, const T* y, Index incy,
         Result* result) {
  *result = sum_products<T, Result>(context, n, x, incx, y, incy, false);
}

template <class T, class Result>
void dotc(const Context& context, Index n, const T* x, Index incx, const T* y, Index incy,
          Result* result) {
  *result = sum_products<T, Result>(context, n, x, incx, y, incy, true);
}

template <class T, class R>
void asum(const Context& context, Index n, const T* x, Index incx, R* result) {
  const auto sum = [&](auto extent, const T* elements, Index) -> f64 {
    return ROCJS_FOR_ISA(context.isa, sum_magnitudes(extent * kParts<T>, reals(elements)));
  };
  *result = n > 0 && incx > 0 ? static_cast<R>(reduce_one(context, n, x, incx, sum)) : 0;
}

// A plain sum of squares, and a second pass only if that sum shows that it left the range.
template <class T, class R>
void nrm2(const Context& context, Index n, const T* x, Index incx, R* result) {
  if (n <= 0 || incx <= 0) {
    *result = R(0);
    return;
  }
  const Strided xs(x, n, incx);
  const f64 sum =
      reduce_one(context, n, x, incx, [&](auto extent, const T* elements, Index) -> f64 {
        return ROCJS_FOR_ISA(context.isa, sum_squares(extent * kParts<T>, reals(elements)));
      });
  constexpr bool kIsDouble = std::is_same_v<Real<T>, f64>;
  // Next to this, all that 2^40 squares can lose to underflow is less than a rounding error.
  constexpr f64 kLeastSafe = kIsDouble ? 0x1p-900 : 0x1p-80;
  // Brings every square that matters into range. Any square of an f32 is in f64's already.
  constexpr f64 kScale = kIsDouble ? 0x1p600 : 1;
  if (sum < kLeastSafe || std::isinf(sum)) {
    *result = R(scaled_norm(context, n, xs, sum < kLeastSafe ? kScale : 1 / kScale));
  } else {
    *result = R(std::sqrt(sum));
  }
}

template <class T, class I>
void iamax(const Context& context, Index n, const T* x, Index incx, I* result) {
  *result = search<true, I>(context, n, x, incx);
}

template <class T, class I>
void iamin(const Context& context, Index n, const T* x, Index incx, I* result) {
  *result = search<false, I>(context, n, x, incx);
}

#define ROCJS_DOTS(T, Result)                       \
  template decltype(dot<T, Result>) dot<T, Result>; \
  template decltype(dotc<T, Result>) dotc<T, Result>
#define ROCJS_SEARCHES(T, I)                  \
  template decltype(iamax<T, I>) iamax<T, I>; \
  template decltype(iamin<T, I>) iamin<T, I>
#define ROCJS_NARROW_REDUCTIONS(T) \
  ROCJS_DOTS(T, T);                \
  ROCJS_DOTS(T, f32);              \
  template decltype(nrm2<T, T>) nrm2<T, T>
#define ROCJS_REDUCTIONS(T, R)              \
  ROCJS_DOTS(T, T);                         \
  ROCJS_SEARCHES(T, i32);                   \
  ROCJS_SEARCHES(T, i64);                   \
  template decltype(asum<T, R>) asum<T, R>; \
  template decltype(nrm2<T, R>) nrm2<T, R>
ROCJS_NARROW_REDUCTIONS(f16);
ROCJS_NARROW_REDUCTIONS(bf16);
ROCJS_REDUCTIONS(f32, f32);
ROCJS_REDUCTIONS(f64, f64);
ROCJS_REDUCTIONS(cf32, f32);
ROCJS_REDUCTIONS(cf64, f64);
ROCJS_DOTS(f32, f64);

}  // namespace rocjs::cpu
