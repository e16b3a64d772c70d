// Atomic operations on any type of up to 8 bytes. Each returns the value that it found.
#ifndef ROCJS_HIP_LIBRARY_ATOMICS_H_
#define ROCJS_HIP_LIBRARY_ATOMICS_H_

#include <hip/library/traits.h>
#include <stdint.h>

namespace rocjs::library {

// Sequential consistency is more than HIP promises, and costs nothing more on x86.
inline constexpr int kOrder = __ATOMIC_SEQ_CST;

// The unsigned integer that stands for a value in a compare-and-swap.
template <class Value, int Bytes = sizeof(Value)>
using word_of = std::conditional_t<
    Bytes == 1, uint8_t,
    std::conditional_t<Bytes == 2, uint16_t, std::conditional_t<Bytes == 4, uint32_t, uint64_t>>>;

template <class Value>
auto* as_word(Value* address) {
  static_assert(sizeof(Value) == sizeof(word_of<Value>), "an atomic has 1, 2, 4 or 8 bytes");
  return reinterpret_cast<volatile word_of<Value>*>(address);
}

template <class Value>
same_as<Value> atomic_load(const Value* address) {
  return bit_cast<same_as<Value>>(__atomic_load_n(as_word(const_cast<Value*>(address)), kOrder));
}

// Compares bits, so 0.0 is not -0.0, and a NaN can match. Leaves what it found in `expected`.
template <class Value>
bool atomic_compare_exchange(Value* address, same_as<Value>* expected, same_as<Value> value) {
  auto seen = bit_cast<word_of<Value>>(*expected);
  const auto word = bit_cast<word_of<Value>>(value);
  const bool done =
      __atomic_compare_exchange_n(as_word(address), &seen, word, false, kOrder, kOrder);
  *expected = bit_cast<same_as<Value>>(seen);
  return done;
}

// Replaces the value with change(value). One that stays the same is not written, so that most calls
// of atomicMin and atomicMax leave the cache line shared.
template <class Value, class Change>
same_as<Value> update(Value* address, Change change) {
  same_as<Value> found = atomic_load(address);
  while (true) {
    const same_as<Value> next = change(found);
    const bool same = bit_cast<word_of<Value>>(next) == bit_cast<word_of<Value>>(found);
    if (same || atomic_compare_exchange(address, &found, next)) return found;
  }
}

}  // namespace rocjs::library

#define ROCJS_ATOMIC(name) \
  template <class Value>   \
  inline rocjs::library::same_as<Value> name(Value* address, rocjs::library::same_as<Value> value)

#define ROCJS_FETCH(name, builtin, op)                                                    \
  ROCJS_ATOMIC(name) {                                                                    \
    if constexpr (std::is_integral_v<Value>) {                                            \
      return builtin(address, value, rocjs::library::kOrder);                             \
    } else {                                                                              \
      return rocjs::library::update(address, [=](auto found) { return found op value; }); \
    }                                                                                     \
  }

#define ROCJS_UPDATE(name, next)                                              \
  ROCJS_ATOMIC(name) {                                                        \
    return rocjs::library::update(address, [=](auto found) { return next; }); \
  }

ROCJS_FETCH(atomicAdd, __atomic_fetch_add, +)
ROCJS_FETCH(atomicSub, __atomic_fetch_sub, -)
ROCJS_FETCH(atomicAnd, __atomic_fetch_and, &)
ROCJS_FETCH(atomicOr, __atomic_fetch_or, |)
ROCJS_FETCH(atomicXor, __atomic_fetch_xor, ^)
ROCJS_UPDATE(atomicMin, value < found || found != found ? value : found)
ROCJS_UPDATE(atomicMax, value > found || found != found ? value : found)
ROCJS_UPDATE(atomicInc, found >= value ? 0 : found + 1)
ROCJS_UPDATE(atomicDec, found == 0 || found > value ? value : found - 1)

ROCJS_ATOMIC(atomicExch) {
  using namespace rocjs::library;
  const auto word = bit_cast<word_of<Value>>(value);
  return bit_cast<same_as<Value>>(__atomic_exchange_n(as_word(address), word, kOrder));
}

