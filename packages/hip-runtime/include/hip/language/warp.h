// Votes, shuffles, matches and reductions across a warp.
//
// Each function's last parameter is the line that calls it, by which lanes that have diverged are
// told apart. Programs do not pass it.
#ifndef ROCJS_HIP_LANGUAGE_WARP_H_
#define ROCJS_HIP_LANGUAGE_WARP_H_

#include <hip/language/indices.h>

#include <type_traits>

#define ROCJS_CALLER int line = __builtin_LINE()

inline unsigned __lane_id() { return rocjs::language::thread_rank() % warpSize; }
inline unsigned long long __lanemask_eq() { return 1ULL << __lane_id(); }
inline unsigned long long __lanemask_lt() { return __lanemask_eq() - 1; }
inline unsigned long long __lanemask_le() { return __lanemask_lt() | __lanemask_eq(); }
inline unsigned long long __lanemask_gt() { return ~__lanemask_le() & UINT32_MAX; }
inline unsigned long long __lanemask_ge() { return ~__lanemask_lt() & UINT32_MAX; }

namespace rocjs::language {

using Mask = unsigned long long;

// As a mask: whichever lanes reach the call together.
inline constexpr Mask kActive = 0;

template <class T>
RocjsExchange exchange(Mask mask, const T& value, int line, uint32_t needs = 0) {
  static_assert(sizeof(T) <= sizeof(uint64_t), "this warp function takes at most 64 bits");
  uint64_t bits = 0;
  __builtin_memcpy(&bits, &value, sizeof value);
  return rocjsExchange(block, bits, static_cast<uint32_t>(mask), needs, line);
}

// The lanes of an exchange whose bits pass a test.
template <class Test>
Mask lanes_where(RocjsExchange all, Test test) {
  Mask found = 0;
  for (int lane = 0; lane < warpSize; ++lane) found |= Mask{test(all.values[lane])} << lane;
  return found & all.lanes;
}

inline Mask ballot(Mask mask, bool predicate, int line) {
  return lanes_where(exchange(mask, predicate, line), [](uint64_t bits) { return bits != 0; });
}

inline Mask same_as_mine(RocjsExchange all) {
  return lanes_where(all, [mine = all.values[__lane_id()]](uint64_t bits) { return bits == mine; });
}

// Takes a value of any size, 64 bits at a time.
template <class T>
T read_lane(Mask mask, T value, unsigned source, int line) {
  for (size_t done = 0; done < sizeof(T); done += sizeof(uint64_t)) {
    char* part = reinterpret_cast<char*>(&value) + done;
    const size_t bytes = sizeof(T) - done < sizeof(uint64_t) ? sizeof(T) - done : sizeof(uint64_t);
    uint64_t bits = 0;
    __builtin_memcpy(&bits, part, bytes);
    __builtin_memcpy(part, exchange(mask, bits, line, 1U << source).values + source, bytes);
  }
  return value;
}

// The lane that each shuffle reads, in a warp divided into segments of `width`.
struct Segment {
  explicit Segment(int width) : size(width > 0 && width < warpSize ? width : warpSize) {}

  unsigned at(unsigned index) const { return lane - offset + (index & (size - 1)); }
  unsigned up(unsigned delta) const { return delta <= offset ? lane - delta : lane; }
  unsigned down(unsigned delta) const { return delta < size - offset ? lane + delta : lane; }
  unsigned flipped(unsigned bits) const {
    return (lane ^ bits) < lane - offset + size ? lane ^ bits : lane;
  }

  unsigned size;
  unsigned lane = __lane_id();
  unsigned offset = lane & (size - 1);
};

// Folds the values of the lanes that take part, lowest lane first.
template <class T, class Combine>
T fold_lanes(Mask mask, T value, int line, Combine combine) {
  const RocjsExchange all = exchange(mask, value, line);
  const auto value_of = [&](uint32_t lanes) {
    __builtin_memcpy(static_cast<void*>(&value), all.values + __builtin_ctz(lanes), sizeof value);
    return value;
  };
  T total = value_of(all.lanes);
  for (uint32_t rest = all.lanes; (rest &= rest - 1) != 0;) total = combine(total, value_of(rest));
  return total;
}

// The translator puts these around a store through a volatile pointer, so that a warp's lanes all
// read before any writes, and all write before any goes on, as they would in lockstep.
inline void keep_step(ROCJS_CALLER) { exchange(kActive, 0, line); }

template <class T, class Plain = std::decay_t<T>>
std::conditional_t<std::is_scalar_v<Plain>, Plain, T&&> read_in_step(T&& value, ROCJS_CALLER) {
  std::conditional_t<std::is_scalar_v<Plain>, Plain, T&&> result = static_cast<T&&>(value);
  keep_step(line);
  return static_cast<decltype(result)>(result);
}

}  // namespace rocjs::language

