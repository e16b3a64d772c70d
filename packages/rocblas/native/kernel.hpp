// A row of the generated kernel table.
#pragma once

#include <js_native_api_types.h>

#include <array>
#include <cstdint>
#include <span>

#include "frame_layout.hpp"
#include "rocjs/cpu/context.hpp"
#include "rocjs/observer.h"

namespace rocjs::binding {

using cpu::Index;

enum class Role : std::uint8_t { kNumber, kScalar, kInput, kOutput };

// What one slot of the frame holds.
struct Slot {
  Role role = Role::kNumber;
  std::uint8_t bytes = 0;      // of one element
  std::uint8_t lanes = 0;      // TypedArray elements to one element: 2 if complex
  std::uint16_t carriers = 0;  // a bit for each napi_typedarray_type that carries it
  std::uint8_t type = 0;       // for kernels whose element types are chosen at run time
};

// Later than the Node-API version that the addon is built for.
constexpr int kFloat16Array = 11;

template <class T>
constexpr unsigned kCarriers = 0;
template <>
inline constexpr unsigned kCarriers<cpu::i8> = 1U << napi_int8_array;
template <>
inline constexpr unsigned kCarriers<cpu::i32> = 1U << napi_int32_array;
template <>
inline constexpr unsigned kCarriers<cpu::i64> = 1U << napi_bigint64_array;
template <>
inline constexpr unsigned kCarriers<cpu::f16> = 1U << napi_uint16_array | 1U << kFloat16Array;
template <>
inline constexpr unsigned kCarriers<cpu::bf16> = 1U << napi_uint16_array;
template <>
inline constexpr unsigned kCarriers<cpu::f8_e4m3_fnuz> = 1U << napi_uint8_array;
template <>
inline constexpr unsigned kCarriers<cpu::f8_e5m2_fnuz> = 1U << napi_uint8_array;
template <>
inline constexpr unsigned kCarriers<cpu::f32> = 1U << napi_float32_array;
template <>
inline constexpr unsigned kCarriers<cpu::f64> = 1U << napi_float64_array;
template <class Real>
constexpr unsigned kCarriers<std::complex<Real>> = kCarriers<Real>;

template <class T>
constexpr bool kIsComplex = false;
template <class Real>
constexpr bool kIsComplex<std::complex<Real>> = true;

template <class T>
constexpr Slot slot(Role role) {
  static_assert(kCarriers<T> != 0);
  return {role, sizeof(T), kIsComplex<T> ? 2 : 1, kCarriers<T>};
}

class Call;
class Problem;

// Fills in the library, the shape, and the flops and bytes of one member of the batch.
using Describe = void (*)(const Call& call, RocjsLibraryCall& out);

template <class... Values>
void set_shape(RocjsLibraryCall& out, const char* names, std::uint8_t letters, Values... values) {
  static_assert(sizeof...(values) <= ROCJS_MAX_SHAPE);
  out.shape_names = names;
  out.shape_letters = letters;
  out.shape_count = 0;
  ((out.shape[out.shape_count++] = values), ...);
}

// The most members that Kernel::run_members takes at once.
constexpr Index kMaxMembers = 64;

struct Kernel {
  void (*run)(const cpu::Context& context, const Problem& problem);
  int slot_count;
  std::array<Slot, frame::kMaxArguments> slots;
  std::array<const char*, 3> names;  // by form
  int pivots_slot;                   // that of the operand whose contents are checked, or -1
  Describe describe;                 // null for work that observers are not shown
  const char* type;                  // of the first operand
  double flop_factor;
  // If not null, it does the work of `run` for `count` members from the problem's on, and sooner.
  void (*run_members)(const cpu::Context& context, const Problem& first, Index count) = nullptr;
};

std::span<const Kernel> kernels();

}  // namespace rocjs::binding
