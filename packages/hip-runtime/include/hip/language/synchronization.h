// Barriers, fences, clocks and failure.
#ifndef ROCJS_HIP_LANGUAGE_SYNCHRONIZATION_H_
#define ROCJS_HIP_LANGUAGE_SYNCHRONIZATION_H_

#include <assert.h>
#include <hip/language/indices.h>
#include <stdio.h>

inline void __syncthreads() { rocjsSyncBlock(rocjs::language::block); }

inline int __syncthreads_count(int predicate) {
  return static_cast<int>(rocjsSyncBlockAndVote(rocjs::language::block, predicate).in_favour);
}
inline int __syncthreads_or(int predicate) { return __syncthreads_count(predicate) != 0; }
inline int __syncthreads_and(int predicate) { return __syncthreads_count(!predicate) == 0; }

// A block's threads share one OS thread, so only the compiler could reorder what they see.
inline void __threadfence_block() { __atomic_signal_fence(__ATOMIC_SEQ_CST); }
inline void __threadfence() { __atomic_thread_fence(__ATOMIC_SEQ_CST); }
inline void __threadfence_system() { __threadfence(); }

inline long long clock64() { return rocjsClock(); }
inline long long wall_clock64() { return rocjsClock(); }
inline long long __clock64() { return rocjsClock(); }
inline long long __clock() { return rocjsClock(); }

// Takes a tick for a nanosecond, which is within what the function promises.
inline void __nanosleep(unsigned nanoseconds) {
  const long long end = rocjsClock() + nanoseconds;
  do {
    rocjsYield(rocjs::language::block);
  } while (rocjsClock() < end);
}

[[noreturn]] inline void __trap() { rocjsTrap(hipErrorLaunchFailure, "a kernel called __trap()"); }

namespace rocjs::language {

// The translator adds this to the condition of a loop that polls memory.
inline bool keep_polling() {
  constexpr unsigned kPollsPerTurn = 64;
  static thread_local unsigned polls = 0;
  if (++polls % kPollsPerTurn == 0) rocjsYield(block);
  return true;
}

// In device code, the translator has assert() call this in place of the C library.
[[noreturn, gnu::cold, gnu::noinline]] inline void assertion_failed(const char* condition,
                                                                    const char* file, unsigned line,
                                                                    const char* function) {
  char cause[1024];
  const int used = snprintf(cause, sizeof cause, "%.400s:%u: %.200s: ", file, line, function);
  if (block == nullptr) {
    snprintf(cause + used, sizeof cause - used, "Assertion `%s' failed.", condition);
  } else {
    snprintf(cause + used, sizeof cause - used,
             "block [%u,%u,%u], thread [%u,%u,%u]: Assertion `%s' failed.", blockIdx.x, blockIdx.y,
             blockIdx.z, +threadIdx.x, +threadIdx.y, +threadIdx.z, condition);
  }
  rocjsTrap(hipErrorAssert, cause);
}

}  // namespace rocjs::language

#endif  // ROCJS_HIP_LANGUAGE_SYNCHRONIZATION_H_
