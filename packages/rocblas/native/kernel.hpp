// A row of the generated kernel table.
#pragma once

#include <js_native_api_types.h>

#include <array>
#include <cstdint>
#include <span>

#include "frame_layout.hpp"
#include "rocjs/cpu/context.hpp"

namespace rocjs::binding {

using cpu::Index;

enum class Role : std::uint8_t { kNumber, kScalar, kInput, kOutput };

// What one slot of the frame holds.
struct Slot {
  Role role = Role::kNumber;
  std::uint8_t bytes = 0;   // of one element
  std::uint8_t lanes = 0;   // TypedArray elements to one element: 2 if complex
  std::uint8_t arrays = 0;  // the napi_typedarray_type that carries it
};

template <class T>
struct Carrier;
template <>
struct Carrier<float> : std::integral_constant<int, napi_float32_array> {};
template <>
struct Carrier<double> : std::integral_constant<int, napi_float64_array> {};
template <class Real>
struct Carrier<std::complex<Real>> : Carrier<Real> {};

template <class T>
constexpr bool kIsComplex = false;
template <class Real>
constexpr bool kIsComplex<std::complex<Real>> = true;

template <class T>
constexpr Slot slot(Role role) {
  return {role, sizeof(T), kIsComplex<T> ? 2 : 1, Carrier<T>::value};
}

class Problem;

struct Kernel {
  void (*run)(const cpu::Context& context, const Problem& problem);
  int slot_count;
  std::array<Slot, frame::kMaxArguments> slots;
};

std::span<const Kernel> kernels();

}  // namespace rocjs::binding
