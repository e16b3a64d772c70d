// Stream capture: work that is given to a stream becomes nodes of a graph.
//
// A capture starts on one stream. Others join it by waiting for an event that was recorded in it.
// A call that a capture forbids invalidates it: all that then succeeds is asking, and ending it.
#pragma once

#include <optional>

#include "graph/graph.hpp"

namespace rocjs::graph::capture {

// Nothing if no capture concerns the call, which should then go ahead.
using Verdict = std::optional<hipError_t>;

// Into a new graph if `target` is null.
hipError_t begin(device::Stream& stream, hipStreamCaptureMode mode, hipGraph_t target,
                 Nodes dependencies);
hipError_t end(const device::Stream& stream, hipGraph_t& graph);
// For a stream that is being destroyed: drops the capture that it began.
void abandon(const device::Stream& stream);

struct Info {
  hipStreamCaptureStatus status = hipStreamCaptureStatusNone;
  unsigned long long id = 0;
  hipGraph_t graph = nullptr;
  Nodes dependencies;  // of the next node
};
hipError_t describe(const device::Stream& stream, Info& info);
bool is_capturing(const device::Stream& stream);
hipError_t update_dependencies(const device::Stream& stream, Nodes nodes, bool replace);

Verdict add(const device::Stream& stream, const Action& action);
Verdict record(const device::Stream& stream, device::Event& event);
Verdict wait(device::Stream& stream, const device::Event& event);

// Each fails, and invalidates the captures concerned, if they forbid a call that:
// - waits for the stream, asks about its work, or otherwise cannot be captured;
hipError_t check_not_capturing(const device::Stream& stream);
// - does that for all of a device's streams;
hipError_t check_none_capturing(int device);
// - waits for the event, or asks about it;
hipError_t check_not_captured(const device::Event& event);
// - has an effect that a launch would not repeat, as hipMalloc has. The modes decide.
hipError_t check_unsafe_call();

// How strictly `check_unsafe_call` treats this thread.
hipStreamCaptureMode& thread_mode();
// Whether this thread's copies may be captured when an end is pageable memory.
bool& takes_pageable_memory();

}  // namespace rocjs::graph::capture
