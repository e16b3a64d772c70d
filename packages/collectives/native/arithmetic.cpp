#include "arithmetic.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <stdexcept>
#include <type_traits>

#include "rocjs/cpu/narrow_float.hpp"

namespace rocjs::collectives {
namespace {

template <typename Real>
struct Complex {
  Real re, im;
  Complex operator+(Complex b) const { return {re + b.re, im + b.im}; }
  Complex operator*(Complex b) const { return {re * b.re - im * b.im, re * b.im + im * b.re}; }
};

// The type in which T is added and multiplied. Unsigned integers wrap where signed ones may not.
template <typename T>
auto widened(T value) {
  if constexpr (std::is_integral_v<T>) {
    return static_cast<std::conditional_t<sizeof(T) == 8, std::uint64_t, std::uint32_t>>(
        static_cast<std::make_unsigned_t<T>>(value));
  } else if constexpr (sizeof(T) == 2) {
    return static_cast<float>(value);
  } else {
    return value;
  }
}

template <Op kOp, typename T>
T combine(T a, T b) {
  if constexpr (kOp == Op::kSum)
    return static_cast<T>(widened(a) + widened(b));
  else if constexpr (kOp == Op::kProduct)
    return static_cast<T>(widened(a) * widened(b));
  else if constexpr (kOp == Op::kAnd)
    return a & b;
  else if constexpr (kOp == Op::kOr)
    return a | b;
  else if constexpr (kOp == Op::kXor)
    return a ^ b;
  else {
    using Compared = std::conditional_t<std::is_arithmetic_v<T>, T, float>;
    const auto x = static_cast<Compared>(a);
    const auto y = static_cast<Compared>(b);
    // NOLINTNEXTLINE(misc-redundant-expression): true of NaN alone.
    return (kOp == Op::kMin ? y < x : y > x) || y != y ? b : a;
  }
}

template <Op kOp, typename T>
void combine_all(void* total, const void* term, std::size_t count) {
  auto* a = static_cast<T*>(total);
  const auto* b = static_cast<const T*>(term);
  for (std::size_t i = 0; i < count; ++i) a[i] = combine<kOp>(a[i], b[i]);
}

template <typename T>
Reducer reducer_of(Op op) {
  if (op == Op::kSum) return {combine_all<Op::kSum, T>, sizeof(T)};
  if (op == Op::kProduct) return {combine_all<Op::kProduct, T>, sizeof(T)};
  if constexpr (!requires(T z) { z.im; }) {
    if (op == Op::kMin) return {combine_all<Op::kMin, T>, sizeof(T)};
    if (op == Op::kMax) return {combine_all<Op::kMax, T>, sizeof(T)};
  }
  if constexpr (std::is_integral_v<T> && sizeof(T) >= 4) {
    if (op == Op::kAnd) return {combine_all<Op::kAnd, T>, sizeof(T)};
    if (op == Op::kOr) return {combine_all<Op::kOr, T>, sizeof(T)};
    if (op == Op::kXor) return {combine_all<Op::kXor, T>, sizeof(T)};
  }
  throw std::invalid_argument("the element type has no such operation");
}

template <typename Bits>
Bits update_word(std::byte* word, Type type, Op op, Bits operand, Bits expected) {
  const std::atomic_ref<Bits> bits(*reinterpret_cast<Bits*>(word));
  if (op == Op::kExchange) return bits.exchange(operand);
  if (op == Op::kCompareExchange) {
    bits.compare_exchange_strong(expected, operand);
    return expected;
  }
  const auto apply = reducer(type, op).apply;
  for (Bits old = bits.load();;) {
    // As bytes, which the reducer may take for its own type.
    using Bytes = std::array<std::byte, sizeof(Bits)>;
    alignas(Bits) auto total = __builtin_bit_cast(Bytes, old);
    alignas(Bits) const auto term = __builtin_bit_cast(Bytes, operand);
    apply(total.data(), term.data(), 1);
    if (bits.compare_exchange_weak(old, __builtin_bit_cast(Bits, total))) return old;
  }
}

}  // namespace

Reducer reducer(Type type, Op op) {
  static constexpr std::array kByType{
      reducer_of<float>,
      reducer_of<double>,
      reducer_of<cpu::NarrowFloat<5, 10>>,
      reducer_of<cpu::NarrowFloat<8, 7>>,
      reducer_of<Complex<float>>,
      reducer_of<Complex<double>>,
      reducer_of<std::int8_t>,
      reducer_of<std::int16_t>,
      reducer_of<std::int32_t>,
      reducer_of<std::int64_t>,
      reducer_of<std::uint8_t>,
      reducer_of<std::uint16_t>,
      reducer_of<std::uint32_t>,
      reducer_of<std::uint64_t>,
  };
  return kByType.at(static_cast<std::size_t>(type))(op);
}

std::uint64_t update_atomically(std::byte* word, Type type, Op op, std::uint64_t operand,
                                std::uint64_t expected) {
  if (reducer(type, Op::kSum).element_bytes == 8) {
    return update_word<std::uint64_t>(word, type, op, operand, expected);
  }
  return update_word<std::uint32_t>(word, type, op, operand, expected);
}

void sum_rows(const RowSums& problem) {
  const auto& [output, stride, table, width, indices, offsets, weights] = problem;
  const auto require = [](bool holds) {
    if (!holds) throw std::out_of_range("an index or an array changed while the operation ran");
  };
  require(weights.empty() || weights.size() == indices.size());
  if (width == 0) return;
  const std::size_t rows = table.size() / width;
  for (std::size_t bag = 0; bag + 1 < offsets.size(); ++bag) {
    require(bag * stride + width <= output.size());
    const std::span<float> sum = output.subspan(bag * stride, width);
    // A negative number converts to one that is too large.
    const auto first = static_cast<std::size_t>(offsets[bag]);
    const auto end = static_cast<std::size_t>(offsets[bag + 1]);
    require(first <= end && end <= indices.size());
    std::fill(sum.begin(), sum.end(), 0.0F);
    for (std::size_t i = first; i < end; ++i) {
      const auto index = static_cast<std::size_t>(indices[i]);
      require(index < rows);
      const float* row = &table[index * width];
      const float weight = weights.empty() ? 1.0F : weights[i];
      for (std::size_t j = 0; j < width; ++j) sum[j] += weight * row[j];
    }
  }
}

}  // namespace rocjs::collectives