template <class Value>
inline rocjs::library::same_as<Value> atomicCAS(Value* address,
                                                rocjs::library::same_as<Value> expected,
                                                rocjs::library::same_as<Value> value) {
  rocjs::library::atomic_compare_exchange(address, &expected, value);
  return expected;
}

inline unsigned atomicInc(unsigned* address) { return atomicAdd(address, 1); }
inline unsigned atomicDec(unsigned* address) { return atomicSub(address, 1); }

// Every scope is the whole machine, and every operation is safe. The explicit argument selects our
// template: a program's own atomicAdd may well be written in terms of one of these.
#define ROCJS_SYNONYM(synonym, name)                          \
  template <class Value, class... Operands>                   \
  inline auto synonym(Value* address, Operands... operands) { \
    return name<Value>(address, operands...);                 \
  }
#define ROCJS_SCOPES(name)           \
  ROCJS_SYNONYM(name##_system, name) \
  ROCJS_SYNONYM(name##_block, name)
#define ROCJS_SAFETIES(operation)                         \
  ROCJS_SYNONYM(safeAtomic##operation, atomic##operation) \
  ROCJS_SYNONYM(unsafeAtomic##operation, atomic##operation)

ROCJS_SCOPES(atomicAdd)
ROCJS_SCOPES(atomicSub)
ROCJS_SCOPES(atomicAnd)
ROCJS_SCOPES(atomicOr)
ROCJS_SCOPES(atomicXor)
ROCJS_SCOPES(atomicMin)
ROCJS_SCOPES(atomicMax)
ROCJS_SCOPES(atomicInc)
ROCJS_SCOPES(atomicDec)
ROCJS_SCOPES(atomicExch)
ROCJS_SCOPES(atomicCAS)
ROCJS_SAFETIES(Add)
ROCJS_SAFETIES(Min)
ROCJS_SAFETIES(Max)
ROCJS_SYNONYM(atomicAddNoRet, atomicAdd)

#undef ROCJS_SAFETIES
#undef ROCJS_SCOPES
#undef ROCJS_SYNONYM
#undef ROCJS_UPDATE
#undef ROCJS_FETCH
#undef ROCJS_ATOMIC

// The built-ins of AMD's compiler that take a memory order and a scope.
#ifndef __HIP_MEMORY_SCOPE_SYSTEM
#define __HIP_MEMORY_SCOPE_SINGLETHREAD 1
#define __HIP_MEMORY_SCOPE_WAVEFRONT 2
#define __HIP_MEMORY_SCOPE_WORKGROUP 3
#define __HIP_MEMORY_SCOPE_AGENT 4
#define __HIP_MEMORY_SCOPE_SYSTEM 5
#endif
#define __hip_atomic_load(address, order, scope) ::rocjs::library::atomic_load(address)
#define __hip_atomic_store(address, value, order, scope) (void)atomicExch(address, value)
#define __hip_atomic_exchange(address, value, order, scope) atomicExch(address, value)
#define __hip_atomic_fetch_add(address, value, order, scope) atomicAdd_system(address, value)
#define __hip_atomic_fetch_sub(address, value, order, scope) atomicSub_system(address, value)
#define __hip_atomic_fetch_and(address, value, order, scope) atomicAnd_system(address, value)
#define __hip_atomic_fetch_or(address, value, order, scope) atomicOr_system(address, value)
#define __hip_atomic_fetch_xor(address, value, order, scope) atomicXor_system(address, value)
#define __hip_atomic_fetch_min(address, value, order, scope) atomicMin_system(address, value)
#define __hip_atomic_fetch_max(address, value, order, scope) atomicMax_system(address, value)
#define __hip_atomic_compare_exchange_strong(address, expected, value, success, failure, scope) \
  ::rocjs::library::atomic_compare_exchange(address, expected, value)
#define __hip_atomic_compare_exchange_weak __hip_atomic_compare_exchange_strong

#endif  // ROCJS_HIP_LIBRARY_ATOMICS_H_
