// Slots whose element type is chosen at run time, as the kernels take them.
#pragma once

#include "job.hpp"
#include "operation.hpp"
#include "rocjs/cpu/matmul.hpp"

namespace rocjs::binding {

// `row_orders` has the bit of each slot that is in row order.
template <class Matrix>
Matrix matrix(const Problem& problem, int slot, Index row_orders) {
  const bool by_rows = (row_orders >> slot & 1) != 0;
  return {type_of(problem, slot), problem.operand<void>(slot), problem.integer(slot),
          by_rows ? cpu::Order::kRow : cpu::Order::kColumn};
}

// One of the three numbers of a slot, as an enum or an integer.
template <class T>
T part(const Problem& problem, int slot, int index) {
  return static_cast<T>(static_cast<Index>(problem.call().number(slot, index)));
}

// The type of this code, unless it is the one that a factor is stored in.
inline std::optional<cpu::Type> rounding(int code, cpu::Type stored) {
  const cpu::Type type = type_from_code(code);
  return type == stored ? std::nullopt : std::optional(type);
}

// A scalar of one of the scale types. One in device memory is read now, in stream order.
class TypedScalar {
 public:
  TypedScalar(const Problem& problem, int slot) {
    switch (type_of(problem, slot)) {
      case cpu::Type::kF64:
        keep(problem.scalar<cpu::f64>(slot));
        break;
      case cpu::Type::kF16:
        keep(problem.scalar<cpu::f16>(slot));
        break;
      case cpu::Type::kI32:
        keep(problem.scalar<cpu::i32>(slot));
        break;
      default:
        keep(problem.scalar<cpu::f32>(slot));
    }
  }

  [[nodiscard]] double value() const { return value_; }
  // The scalar in its own type, or null for 1.
  [[nodiscard]] const void* as_scale() const { return value_ == 1 ? nullptr : bytes_.data(); }

 private:
  template <class T>
  void keep(T scalar) {
    new (bytes_.data()) T(scalar);
    if constexpr (std::is_same_v<T, cpu::f16>) {
      value_ = static_cast<float>(scalar);
    } else {
      value_ = scalar;
    }
  }

  double value_ = 0;
  alignas(double) std::array<std::byte, sizeof(double)> bytes_{};
};

}  // namespace rocjs::binding
