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

// When a wait gives way to the thread's host functions, they run here, between two attempts: so no
// JavaScript comes between an attempt's look at its arguments and its use of them.
inline void define(Napi::Object exports, const char* name, Napi::Value (*function)(Call)) {
  const auto attempt = [function](Call call) {
    for (;;) {
      const Napi::Value value = function(call);
      double number = 0;
      napi_get_value_double(call.Env(), value, &number);
      if (number != -hipErrorNotReady || rocjsDeviceApi()->serve_inbox() == 0) return value;
    }
  };
  exports.Set(name, Napi::Function::New(exports.Env(), attempt, name));
}

using Destroy = hipError_t (*)(void* handle);

// Gives a new handle to the owner in call[0], and returns it. The owner also takes over a reference
// to `block`, so that its address cannot come to mean other memory, whoever else frees it.
Napi::Value adopt(Call call, void* handle, Destroy destroy, size_t bytes = 0,
                  RocjsAllocation* block = nullptr);
// For a handle that has been destroyed by other means.
void disown(const Napi::Value& owner);
// Destroys what the collector has found dead.
void release_orphans(Napi::Env env);

// As `adopt`, for the outcome of a call that makes a handle.
template <auto Retire, class Handle>
Napi::Value adopt_made(Call call, hipError_t status, Handle handle, size_t bytes = 0) {
  if (status != hipSuccess) return result(call, status);
  return adopt(
      call, handle, [](void* retired) { return Retire(static_cast<Handle>(retired)); }, bytes);
}

// Each adds its part of the Driver.
void export_completion(Napi::Object exports);
void export_devices(Napi::Object exports);
void export_graphs(Napi::Object exports);
void export_host_functions(Napi::Object exports);
void export_host_memory(Napi::Object exports);
void export_images(Napi::Object exports);
void export_memory(Napi::Object exports);
void export_modules(Napi::Object exports);
void export_ownership(Napi::Object exports);
void export_streams(Napi::Object exports);

}  // namespace rocjs::addon
