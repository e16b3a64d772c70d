// Shows the calls of the C ABI to the observer.
#pragma once

#include <hip/generated/hip_api_data.h>

#include <cstddef>
#include <type_traits>

#include "device/observer.hpp"

namespace rocjs::abi {

// Lasts as long as a call.
struct ObservedCall {
  ObservedCall(hip_api_id_t function, const void* arguments) {
    if (observer != nullptr) [[unlikely]] {
      status = static_cast<hipError_t>(observer->enter_function(&span, function, arguments));
    }
  }
  ObservedCall(const ObservedCall&) = delete;
  ObservedCall& operator=(const ObservedCall&) = delete;
  ~ObservedCall() {
    if (observer != nullptr) [[unlikely]] {
      observer->exit_function(&span, status);
    }
  }

  const RocjsObserver* const observer = device::observer();
  hipError_t status = hipSuccess;
  RocjsSpan span;
};

// Runs body() as a call of the function that has this HIP_API_ID and these arguments.
template <class Arguments, class Body>
auto observed(hip_api_id_t function, const Arguments& arguments, Body body) {
  ObservedCall call(function, &arguments);
  if constexpr (std::is_same_v<decltype(body()), hipError_t>) {
    if (call.status == hipSuccess) call.status = body();
    return call.status;
  } else {
    return body();
  }
}

// HIP's functions give their results through their first parameters.
template <class T>
constexpr RocjsApiParameterKind kind_of(bool first) {
  if (std::is_same_v<T, const char*>) return ROCJS_API_TEXT;
  if (std::is_same_v<T, dim3>) return ROCJS_API_DIM3;
  if (std::is_pointer_v<std::remove_pointer_t<T>> && first) return ROCJS_API_RESULT;
  if (std::is_pointer_v<T>) return ROCJS_API_POINTER;
  if (std::is_floating_point_v<T>) return ROCJS_API_REAL;
  if (std::is_unsigned_v<T>) return ROCJS_API_UNSIGNED;
  return std::is_scalar_v<T> ? ROCJS_API_SIGNED : ROCJS_API_STRUCTURE;
}

template <class T>
constexpr RocjsApiParameter parameter(const char* name, size_t offset) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): a handle's own size is what is wanted.
  return {name, kind_of<T>(offset == 0), static_cast<uint16_t>(offset), sizeof(T)};
}

}  // namespace rocjs::abi
