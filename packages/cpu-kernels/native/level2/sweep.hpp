// The two passes over a matrix that all of level 2 comes to, compiled for each ISA. Their vectors
// are contiguous, and they run on the calling thread.
//
// Dividing a sweep changes no bits of its result, if no sum is cut and the cuts between columns are
// at multiples of kColumnGroup from the first.
#pragma once

#include "dispatch.hpp"
#include "element.hpp"
#include "level2/storage.hpp"

namespace rocjs::cpu::level2 {

// The most columns that a sweep takes at a time.
inline constexpr Index kColumnGroup = 8;

// What each column of a product's matrix does.
enum class Flow : std::uint8_t {
  kAxpy,  // y += alpha A x
  kDot,   // y += alpha A' x
  kBoth,  // y += alpha (A + A') x, reading A once
};

template <class Stored>
struct Product {
  using T = Wide<Stored>;
  Storage<const Stored> a;
  Flow flow;
  bool conjugate;  // A' is the conjugate transpose
  T alpha;
  const T* x;
  T* y;
  // The flow is kAxpy, and A is a real rectangle whose many columns have a few vectors each. Only
  // its rows may then be divided without changing the bits.
  bool short_columns = false;
  bool spread = false;  // A is a rectangle, too large for the nearer caches
};

// One rank of an update: A += alpha x y'.
template <class T>
struct Outer {
  T alpha;
  const T* x;
  const T* y;
};

template <class T>
struct Update {
  Storage<T> a;
  bool conjugate;  // y' is the conjugate transpose
  int rank;
  Outer<T> terms[2];
  bool spread = false;
};

}  // namespace rocjs::cpu::level2

namespace rocjs::cpu {

ROCJS_DECLARE_PER_ISA(template <class Stored> void sweep(const level2::Product<Stored>& product);)
ROCJS_DECLARE_PER_ISA(template <class T> void sweep(const level2::Update<T>& update);)

template <class Job>
void sweep(Isa isa, const Job& job) {
  ROCJS_FOR_ISA(isa, sweep(job));
}

}  // namespace rocjs::cpu
