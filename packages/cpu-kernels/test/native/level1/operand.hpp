// A vector for the tests of level 1, and a way to run them for every type and ISA.
#pragma once

#include <cstring>
#include <random>

#include "element.hpp"
#include "guarded_memory.hpp"
#include "machine.hpp"
#include "rocjs/cpu/level1.hpp"

namespace rocjs::cpu::test::level1 {

// One end touches a guard page, and the gaps between elements hold NaN.
template <class T>
class Operand {
  Index span_;
  GuardedMemory memory_;

 public:
  // Small integers, which every type holds and sums exactly.
  Operand(Index n, Index inc, Guard guard = Guard::kAfter)
      : span_(n > 0 ? (n - 1) * std::abs(inc) + 1 : 0),
        memory_(span_ * sizeof(T) + 1),
        n(n),
        inc(inc),
        data(memory_.place<T>(span_, guard)) {
    std::memset(static_cast<void*>(data), 0xff, span_ * sizeof(T));
    std::minstd_rand random(n * 8 + inc + static_cast<int>(guard) + 100);
    const auto draw = [&] { return static_cast<f64>(random() % 15) - 7; };
    for (Index i = 0; i < n; ++i) set(i, {draw(), draw()});
  }

  [[nodiscard]] cf64 get(Index i) const { return cf64(Wide<T>(*at(i))); }

  void set(Index i, cf64 value) const { *at(i) = from(value); }

  [[nodiscard]] std::vector<cf64> values() const {
    std::vector<cf64> all(n);
    for (Index i = 0; i < n; ++i) all[i] = get(i);
    return all;
  }

  [[nodiscard]] bool gaps_are_intact() const {
    for (Index i = 0; inc != 0 && i < span_; ++i) {
      if (i % inc != 0 && !std::isnan(std::real(Wide<T>(data[i])))) return false;
    }
    return true;
  }

  // A real type drops the imaginary part.
  static T from(cf64 value) {
    if constexpr (kIsComplex<T>) {
      return T(value);
    } else {
      return T(value.real());
    }
  }

  const Index n;
  const Index inc;
  T* const data;

 private:
  [[nodiscard]] T* at(Index i) const { return data + (inc < 0 ? i + 1 - n : i) * inc; }
};

// Every length up to past the unrolled loops, and those around the ends of blocks.
inline std::vector<Index> lengths() {
  std::vector<Index> all{255, 256, 257, 511, 513, 1023, 1024, 1025, 2047, 2049, 4096, 4097, 9001};
  for (Index n = 0; n < 150; n += reduced() ? 7 : 1) all.push_back(n);
  return all;
}

template <class T>
const char* type_name() {
  if (kIsNarrow<T>) return std::is_same_v<T, f16> ? "f16" : "bf16";
  return kIsComplex<T> ? (sizeof(T) == 8 ? "cf32" : "cf64") : (sizeof(T) == 4 ? "f32" : "f64");
}

template <class T>
void add_for_each_isa(const char* name, void (*body)(Isa)) {
  for (const Isa isa : runnable_isas()) {
    add_test(text("level1/", name, '/', type_name<T>(), '_', isa_name(isa)), [=] { body(isa); });
  }
}

}  // namespace rocjs::cpu::test::level1
