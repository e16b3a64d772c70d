#include <rocjs/extensions.h>

#include <new>
#include <string>
#include <utility>

#include "abi/entry.hpp"
#include "abi/observed.hpp"
#include "device/address_space.hpp"
#include "device/allocation.hpp"
#include "device/foreign_work.hpp"
#include "device/inbox.hpp"
#include "device/observer.hpp"
#include "device/pool.hpp"
#include "graph/capture.hpp"

using namespace rocjs::device;
using rocjs::abi::enter;
using rocjs::abi::observed;

namespace {

int enqueue_call(hipStream_t handle, int (*run)(void*), void (*dispose)(void*),
                 void (*describe)(const void*, RocjsLibraryCall*), void* data) {
  return enter(handle, [&](Stream& stream) {
    const OperationInfo info{
        .kind = OperationKind::kLibraryCall, .describe = describe, .subject = data};
    return ForeignWork::submit(stream, info, {run, dispose, data});
  });
}

int enqueue(hipStream_t handle, int (*run)(void*), void (*dispose)(void*), void* data) {
  return enqueue_call(handle, run, dispose, nullptr, data);
}

hipError_t free_now(void* pointer) {
  return enter([&] { return rocjs::graph::free_any(pointer) ? hipSuccess : hipErrorInvalidValue; });
}

int synchronize(hipStream_t handle) {
  if (Stream::all_quiet()) return hipSuccess;
  return enter(handle, [](Stream& stream) { return stream.await_turn(); });
}

void explain_failure(const char* function, const char* cause) {
  try {
    failure_cause() = std::string(function) + ": " + cause;
  } catch (const std::bad_alloc&) {
    // The error is still reported, by its code.
  }
}

}  // namespace

const char* rocjsTakeFailureCause() {
  thread_local std::string taken;
  taken = std::exchange(failure_cause(), {});
  return taken.c_str();
}

const char* rocjsInitError() { return config().error.c_str(); }

const RocjsDeviceApi* rocjsDeviceApi() {
  static const RocjsDeviceApi api = {
      .version = ROCJS_DEVICE_API_VERSION,
      .size = sizeof(RocjsDeviceApi),
      .cpu = config().cpu,
      .parallel_for = parallel_for,
      .retain = retain,
      .release = release,
      .enqueue = enqueue,
      .synchronize = synchronize,
      .explain_failure = explain_failure,
      .serve_inbox = [] { return static_cast<int>(serve_inbox()); },
      .observer = &observer_slot,
      .enqueue_call = enqueue_call,
  };
  return config().status == hipSuccess ? &api : nullptr;
}

int rocjsCoreCount() { return config().cores; }

hipError_t rocjsFreeNoWait(void* pointer) {
  return observed(HIP_API_ID_hipFree, hipFree_args_t{pointer}, [&] { return free_now(pointer); });
}

hipError_t rocjsHostFreeNoWait(void* pointer) {
  return observed(HIP_API_ID_hipHostFree, hipHostFree_args_t{pointer},
                  [&] { return free_now(pointer); });
}

hipError_t rocjsAddressFreeNoWait(void* pointer) {
  return observed(HIP_API_ID_hipMemAddressFree, hipMemAddressFree_args_t{pointer, 0},
                  [&] { return enter([&] { return free_addresses(pointer, std::nullopt); }); });
}

void rocjsKeepMemoryOnReset() { reset_frees_memory = false; }

hipError_t rocjsStreamNotify(hipStream_t handle, RocjsCallback callback, void* data) {
  return enter(handle, [&](Stream& stream) {
    if (callback == nullptr) return hipErrorInvalidValue;
    const hipError_t status = rocjs::graph::capture::check_not_capturing(stream);
    if (status != hipSuccess) return status;
    Stream::notify(stream.backlog(),
                   [=, self = stream.shared_from_this()] { callback(self->take_error(), data); });
    return hipSuccess;
  });
}

hipError_t rocjsEventNotify(hipEvent_t handle, RocjsCallback callback, void* data) {
  return enter(handle, [&](Event& event) {
    if (callback == nullptr) return hipErrorInvalidValue;
    const hipError_t status = rocjs::graph::capture::check_not_captured(event);
    if (status != hipSuccess) return status;
    Stream::notify(event.fence(), [=] { callback(hipSuccess, data); });
    return hipSuccess;
  });
}

hipError_t rocjsLaunchHostWork(hipStream_t handle, int is_copy, int (*run)(void*),
                               void (*dispose)(void*), void* data) {
  return observed(
      HIP_API_ID_hipLaunchHostFunc, hipLaunchHostFunc_args_t{handle, nullptr, data}, [&] {
        return enter(handle, [&](Stream& stream) {
          if (run == nullptr) return hipErrorInvalidValue;
          const auto kind = is_copy != 0 ? OperationKind::kCopy : OperationKind::kHostCall;
          return ForeignWork::submit(stream, {kind}, {run, dispose, data});
        });
      });
}

void rocjsSetInbox(const RocjsInbox* inbox) { set_inbox(inbox); }

void rocjsAnnounceMail() { Stream::wake_waiters(); }

hipError_t rocjsPendingError() { return Stream::pending_error(); }

void rocjsRefusePageableCapture() { rocjs::graph::capture::takes_pageable_memory() = false; }
