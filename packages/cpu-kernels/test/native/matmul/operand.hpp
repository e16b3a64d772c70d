// Matrices of a run-time type, against a guard page, that are read and written as doubles.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <random>
#include <type_traits>

#include "guarded_memory.hpp"
#include "rocjs/cpu/matmul.hpp"

namespace rocjs::cpu::test {

template <class Body>
auto with_type(Type type, const Body& body) {
  switch (type) {
    case Type::kF64:
      return body(f64{});
    case Type::kF16:
      return body(f16{});
    case Type::kBf16:
      return body(bf16{});
    case Type::kF8E4M3Fnuz:
      return body(f8_e4m3_fnuz{});
    case Type::kF8E5M2Fnuz:
      return body(f8_e5m2_fnuz{});
    case Type::kF8E4M3:
      return body(f8_e4m3{});
    case Type::kF8E5M2:
      return body(f8_e5m2{});
    case Type::kI8:
      return body(i8{});
    case Type::kI32:
      return body(i32{});
    default:
      return body(f32{});
  }
}

template <class T>
T narrowed(double value) {
  if constexpr (std::is_integral_v<T>) {
    using Limits = std::numeric_limits<T>;
    return static_cast<T>(std::clamp<double>(std::rint(value), Limits::min(), Limits::max()));
  } else {
    return static_cast<T>(value);
  }
}

template <class T>
double as_double(T value) {
  if constexpr (std::is_arithmetic_v<T>) {
    return value;
  } else {
    return static_cast<f32>(value);
  }
}

inline double rounded_to(Type type, double value) {
  return with_type(type, [&]<class T>(T) { return as_double(narrowed<T>(value)); });
}

// The gaps between its lines are all ones, which is a NaN in most types.
class TypedOperand {
 public:
  TypedOperand(Type type, Index rows, Index columns, Order order = Order::kColumn,
               Guard guard = Guard::kAfter)
      : type_(type),
        order_(order),
        length_(order == Order::kColumn ? rows : columns),
        lines_(order == Order::kColumn ? columns : rows),
        size_(with_type(type, [](auto zero) { return Index{sizeof(zero)}; })),
        bytes_(length_ * lines_ == 0 ? 0 : ((lines_ - 1) * ld() + length_) * size_),
        memory_(bytes_ + 1),
        data_(memory_.place<char>(bytes_, guard)) {
    std::memset(data_, 0xff, bytes_);
  }

  [[nodiscard]] Index ld() const { return length_ + kGap; }
  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] InputMatrix input() const { return {type_, data_, ld(), order_}; }
  [[nodiscard]] OutputMatrix output() const { return {type_, data_, ld(), order_}; }
  [[nodiscard]] std::string bytes() const { return {data_, data_ + bytes_}; }

  double operator()(Index i, Index j = 0) const {
    return with_type(type_, [&]<class T>(T) { return as_double(*reinterpret_cast<T*>(at(i, j))); });
  }

  void set(Index i, Index j, double value) {
    with_type(type_, [&]<class T>(T) { *reinterpret_cast<T*>(at(i, j)) = narrowed<T>(value); });
  }

  // With magnitudes up to 1, or up to `most_integer`.
  void randomize(std::mt19937& random, double most_integer = 9) {
    const double most = type_ == Type::kI8 || type_ == Type::kI32 ? most_integer : 1;
    std::uniform_real_distribution<double> uniform(-most, most);
    for (Index line = 0; line < lines_; ++line) {
      for (Index i = 0; i < length_; ++i) {
        order_ == Order::kColumn ? set(i, line, uniform(random)) : set(line, i, uniform(random));
      }
    }
  }

  // Whether the element could have been rounded from a number within `error` of `exact`.
  [[nodiscard]] bool matches(Index i, Index j, double exact, double error) const {
    const double value = (*this)(i, j);
    return value >= rounded_to(type_, exact - error) && value <= rounded_to(type_, exact + error);
  }

  [[nodiscard]] bool gaps_are_intact() const {
    for (Index line = 1; line < lines_ && bytes_ > 0; ++line) {
      const char* end = data_ + line * ld() * size_;
      if (std::count(end - kGap * size_, end, '\xff') != kGap * size_) return false;
    }
    return true;
  }

 private:
  static constexpr Index kGap = 3;

  [[nodiscard]] char* at(Index i, Index j) const {
    return data_ + (order_ == Order::kColumn ? i + j * ld() : j + i * ld()) * size_;
  }

  Type type_;
  Order order_;
  Index length_;
  Index lines_;
  Index size_;
  Index bytes_;
  GuardedMemory memory_;
  char* data_;
};

// One of the choices.
template <class T>
T pick(std::mt19937& random, std::initializer_list<T> choices) {
  return choices.begin()[random() % choices.size()];
}

inline Type pick_float(std::mt19937& random) {
  return pick(random, {Type::kF32, Type::kF32, Type::kF32, Type::kF16, Type::kBf16,
                       Type::kF8E4M3Fnuz, Type::kF8E5M2Fnuz, Type::kF8E4M3, Type::kF8E5M2});
}
inline Order pick_order(std::mt19937& random) {
  return pick(random, {Order::kColumn, Order::kRow});
}
inline Transpose pick_transpose(std::mt19937& random) {
  return pick(random, {Transpose::kNone, Transpose::kTranspose});
}

}  // namespace rocjs::cpu::test
