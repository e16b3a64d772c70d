#include "matmul/conversion.hpp"

#include <cstring>
#include <limits>
#include <type_traits>

#include "convert.hpp"
#include "simd/exponential.hpp"

namespace rocjs::cpu::ROCJS_ISA {
namespace {

template <class To, class From>
ROCJS_INLINE To convert_one(From value) {
  if constexpr (kIsNarrow<From>) {
    return static_cast<To>(static_cast<f32>(value));
  } else if constexpr (std::is_integral_v<To>) {
    constexpr double kLow = std::numeric_limits<To>::min();
    constexpr double kHigh = std::numeric_limits<To>::max();
    const auto wide = static_cast<double>(value);
    if (__builtin_isnan(wide)) return 0;
    return static_cast<To>(__builtin_rint(wide < kLow ? kLow : wide > kHigh ? kHigh : wide));
  } else {
    return static_cast<To>(static_cast<double>(value));
  }
}

// The output of a quantised product, which is worth vectors. Returns how many it converted.
template <class From>
ROCJS_INLINE Index saturate_vectors(Index count, const From* from, i8* to) {
  using Ints = decltype(Vector<f32>{} < Vector<f32>{});
  Index i = 0;
  for (; i + kLanes<f32> <= count; i += kLanes<f32>) {
    Ints bits;
    if constexpr (std::is_same_v<From, f32>) {
      const Vector<f32> x = load(from + i);
      // NOLINTNEXTLINE(misc-redundant-expression)
      const Vector<f32> number = x == x ? x : Vector<f32>{};
      // The sum has the rounded integer in its last bits.
      bits = reinterpret_cast<Ints>(
          at_most(at_least(number, broadcast(-128.0F)), broadcast(127.0F)) + 0x1.8p23F);
    } else {
      std::memcpy(&bits, from + i, sizeof(bits));
      bits = at_most(at_least(bits, Ints{} - 128), Ints{} + 127);
    }
    store_low_bytes(reinterpret_cast<std::uint8_t*>(to + i), reinterpret_cast<Words>(bits) & 0xff);
  }
  return i;
}

template <class From, class To>
void convert_run(Index count, const void* source, void* target) {
  const auto* from = static_cast<const From*>(source);
  auto* to = static_cast<To*>(target);
  if constexpr (std::is_same_v<From, To>) {
    if (count > 0) std::memcpy(to, from, count * sizeof(To));  // An empty operand may be null.
  } else if constexpr (std::is_same_v<Wide<From>, f32> && std::is_same_v<Wide<To>, f32>) {
    convert(count, from, to);
  } else {
    Index i = 0;
    if constexpr (std::is_same_v<To, i8> && sizeof(From) == 4)
      i = saturate_vectors(count, from, to);
    for (; i < count; ++i) to[i] = convert_one<To>(from[i]);
  }
}

template <class Stored>
Conversion conversion_of(Type working) {
  const auto with = []<class W>(W) {
    return Conversion{sizeof(Stored), convert_run<Stored, W>, convert_run<W, Stored>};
  };
  if (working == Type::kF32) return with(f32{});
  if (working == Type::kF64) return with(f64{});
  if constexpr (std::is_integral_v<Stored>) {
    if (working == Type::kI32) return with(i32{});
  }
  return {};
}

}  // namespace

Conversion find_conversion(Type stored, Type working) {
  switch (stored) {
    case Type::kF32:
      return conversion_of<f32>(working);
    case Type::kF64:
      return conversion_of<f64>(working);
    case Type::kF16:
      return conversion_of<f16>(working);
    case Type::kBf16:
      return conversion_of<bf16>(working);
    case Type::kF8E4M3Fnuz:
      return conversion_of<f8_e4m3_fnuz>(working);
    case Type::kF8E5M2Fnuz:
      return conversion_of<f8_e5m2_fnuz>(working);
    case Type::kF8E4M3:
      return conversion_of<f8_e4m3>(working);
    case Type::kF8E5M2:
      return conversion_of<f8_e5m2>(working);
    case Type::kI8:
      return conversion_of<i8>(working);
    case Type::kI32:
      return conversion_of<i32>(working);
    default:
      return {};
  }
}

}  // namespace rocjs::cpu::ROCJS_ISA
