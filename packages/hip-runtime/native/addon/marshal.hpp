// How values cross between the C ABI and the Driver interface of src/driver.ts.
#pragma once

#include <napi.h>
#include <rocjs/extensions.h>

#include <cstdint>

namespace rocjs::addon {

using Call = const Napi::CallbackInfo&;

inline int64_t integer(const Napi::Value& value) { return value.As<Napi::Number>().Int64Value(); }

inline size_t size(const Napi::Value& value) { return static_cast<size_t>(integer(value)); }

// Addresses and handles travel as numbers: user space ends well below 2^53.
template <class Pointer>
Pointer pointer(const Napi::Value& value) {
  return reinterpret_cast<Pointer>(integer(value));
}

inline double as_number(const void* pointer) {
  return static_cast<double>(reinterpret_cast<uintptr_t>(pointer));
}

// A Result: the value, or the negated status if the call failed.
inline Napi::Value result(Call call, hipError_t status, double value = 0) {
  return Napi::Number::New(call.Env(), status == hipSuccess ? value : -static_cast<double>(status));
}

inline void define(Napi::Object exports, const char* name, Napi::Value (*function)(Call)) {
  exports.Set(name, Napi::Function::New(exports.Env(), function, name));
}

// Each adds its part of the Driver.
void export_completion(Napi::Object exports);
void export_host_memory(Napi::Object exports);
void export_ownership(Napi::Object exports);

}  // namespace rocjs::addon
