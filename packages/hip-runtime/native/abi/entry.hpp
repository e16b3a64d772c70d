// What every function of the C ABI does around its own work.
//
// A function that hip/api/*.h declares is implemented under the same name in rocjs::abi. The
// exported symbol is generated, and calls that inside `enter`.
#pragma once

#include <hip/hip_runtime_api.h>

#include <new>

#include "device/config.hpp"
#include "device/event.hpp"
#include "device/stream.hpp"
#include "generated/implementations.hpp"

namespace rocjs::abi {

// Keeps a failure for hipGetLastError, and returns the status.
hipError_t remember(hipError_t status);

// Runs body() if the runtime could start, and lets no exception into C.
template <class Body>
hipError_t enter(Body body) {
  try {
    const hipError_t status = device::config().status;
    return remember(status != hipSuccess ? status : body());
  } catch (const std::bad_alloc&) {
    return remember(hipErrorOutOfMemory);
  }
}

// Runs body(stream) if the handle names one.
template <class Body>
hipError_t with(hipStream_t handle, Body body) {
  const auto stream = device::Stream::find(handle);
  return stream ? body(*stream) : hipErrorInvalidHandle;
}

// Runs body(event) if the handle names one.
template <class Body>
hipError_t with(hipEvent_t handle, Body body) {
  const auto event = device::Event::handles().find(handle);
  return event ? body(*event) : hipErrorInvalidHandle;
}

template <class Handle, class Body>
hipError_t enter(Handle handle, Body body) {
  return enter([&] { return with(handle, body); });
}

// Writes a result through the caller's pointer.
template <class T>
hipError_t store(T* out, const T& value) {
  if (out == nullptr) return hipErrorInvalidValue;
  *out = value;
  return hipSuccess;
}

}  // namespace rocjs::abi
