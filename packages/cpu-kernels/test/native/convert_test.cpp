#include "convert.hpp"

#include <array>
#include <bit>
#include <cmath>

#include "guarded_memory.hpp"
#include "machine.hpp"

namespace rocjs::cpu::test {
namespace {

// A format's largest number and least positive one, and what it makes of overflow and infinity.
struct Limits {
  double largest;
  double least;
  double overflow;
  double infinity;
};

template <class N>
N from_bits(unsigned bits) {
  return std::bit_cast<N>(static_cast<typename N::Bits>(bits));
}

template <class N>
void rounds_to_nearest_even(const Limits& limits) {
  // By the format's definition.
  const auto value_of = [&](unsigned bits) {
    constexpr int kOne = 1 << N::kFraction;
    const int exponent = static_cast<int>(bits / kOne);
    const double significand = bits % kOne + (exponent > 0 ? kOne : 0);
    return std::ldexp(significand * limits.least, std::max(exponent, 1) - 1);
  };
  const auto expect_rounds = [](double x, double expected) {
    for (const double sign : {1, -1}) {
      const f32 got = f32(N(sign * x));
      const bool negative = sign < 0 && (expected != 0 || N::kSpecials != Specials::kFnuz);
      EXPECT(std::isnan(expected) ? std::isnan(got)
                                  : got == sign * expected && std::signbit(got) == negative,
             sign * x);
    }
  };
  unsigned bits = 0;
  for (; value_of(bits) <= limits.largest; ++bits) {
    const double value = value_of(bits);
    const double next = value < limits.largest ? value_of(bits + 1) : limits.overflow;
    const double tie = (value + value_of(bits + 1)) / 2;
    EXPECT(N(value).bits == bits, bits);
    expect_rounds(value, value);
    expect_rounds(std::nextafter(tie, 0), value);
    expect_rounds(tie, bits % 2 ? next : value);
    expect_rounds(std::nextafter(tie, 2 * tie), next);
  }
  expect_rounds(5e-324, 0);
  expect_rounds(1e300, limits.overflow);
  expect_rounds(HUGE_VAL, limits.infinity);
  expect_rounds(std::bit_cast<double>(0x7ff0000000000001), NAN);
  for (bits += std::isinf(limits.infinity); bits < N::kSign; ++bits) {
    EXPECT(std::isnan(f32(from_bits<N>(bits))), bits);
  }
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
    using Bits = std::array<char, sizeof(To)>;
    for (Index i = 0; i < n; ++i) {
      EXPECT(std::bit_cast<Bits>(to[i]) == std::bit_cast<Bits>(To(from[i])), at + i);
    }
  }
}

template <class N>
void vectors_match_scalars(Isa isa) {
  std::vector<N> narrow;
  for (unsigned bits = 0; bits < 2 * N::kSign; ++bits) narrow.push_back(from_bits<N>(bits));
  expect_like_scalar<N, f32>(isa, narrow);
  // Rounding sees the first dropped bit, and of the rest only whether any is set.
  constexpr std::uint32_t kStep = 1 << (22 - N::kFraction);
  std::vector<f32> wide;
  for (std::uint64_t high = 0; high >> 32 == 0; high += kStep) {
    for (const std::uint32_t low : {0U, 1U, kStep - 1}) {
      wide.push_back(std::bit_cast<f32>(static_cast<std::uint32_t>(high + low)));
    }
  }
  expect_like_scalar<f32, N>(isa, wide);
}

template <class N>
void add_tests(const char* type, Limits limits) {
  add_test(text("convert/every value rounds to nearest even/", type),
           [limits] { rounds_to_nearest_even<N>(limits); });
  for (const Isa isa : runnable_isas()) {
    add_test(text("convert/vectors give the bits of scalars/", type, '_', isa_name(isa)),
             [isa] { vectors_match_scalars<N>(isa); });
  }
}

const Suite suite([] {
  add_tests<f16>("f16", {65504, 0x1p-24, HUGE_VAL, HUGE_VAL});
  add_tests<bf16>("bf16", {0xffp120, 0x1p-133, HUGE_VAL, HUGE_VAL});
  add_tests<f8_e4m3_fnuz>("f8_e4m3_fnuz", {240, 0x1p-10, 240, NAN});
  add_tests<f8_e5m2_fnuz>("f8_e5m2_fnuz", {57344, 0x1p-17, 57344, NAN});
  add_tests<f8_e4m3>("f8_e4m3", {448, 0x1p-9, 448, NAN});
  add_tests<f8_e5m2>("f8_e5m2", {57344, 0x1p-16, 57344, HUGE_VAL});
});

}  // namespace
}  // namespace rocjs::cpu::test
