#include "graph/capture.hpp"

#include <utility>

#include "abi/graph_handles.hpp"

namespace rocjs::abi {

using device::Stream;
namespace capture = graph::capture;

namespace {

bool is_mode(hipStreamCaptureMode mode) {
  return static_cast<unsigned>(mode) <= hipStreamCaptureModeRelaxed;
}

hipError_t begin(hipStream_t handle, hipStreamCaptureMode mode, hipGraph_t target,
                 graph::Nodes dependencies) {
  if (!is_mode(mode)) return hipErrorInvalidValue;
  return with(handle,
              [&](Stream& stream) { return capture::begin(stream, mode, target, dependencies); });
}

}  // namespace

hipError_t hipStreamBeginCapture(hipStream_t stream, hipStreamCaptureMode mode) {
  return begin(stream, mode, nullptr, {});
}

hipError_t hipStreamBeginCaptureToGraph(hipStream_t stream, hipGraph_t graph,
                                        const hipGraphNode_t* dependencies,
                                        const hipGraphEdgeData* dependencyData, size_t count,
                                        hipStreamCaptureMode mode) {
  if (dependencyData != nullptr) return hipErrorNotSupported;
  if (graph == nullptr || !is_list(dependencies, count)) return hipErrorInvalidValue;
  return begin(stream, mode, graph, {dependencies, count});
}

hipError_t hipStreamEndCapture(hipStream_t handle, hipGraph_t* graph) {
  if (graph == nullptr) return hipErrorInvalidValue;
  *graph = nullptr;
  return with(handle, [&](const Stream& stream) { return capture::end(stream, *graph); });
}

hipError_t hipStreamIsCapturing(hipStream_t stream, hipStreamCaptureStatus* status) {
  return abi::hipStreamGetCaptureInfo(stream, status, nullptr);
}

hipError_t hipStreamGetCaptureInfo(hipStream_t stream, hipStreamCaptureStatus* status,
                                   unsigned long long* id) {
  return abi::hipStreamGetCaptureInfo_v2(stream, status, id, nullptr, nullptr, nullptr);
}

hipError_t hipStreamGetCaptureInfo_v2(hipStream_t handle, hipStreamCaptureStatus* status,
                                      unsigned long long* id, hipGraph_t* graph,
                                      const hipGraphNode_t** dependencies, size_t* count) {
  return with(handle, [&](const Stream& stream) {
    capture::Info info;
    if (const hipError_t error = capture::describe(stream, info); error != hipSuccess) return error;
    if (id != nullptr) *id = info.id;
    if (graph != nullptr) *graph = info.graph;
    if (dependencies != nullptr) *dependencies = info.dependencies.data();
    if (count != nullptr) *count = info.dependencies.size();
    return store(status, info.status);
  });
}

hipError_t hipStreamUpdateCaptureDependencies(hipStream_t handle, hipGraphNode_t* dependencies,
                                              size_t count, unsigned flags) {
  if (!is_list(dependencies, count) || flags > hipStreamSetCaptureDependencies) {
    return hipErrorInvalidValue;
  }
  return with(handle, [&](const Stream& stream) {
    return capture::update_dependencies(stream, {dependencies, count},
                                        flags == hipStreamSetCaptureDependencies);
  });
}

hipError_t hipThreadExchangeStreamCaptureMode(hipStreamCaptureMode* mode) {
  if (mode == nullptr || !is_mode(*mode)) return hipErrorInvalidValue;
  std::swap(*mode, capture::thread_mode());
  return hipSuccess;
}

}  // namespace rocjs::abi
