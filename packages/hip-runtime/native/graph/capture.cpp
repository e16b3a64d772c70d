#include "graph/capture.hpp"

#include <algorithm>
#include <thread>
#include <unordered_set>

namespace rocjs::graph::capture {

using device::Event;
using device::Stream;

namespace {

struct Capture {
  unsigned long long id = device::next_handle();
  std::thread::id thread = std::this_thread::get_id();
  hipStreamCaptureMode mode = hipStreamCaptureModeGlobal;
  const Stream* origin = nullptr;
  Graph* graph = nullptr;
  std::unique_ptr<Graph> new_graph;  // unless the program gave one
  bool invalidated = false;

  hipError_t invalidate(hipError_t reason) {
    invalidated = true;
    return reason;
  }
};

using Tail = std::vector<hipGraphNode_t>;

// A stream's part in a capture. Its next node depends on the tail.
struct Member {
  std::shared_ptr<Stream> stream;
  std::shared_ptr<Capture> capture;
  Tail tail;
};

std::unordered_map<const Stream*, Member>& members() {
  static auto& instance = *new std::unordered_map<const Stream*, Member>;
  return instance;
}

Member* member_of(const Stream& stream) {
  const auto found = members().find(&stream);
  return found == members().end() ? nullptr : &found->second;
}

void extend(Tail& tail, Nodes nodes) {
  for (hipGraphNode_t node : nodes) {
    if (std::ranges::find(tail, node) == tail.end()) tail.push_back(node);
  }
}

// Whether work on `stream` would wait for the member's, by the null stream's rules.
bool implies(const Stream& stream, const Member& member) {
  return stream.is_null() && member.stream->is_blocking() &&
         member.stream->device() == stream.device();
}

template <class Predicate>
hipError_t invalidate_where(hipError_t reason, Predicate concerns) {
  if (!Stream::any_capture()) return hipSuccess;
  const auto guard = lock();
  hipError_t status = hipSuccess;
  for (auto& [stream, member] : members()) {
    if (concerns(member)) status = member.capture->invalidate(reason);
  }
  return status;
}

hipError_t check_not_implied(const Stream& stream) {
  return invalidate_where(hipErrorStreamCaptureImplicit,
                          [&](const Member& member) { return implies(stream, member); });
}

// Runs body(member) if the stream is in a capture that is still valid.
template <class Body>
Verdict if_capturing(const Stream& stream, Body body) {
  if (!Stream::any_capture()) return {};
  const auto guard = lock();
  if (const hipError_t status = check_not_implied(stream); status != hipSuccess) return status;
  Member* member = member_of(stream);
  if (member == nullptr) return {};
  return member->capture->invalidated ? hipErrorStreamCaptureInvalidated : body(*member);
}

// Whether the origin's tail comes after the work of every stream that joined.
bool is_joined(const Member& origin) {
  std::unordered_set<const Node*> before{nullptr};  // a destroyed node holds nothing up
  std::vector<const Node*> pending;
  for (hipGraphNode_t handle : origin.tail) pending.push_back(Node::find(handle));
  while (!pending.empty()) {
    const Node* node = pending.back();
    pending.pop_back();
    if (!before.insert(node).second) continue;
    pending.insert(pending.end(), node->dependencies.begin(), node->dependencies.end());
  }
  return std::ranges::all_of(members(), [&](const auto& entry) {
    const Member& member = entry.second;
    return member.capture != origin.capture ||
           std::ranges::all_of(member.tail, [&](hipGraphNode_t handle) {
             return before.contains(Node::find(handle));
           });
  });
}

void disband(const std::shared_ptr<Capture>& capture) {
  capture->graph->is_being_captured = false;
  std::erase_if(members(), [&](const auto& entry) { return entry.second.capture == capture; });
  Stream::count_captures(-1);
}

}  // namespace

// Where in a capture an event was recorded. It means nothing once the capture has ended.
struct Point {
  std::weak_ptr<Capture> capture;
  Tail tail;
};

hipError_t begin(Stream& stream, hipStreamCaptureMode mode, hipGraph_t target, Nodes dependencies) {
  if (stream.is_null()) return hipErrorStreamCaptureUnsupported;
  const auto guard = lock();
  if (member_of(stream) != nullptr) return hipErrorIllegalState;
  const auto capture = std::make_shared<Capture>();
  if (target == nullptr) capture->new_graph = std::make_unique<Graph>();
  Graph* graph = target == nullptr ? capture->new_graph.get() : Graph::find(target);
  if (graph == nullptr || !graph->owns(dependencies)) return hipErrorInvalidValue;
  if (graph->is_being_captured || graph->is_child) return hipErrorIllegalState;
  capture->mode = mode;
  capture->origin = &stream;
  capture->graph = graph;
  members()[&stream] = {stream.shared_from_this(), capture,
                        Tail(dependencies.begin(), dependencies.end())};
  graph->is_being_captured = true;
  Stream::count_captures(1);
  return hipSuccess;
}

hipError_t end(const Stream& stream, hipGraph_t& graph) {
  const auto guard = lock();
  const Member* member = member_of(stream);
  if (member == nullptr) return hipErrorIllegalState;
  const std::shared_ptr<Capture> capture = member->capture;
  if (capture->origin != &stream) return capture->invalidate(hipErrorStreamCaptureUnmatched);
  if (capture->mode != hipStreamCaptureModeRelaxed &&
      capture->thread != std::this_thread::get_id()) {
    return hipErrorStreamCaptureWrongThread;
  }
  const bool joined = is_joined(*member);
  disband(capture);
  if (capture->invalidated) return hipErrorStreamCaptureInvalidated;
  if (!joined) return hipErrorStreamCaptureUnjoined;
  graph = capture->graph->handle();
  if (capture->new_graph) Graph::hand_over(std::move(capture->new_graph));
  return hipSuccess;
}

void abandon(const Stream& stream) {
  if (!Stream::any_capture()) return;
  const auto guard = lock();
  const Member* member = member_of(stream);
  if (member == nullptr || member->capture->origin != &stream) return;
  disband(std::shared_ptr(member->capture));
}

hipError_t describe(const Stream& stream, Info& info) {
  const auto guard = lock();
  for (const auto& [other, member] : members()) {
    if (implies(stream, member)) return hipErrorStreamCaptureImplicit;
  }
  const Member* member = member_of(stream);
  if (member == nullptr) return hipSuccess;
  const Capture& capture = *member->capture;
  info = {capture.invalidated ? hipStreamCaptureStatusInvalidated : hipStreamCaptureStatusActive,
          capture.id, capture.graph->handle(), member->tail};
  return hipSuccess;
}

bool is_capturing(const Stream& stream) {
  if (!Stream::any_capture()) return false;
  const auto guard = lock();
  return member_of(stream) != nullptr;
}

hipError_t update_dependencies(const Stream& stream, Nodes nodes, bool replace) {
  const Verdict verdict = if_capturing(stream, [&](Member& member) {
    if (!member.capture->graph->owns(nodes)) return hipErrorInvalidValue;
    // `nodes` may be the tail itself, as `describe` gave it.
    Tail tail = replace ? Tail() : member.tail;
    extend(tail, nodes);
    member.tail = std::move(tail);
    return hipSuccess;
  });
  return verdict.value_or(hipErrorIllegalState);
}

Verdict add(const Stream& stream, const Action& action) {
  return if_capturing(stream, [&](Member& member) {
    const Node* node = member.capture->graph->add(action, member.tail);
    if (node == nullptr) return member.capture->invalidate(hipErrorInvalidValue);
    member.tail = {node->handle()};
    return hipSuccess;
  });
}

Verdict record(const Stream& stream, Event& event) {
  return if_capturing(stream, [&](const Member& member) {
    event.record(std::make_shared<Point>(Point{member.capture, member.tail}));
    return hipSuccess;
  });
}

Verdict wait(Stream& stream, const Event& event) {
  if (!Stream::any_capture()) return {};
  const auto guard = lock();
  const auto point = event.capture_point();
  const auto source = point ? point->capture.lock() : nullptr;
  const Verdict verdict = if_capturing(stream, [&](Member& member) {
    if (!source) {
      const bool is_outside = point || event.is_recorded();
      return is_outside ? member.capture->invalidate(hipErrorStreamCaptureIsolation) : hipSuccess;
    }
    if (source != member.capture) {
      return source->invalidate(member.capture->invalidate(hipErrorStreamCaptureMerge));
    }
    extend(member.tail, point->tail);
    return hipSuccess;
  });
  if (verdict || !source) return verdict;
  if (stream.is_null()) return source->invalidate(hipErrorStreamCaptureImplicit);
  members()[&stream] = {stream.shared_from_this(), source, point->tail};
  return hipSuccess;
}

hipError_t check_not_capturing(const Stream& stream) {
  const Verdict verdict = if_capturing(stream, [](Member& member) {
    return member.capture->invalidate(hipErrorStreamCaptureUnsupported);
  });
  return verdict.value_or(hipSuccess);
}

hipError_t check_none_capturing(int device) {
  return invalidate_where(hipErrorStreamCaptureUnsupported, [&](const Member& member) {
    return device == device::kAllDevices || member.stream->device() == device;
  });
}

hipError_t check_not_captured(const Event& event) {
  if (!Stream::any_capture()) return hipSuccess;
  const auto guard = lock();
  const auto point = event.capture_point();
  const auto capture = point ? point->capture.lock() : nullptr;
  return capture ? capture->invalidate(hipErrorCapturedEvent) : hipSuccess;
}

hipError_t check_unsafe_call() {
  return invalidate_where(hipErrorStreamCaptureUnsupported, [](const Member& member) {
    const Capture& capture = *member.capture;
    if (capture.thread == std::this_thread::get_id()) {
      return capture.mode != hipStreamCaptureModeRelaxed &&
             thread_mode() != hipStreamCaptureModeRelaxed;
    }
    return capture.mode == hipStreamCaptureModeGlobal &&
           thread_mode() == hipStreamCaptureModeGlobal;
  });
}

hipStreamCaptureMode& thread_mode() {
  thread_local hipStreamCaptureMode mode = hipStreamCaptureModeGlobal;
  return mode;
}

bool& takes_pageable_memory() {
  thread_local bool takes = true;
  return takes;
}

}  // namespace rocjs::graph::capture