inline void __syncwarp(unsigned long long mask = ~0ULL, ROCJS_CALLER) {
  rocjs::language::exchange(mask, 0, line);
}

inline unsigned long long __activemask(ROCJS_CALLER) {
  return rocjs::language::exchange(rocjs::language::kActive, 0, line).lanes;
}

inline unsigned long long __ballot_sync(unsigned long long mask, int predicate, ROCJS_CALLER) {
  return rocjs::language::ballot(mask, predicate != 0, line);
}
inline int __any_sync(unsigned long long mask, int predicate, ROCJS_CALLER) {
  return __ballot_sync(mask, predicate, line) != 0;
}
inline int __all_sync(unsigned long long mask, int predicate, ROCJS_CALLER) {
  return __ballot_sync(mask, !predicate, line) == 0;
}

inline unsigned long long __ballot(int predicate, ROCJS_CALLER) {
  return __ballot_sync(rocjs::language::kActive, predicate, line);
}
inline unsigned long long __ballot64(int predicate, ROCJS_CALLER) {
  return __ballot(predicate, line);
}
inline int __any(int predicate, ROCJS_CALLER) { return __ballot(predicate, line) != 0; }
inline int __all(int predicate, ROCJS_CALLER) { return __ballot(!predicate, line) == 0; }

template <class T>
unsigned long long __match_any_sync(unsigned long long mask, T value, ROCJS_CALLER) {
  return rocjs::language::same_as_mine(rocjs::language::exchange(mask, value, line));
}

template <class T>
unsigned long long __match_all_sync(unsigned long long mask, T value, int* same, ROCJS_CALLER) {
  const RocjsExchange all = rocjs::language::exchange(mask, value, line);
  *same = rocjs::language::same_as_mine(all) == all.lanes;
  return *same ? all.lanes : 0;
}

template <class T>
unsigned long long __match_any(T value, ROCJS_CALLER) {
  return __match_any_sync(rocjs::language::kActive, value, line);
}

template <class T>
unsigned long long __match_all(T value, int* same, ROCJS_CALLER) {
  return __match_all_sync(rocjs::language::kActive, value, same, line);
}

#define ROCJS_SHUFFLE(name, source)                                                       \
  template <class T>                                                                      \
  T name##_sync(unsigned long long mask, T value, unsigned operand, int width = warpSize, \
                ROCJS_CALLER) {                                                           \
    const unsigned lane = rocjs::language::Segment(width).source(operand);                \
    return rocjs::language::read_lane(mask, value, lane, line);                           \
  }                                                                                       \
  template <class T>                                                                      \
  T name(T value, unsigned operand, int width = warpSize, ROCJS_CALLER) {                 \
    return name##_sync(rocjs::language::kActive, value, operand, width, line);            \
  }
ROCJS_SHUFFLE(__shfl, at)
ROCJS_SHUFFLE(__shfl_up, up)
ROCJS_SHUFFLE(__shfl_down, down)
ROCJS_SHUFFLE(__shfl_xor, flipped)
#undef ROCJS_SHUFFLE

#define ROCJS_REDUCTION(name, expression)                                         \
  template <class T>                                                              \
  T __reduce_##name##_sync(unsigned long long mask, T value, ROCJS_CALLER) {      \
    return rocjs::language::fold_lanes(mask, value, line,                         \
                                       [](T a, T b) -> T { return expression; }); \
  }
ROCJS_REDUCTION(add, a + b)
ROCJS_REDUCTION(min, b < a ? b : a)
ROCJS_REDUCTION(max, a < b ? b : a)
ROCJS_REDUCTION(and, (a & b))
ROCJS_REDUCTION(or, a | b)
ROCJS_REDUCTION(xor, a ^ b)
#undef ROCJS_REDUCTION

#endif  // ROCJS_HIP_LANGUAGE_WARP_H_
