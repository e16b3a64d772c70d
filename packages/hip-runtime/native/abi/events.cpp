#include "abi/entry.hpp"
#include "graph/capture.hpp"

namespace rocjs::abi {

using namespace device;
namespace capture = graph::capture;

namespace {

// The node that an external record or wait becomes, if the stream is being captured.
capture::Verdict add_node(const Stream& stream, hipGraphNodeType type, hipEvent_t event) {
  return capture::add(stream, {type, nullptr, Event::handles().find(event), event});
}

// Runs body(fence) for an event that the host may wait for.
template <class Body>
hipError_t with_fence(hipEvent_t handle, Body body) {
  return with(handle, [&](Event& event) {
    const hipError_t status = capture::check_not_captured(event);
    return status != hipSuccess ? status : body(event.fence());
  });
}

}  // namespace

hipError_t hipEventCreate(hipEvent_t* event) {
  return abi::hipEventCreateWithFlags(event, hipEventDefault);
}

hipError_t hipEventCreateWithFlags(hipEvent_t* event, unsigned flags) {
  // Every wait ends in a sleep and all memory is coherent, so only one flag changes anything.
  constexpr unsigned kScopes = hipEventReleaseToDevice | hipEventReleaseToSystem;
  constexpr unsigned kKnown = hipEventBlockingSync | hipEventDisableTiming | hipEventInterprocess |
                              hipEventDisableSystemFence | kScopes;
  const bool timed_across_processes =
      (flags & (hipEventInterprocess | hipEventDisableTiming)) == hipEventInterprocess;
  if (event == nullptr || (flags & ~kKnown) != 0 || (flags & kScopes) == kScopes ||
      timed_across_processes) {
    return hipErrorInvalidValue;
  }
  return store(event, Event::handles().add(std::make_shared<Event>(flags)));
}

hipError_t hipEventDestroy(hipEvent_t handle) {
  return Event::handles().remove(handle) ? hipSuccess : hipErrorInvalidHandle;
}

hipError_t hipEventRecord(hipEvent_t event, hipStream_t stream) {
  return abi::hipEventRecordWithFlags(event, stream, hipEventRecordDefault);
}

hipError_t hipEventRecordWithFlags(hipEvent_t handle, hipStream_t recorder, unsigned flags) {
  return with(handle, [&](Event& event) {
    return with(recorder, [&](Stream& stream) {
      if (flags > hipEventRecordExternal) return hipErrorInvalidValue;
      const auto captured = flags == hipEventRecordExternal
                                ? add_node(stream, hipGraphNodeTypeEventRecord, handle)
                                : capture::record(stream, event);
      return captured ? *captured : event.record(stream);
    });
  });
}

hipError_t hipStreamWaitEvent(hipStream_t waiter, hipEvent_t handle, unsigned flags) {
  return with(waiter, [&](Stream& stream) {
    return with(handle, [&](Event& event) {
      if (flags > hipEventWaitExternal) return hipErrorInvalidValue;
      const auto captured = flags == hipEventWaitExternal
                                ? add_node(stream, hipGraphNodeTypeWaitEvent, handle)
                                : capture::wait(stream, event);
      return captured ? *captured : stream.await(event.fence());
    });
  });
}

hipError_t hipEventQuery(hipEvent_t handle) {
  return with_fence(handle, [](const Fence& fence) {
    return Stream::reached(fence) ? hipSuccess : hipErrorNotReady;
  });
}

hipError_t hipEventSynchronize(hipEvent_t handle) { return with_fence(handle, Stream::wait); }

hipError_t hipEventElapsedTime(float* milliseconds, hipEvent_t start, hipEvent_t stop) {
  return with(start, [&](Event& from) {
    return with(stop, [&](Event& to) {
      if (milliseconds == nullptr) return hipErrorInvalidValue;
      if (from.capture_point() || to.capture_point()) return hipErrorCapturedEvent;
      return Event::elapsed(from, to, *milliseconds);
    });
  });
}

}  // namespace rocjs::abi
