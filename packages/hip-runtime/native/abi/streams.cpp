#include <algorithm>

#include "abi/entry.hpp"
#include "device/host_call.hpp"
#include "graph/capture.hpp"

namespace rocjs::abi {

using namespace device;
namespace capture = graph::capture;

namespace {

// A lower number is a higher priority.
constexpr int kLeastPriority = 1;
constexpr int kGreatestPriority = -1;

}  // namespace

hipError_t hipStreamCreate(hipStream_t* stream) {
  return abi::hipStreamCreateWithFlags(stream, hipStreamDefault);
}

hipError_t hipStreamCreateWithFlags(hipStream_t* stream, unsigned flags) {
  return abi::hipStreamCreateWithPriority(stream, flags, 0);
}

hipError_t hipStreamCreateWithPriority(hipStream_t* stream, unsigned flags, int priority) {
  if (stream == nullptr || flags > hipStreamNonBlocking) return hipErrorInvalidValue;
  *stream = Stream::create(flags, std::clamp(priority, kGreatestPriority, kLeastPriority));
  return hipSuccess;
}

hipError_t hipDeviceGetStreamPriorityRange(int* leastPriority, int* greatestPriority) {
  if (leastPriority != nullptr) *leastPriority = kLeastPriority;
  if (greatestPriority != nullptr) *greatestPriority = kGreatestPriority;
  return hipSuccess;
}

hipError_t hipStreamGetFlags(hipStream_t handle, unsigned* flags) {
  return with(handle, [&](Stream& stream) { return store(flags, stream.flags()); });
}

hipError_t hipStreamGetPriority(hipStream_t handle, int* priority) {
  return with(handle, [&](Stream& stream) { return store(priority, stream.priority()); });
}

hipError_t hipStreamGetDevice(hipStream_t handle, int* device) {
  return with(handle, [&](Stream& stream) { return store(device, stream.device()); });
}

hipError_t hipStreamGetId(hipStream_t handle, unsigned long long* streamId) {
  return with(handle,
              [&](Stream& stream) { return store<unsigned long long>(streamId, stream.id()); });
}

int hipGetStreamDeviceId(hipStream_t handle) {
  const auto stream = Stream::find(handle);
  return stream ? stream->device() : -1;
}

hipError_t hipStreamDestroy(hipStream_t handle) { return Stream::destroy(handle); }

hipError_t hipStreamQuery(hipStream_t handle) {
  return with(handle, [](Stream& stream) {
    const hipError_t status = capture::check_not_capturing(stream);
    if (status != hipSuccess) return status;
    return stream.backlog().empty() ? stream.take_error() : hipErrorNotReady;
  });
}

hipError_t hipStreamSynchronize(hipStream_t handle) {
  return with(handle, [](Stream& stream) { return stream.synchronize(); });
}

hipError_t hipLaunchHostFunc(hipStream_t handle, hipHostFn_t function, void* userData) {
  return with(handle, [&](Stream& stream) {
    if (function == nullptr) return hipErrorInvalidValue;
    return stream.submit(std::make_shared<HostCall>(hipHostNodeParams{function, userData}));
  });
}

hipError_t hipStreamAddCallback(hipStream_t handle, hipStreamCallback_t callback, void* userData,
                                unsigned flags) {
  return with(handle, [&](Stream& stream) {
    if (callback == nullptr || flags != 0) return hipErrorInvalidValue;
    const hipError_t status = capture::check_not_capturing(stream);
    if (status != hipSuccess) return status;
    return stream.submit(make_operation(
        OperationKind::kHostCall, [=] { callback(handle, Stream::pending_error(), userData); }));
  });
}

}  // namespace rocjs::abi
