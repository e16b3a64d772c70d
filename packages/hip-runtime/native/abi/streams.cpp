#include "abi/entry.hpp"

namespace rocjs::abi {

using namespace device;

hipError_t hipStreamCreate(hipStream_t* stream) {
  return abi::hipStreamCreateWithFlags(stream, hipStreamDefault);
}

hipError_t hipStreamCreateWithFlags(hipStream_t* stream, unsigned flags) {
  if (stream == nullptr || flags > hipStreamNonBlocking) return hipErrorInvalidValue;
  return store(stream, Stream::create(flags));
}

hipError_t hipStreamGetFlags(hipStream_t handle, unsigned* flags) {
  return with(handle, [&](Stream& stream) { return store(flags, stream.flags()); });
}

hipError_t hipStreamDestroy(hipStream_t handle) { return Stream::destroy(handle); }

hipError_t hipStreamQuery(hipStream_t handle) {
  return with(handle, [](Stream& stream) {
    return stream.backlog().empty() ? stream.take_error() : hipErrorNotReady;
  });
}

hipError_t hipStreamSynchronize(hipStream_t handle) {
  return with(handle, [](Stream& stream) { return stream.synchronize(); });
}

hipError_t hipStreamWaitEvent(hipStream_t handle, hipEvent_t awaited, unsigned flags) {
  return with(handle, [&](Stream& stream) {
    const auto event = Event::handles().find(awaited);
    if (!event) return hipErrorInvalidHandle;
    if (flags != 0) return hipErrorInvalidValue;
    Fence fence = event->fence();
    return Stream::reached(fence) ? hipSuccess : stream.launch([] {}, std::move(fence));
  });
}

hipError_t hipLaunchHostFunc(hipStream_t handle, hipHostFn_t function, void* userData) {
  return with(handle, [&](Stream& stream) {
    if (function == nullptr) return hipErrorInvalidValue;
    return stream.submit(make_operation(OperationKind::kHostCall, [=] { function(userData); }));
  });
}

hipError_t hipEventCreate(hipEvent_t* event) {
  return abi::hipEventCreateWithFlags(event, hipEventDefault);
}

hipError_t hipEventCreateWithFlags(hipEvent_t* event, unsigned flags) {
  // Every wait ends in a sleep, so hipEventBlockingSync changes nothing.
  constexpr unsigned kKnown = hipEventBlockingSync | hipEventDisableTiming;
  if (event == nullptr || (flags & ~kKnown) != 0) return hipErrorInvalidValue;
  return store(event, Event::handles().add(std::make_shared<Event>(flags)));
}

hipError_t hipEventDestroy(hipEvent_t handle) {
  return Event::handles().remove(handle) ? hipSuccess : hipErrorInvalidHandle;
}

hipError_t hipEventRecord(hipEvent_t handle, hipStream_t recorder) {
  return with(handle, [&](Event& event) {
    const auto stream = Stream::find(recorder);
    return stream ? event.record(*stream) : hipErrorInvalidHandle;
  });
}

hipError_t hipEventQuery(hipEvent_t handle) {
  return with(handle, [](Event& event) {
    return Stream::reached(event.fence()) ? hipSuccess : hipErrorNotReady;
  });
}

hipError_t hipEventSynchronize(hipEvent_t handle) {
  return with(handle, [](Event& event) { return Stream::wait(event.fence()); });
}

hipError_t hipEventElapsedTime(float* milliseconds, hipEvent_t start, hipEvent_t stop) {
  return with(start, [&](Event& from) {
    const auto to = Event::handles().find(stop);
    if (!to) return hipErrorInvalidHandle;
    if (milliseconds == nullptr) return hipErrorInvalidValue;
    return Event::elapsed(from, *to, *milliseconds);
  });
}

}  // namespace rocjs::abi
