#include "convert.hpp"

#include <bit>
#include <cmath>

#include "guarded_memory.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test {
namespace {

template <class N>
constexpr int kFractionBits = std::is_same_v<N, f16> ? 10 : 7;
template <class N>
constexpr unsigned kInfinity = 0x7fff >> kFractionBits<N> << kFractionBits<N>;

template <class N>
N from_bits(unsigned bits) {
  return std::bit_cast<N>(static_cast<std::uint16_t>(bits));
}

// By the format's definition. Infinity's pattern gives the power of two that overflows.
template <class N>
double value_of(unsigned bits) {
  constexpr int kOne = 1 << kFractionBits<N>;
  constexpr int kBias = (1 << (14 - kFractionBits<N>)) - 1;
  const int exponent = static_cast<int>(bits / kOne);
  const double significand = bits % kOne + (exponent > 0 ? kOne : 0);
  return std::ldexp(significand, std::max(exponent, 1) - kBias - kFractionBits<N>);
}

template <class N>
void rounds_to_nearest_even() {
  for (unsigned bits = 0; bits < kInfinity<N>; ++bits) {
    const double value = value_of<N>(bits);
    const double tie = (value + value_of<N>(bits + 1)) / 2;
    for (const unsigned sign : {0, 0x8000}) {
      const auto narrowed = [&](double x) { return N(sign ? -x : x).bits ^ sign; };
      EXPECT(f32(from_bits<N>(bits | sign)) == (sign ? -value : value), bits);
      EXPECT(narrowed(value) == bits, bits);
      EXPECT(narrowed(std::nextafter(tie, 0)) == bits, bits);
      EXPECT(narrowed(tie) == bits + bits % 2, bits);
      EXPECT(narrowed(std::nextafter(tie, 2 * tie)) == bits + 1, bits);
    }
  }
  EXPECT(N(1e300).bits == kInfinity<N> && N(HUGE_VAL).bits == kInfinity<N> && N(5e-324).bits == 0);
  EXPECT(f32(from_bits<N>(kInfinity<N> | 0x8000)) == -HUGE_VALF);
  for (unsigned bits = kInfinity<N> + 1; bits < 0x8000; ++bits) {
    EXPECT(std::isnan(f32(from_bits<N>(bits))), bits);
  }
  EXPECT(N(std::bit_cast<double>(0x7ff0000000000001)).bits > kInfinity<N>);
}

// Runs of every short length, then long ones, each ending at a guard page.
template <class From, class To>
void expect_like_scalar(Isa isa, const std::vector<From>& values) {
  constexpr Index kLongest = 1000;
  const GuardedMemory source(kLongest * 4);
  const GuardedMemory target(kLongest * 4);
  const auto size = static_cast<Index>(values.size());
  for (Index at = 0, n = 0; at < size; at += n) {
    n = std::min({n + 1, kLongest, size - at});
    From* from = source.place<From>(n);
    To* to = target.place<To>(n);
    std::copy_n(&values[at], n, from);
    ROCJS_FOR_ISA(isa, convert<From, To>)(n, from, to);
    using Bits = std::conditional_t<sizeof(To) == 2, std::uint16_t, std::uint32_t>;
    for (Index i = 0; i < n; ++i) {
      EXPECT(std::bit_cast<Bits>(to[i]) == std::bit_cast<Bits>(To(from[i])), at + i);
    }
  }
}

template <class N>
void vectors_match_scalars(Isa isa) {
  std::vector<N> narrow;
  for (unsigned bits = 0; bits <= 0xffff; ++bits) narrow.push_back(from_bits<N>(bits));
  expect_like_scalar<N, f32>(isa, narrow);
  // Rounding sees the first dropped bit, and of the rest only whether any is set.
  constexpr std::uint32_t kStep = 1 << (22 - kFractionBits<N>);
  std::vector<f32> wide;
  for (std::uint64_t high = 0; high >> 32 == 0; high += kStep) {
    for (const std::uint32_t low : {0U, 1U, kStep - 1}) {
      wide.push_back(std::bit_cast<f32>(static_cast<std::uint32_t>(high + low)));
    }
  }
  expect_like_scalar<f32, N>(isa, wide);
}

template <class N>
void add_tests(const char* type) {
  add_test(text("convert/every value rounds to nearest even/", type), rounds_to_nearest_even<N>);
  for (const Isa isa : runnable_isas()) {
    add_test(text("convert/vectors give the bits of scalars/", type, '_', isa_name(isa)),
             [isa] { vectors_match_scalars<N>(isa); });
  }
}

const Suite suite([] {
  add_tests<f16>("f16");
  add_tests<bf16>("bf16");
});

}  // namespace
}  // namespace rocjs::cpu::test
