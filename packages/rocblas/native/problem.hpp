// One member of a batch, as the typed arguments of a kernel.
#pragma once

#include <array>
#include <cstdint>

#include "call.hpp"

namespace rocjs::binding {

class Problem {
 public:
  Problem(const Call& call, Index member) : call_(call), member_(member) {}

  [[nodiscard]] const Call& call() const { return call_; }
  [[nodiscard]] Index member() const { return member_; }

  [[nodiscard]] Index integer(int slot) const { return static_cast<Index>(call_.number(slot, 0)); }

  template <class Flag>
  [[nodiscard]] Flag flag(int slot) const {
    return static_cast<Flag>(integer(slot));
  }

  // A scalar in device memory is read now, which is to say in stream order.
  template <class T>
  [[nodiscard]] T scalar(int slot) const {
    if (const double address = call_.number(slot, 2); address != 0) {
      return *reinterpret_cast<const T*>(static_cast<std::uintptr_t>(address));
    }
    if constexpr (kIsComplex<T>) {
      return T(std::complex<double>(call_.number(slot, 0), call_.number(slot, 1)));
    } else {
      return static_cast<T>(call_.number(slot, 0));
    }
  }

  template <class T>
  [[nodiscard]] T* operand(int slot) const {
    return reinterpret_cast<T*>(call_.member(slot, member_));
  }

  // The operand of this member and of those that follow, `count` in all.
  template <class T>
  [[nodiscard]] std::array<T*, kMaxMembers> operands(int slot, Index count) const {
    std::array<T*, kMaxMembers> members;
    for (Index i = 0; i < count; ++i) {
      members[i] = reinterpret_cast<T*>(call_.member(slot, member_ + i));
    }
    return members;
  }

 private:
  const Call& call_;
  Index member_;
};

}  // namespace rocjs::binding
