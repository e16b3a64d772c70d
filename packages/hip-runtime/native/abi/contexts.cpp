#include <vector>

#include "abi/entry.hpp"
#include "device/devices.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

// The device that each pop on this thread goes back to.
thread_local std::vector<int> suspended;

// Runs body(device) if the context is a device's.
template <class Body>
hipError_t with_device_of(hipCtx_t context, Body body) {
  for (int device = 0; is_device(device); ++device) {
    if (context == context_of(device)) return body(device);
  }
  return hipErrorInvalidContext;
}

// Runs body() with another device current.
template <class Body>
hipError_t on_device(int device, Body body) {
  if (!is_device(device)) return hipErrorInvalidDevice;
  const int before = current_device();
  set_current_device(device);
  const hipError_t status = body();
  set_current_device(before);
  return status;
}

hipError_t push(int device) {
  suspended.push_back(current_device());
  set_current_device(device);
  return hipSuccess;
}

void pop() {
  if (suspended.empty()) return;
  set_current_device(suspended.back());
  suspended.pop_back();
}

}  // namespace

hipError_t hipCtxCreate(hipCtx_t* context, unsigned flags, hipDevice_t device) {
  if (context == nullptr) return hipErrorInvalidValue;
  const hipError_t status = abi::hipDevicePrimaryCtxSetFlags(device, flags);
  if (status != hipSuccess) return status;
  *context = context_of(device);
  return push(device);
}

hipError_t hipCtxDestroy(hipCtx_t context) {
  return with_device_of(context, [](int device) {
    if (device == current_device()) pop();
    return hipSuccess;
  });
}

hipError_t hipCtxPushCurrent(hipCtx_t context) { return with_device_of(context, push); }

hipError_t hipCtxPopCurrent(hipCtx_t* context) {
  if (suspended.empty()) return hipErrorInvalidContext;
  if (context != nullptr) *context = context_of(current_device());
  pop();
  return hipSuccess;
}

hipError_t hipCtxSetCurrent(hipCtx_t context) {
  if (context == nullptr) {
    pop();
    return hipSuccess;
  }
  return with_device_of(context, suspended.empty() ? push : abi::hipSetDevice);
}

hipError_t hipCtxGetCurrent(hipCtx_t* context) {
  return store(context, context_of(current_device()));
}

hipError_t hipCtxGetDevice(hipDevice_t* device) { return abi::hipGetDevice(device); }

hipError_t hipCtxGetApiVersion(hipCtx_t context, int* version) {
  return with_device_of(context, [&](int) { return abi::hipRuntimeGetVersion(version); });
}

hipError_t hipCtxGetFlags(unsigned* flags) { return abi::hipGetDeviceFlags(flags); }

hipError_t hipCtxGetCacheConfig(hipFuncCache_t* config) {
  return abi::hipDeviceGetCacheConfig(config);
}

hipError_t hipCtxSetCacheConfig(hipFuncCache_t config) {
  return abi::hipDeviceSetCacheConfig(config);
}

hipError_t hipCtxGetSharedMemConfig(hipSharedMemConfig* config) {
  return abi::hipDeviceGetSharedMemConfig(config);
}

hipError_t hipCtxSetSharedMemConfig(hipSharedMemConfig config) {
  return abi::hipDeviceSetSharedMemConfig(config);
}

hipError_t hipCtxSynchronize() { return abi::hipDeviceSynchronize(); }

hipError_t hipCtxEnablePeerAccess(hipCtx_t peer, unsigned flags) {
  return with_device_of(peer,
                        [&](int device) { return abi::hipDeviceEnablePeerAccess(device, flags); });
}

hipError_t hipCtxDisablePeerAccess(hipCtx_t peer) {
  return with_device_of(peer, abi::hipDeviceDisablePeerAccess);
}

hipError_t hipDevicePrimaryCtxRetain(hipCtx_t* context, hipDevice_t device) {
  return is_device(device) ? store(context, context_of(device)) : hipErrorInvalidDevice;
}

// The runtime holds each context too, for as long as the process lasts.
hipError_t hipDevicePrimaryCtxRelease(hipDevice_t device) {
  return is_device(device) ? hipSuccess : hipErrorInvalidDevice;
}

hipError_t hipDevicePrimaryCtxReset(hipDevice_t device) {
  return on_device(device, abi::hipDeviceReset);
}

hipError_t hipDevicePrimaryCtxSetFlags(hipDevice_t device, unsigned flags) {
  return on_device(device, [&] { return abi::hipSetDeviceFlags(flags); });
}

hipError_t hipDevicePrimaryCtxGetState(hipDevice_t device, unsigned* flags, int* active) {
  return on_device(device, [&] {
    return flags != nullptr && store(active, 1) == hipSuccess ? abi::hipGetDeviceFlags(flags)
                                                              : hipErrorInvalidValue;
  });
}

}  // namespace rocjs::abi
