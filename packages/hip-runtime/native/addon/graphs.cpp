// Graphs and stream capture. Lists of nodes travel as arrays of numbers.
#include <span>
#include <string>
#include <vector>

#include "forward.hpp"

namespace rocjs::addon {
namespace {

using Nodes = std::vector<hipGraphNode_t>;

Nodes nodes_in(const Napi::Value& value) {
  const auto array = value.As<Napi::Array>();
  Nodes nodes(array.Length());
  for (uint32_t i = 0; i < nodes.size(); ++i) nodes[i] = pointer<hipGraphNode_t>(array[i]);
  return nodes;
}

Napi::Array array_of(Call call, std::span<const hipGraphNode_t> nodes) {
  auto array = Napi::Array::New(call.Env(), nodes.size());
  for (uint32_t i = 0; i < nodes.size(); ++i) array.Set(i, as_number(nodes[i]));
  return array;
}

// (owner)
Napi::Value create(Call call) {
  hipGraph_t graph = nullptr;
  const hipError_t status = hipGraphCreate(&graph, 0);
  return adopt_made<hipGraphDestroy>(call, status, graph);
}

// (owner, graph)
Napi::Value clone(Call call) {
  hipGraph_t graph = nullptr;
  const hipError_t status = hipGraphClone(&graph, pointer<hipGraph_t>(call[1]));
  return adopt_made<hipGraphDestroy>(call, status, graph);
}

// (owner, graph, flags)
Napi::Value instantiate(Call call) {
  hipGraphExec_t exec = nullptr;
  const auto graph = pointer<hipGraph_t>(call[1]);
  const hipError_t status = size(call[2]) == 0
                                ? hipGraphInstantiate(&exec, graph)
                                : hipGraphInstantiateWithFlags(&exec, graph, size(call[2]));
  return adopt_made<hipGraphExecDestroy>(call, status, exec);
}

// (owner, stream). Without an owner, the graph has one already.
Napi::Value end_capture(Call call) {
  hipGraph_t graph = nullptr;
  const hipError_t status = hipStreamEndCapture(pointer<hipStream_t>(call[1]), &graph);
  return call[0].IsNull() ? result(call, status) : adopt_made<hipGraphDestroy>(call, status, graph);
}

// (stream, graph, dependencies, mode)
Napi::Value begin_capture_to_graph(Call call) {
  const Nodes nodes = nodes_in(call[2]);
  return result(call, pass(call, hipStreamBeginCaptureToGraph, nodes.data(), nullptr, nodes.size(),
                           argument<hipStreamCaptureMode>(call[3])));
}

// (stream)
Napi::Value capture_info(Call call) {
  auto state = hipStreamCaptureStatusNone;
  unsigned long long id = 0;
  hipGraph_t graph = nullptr;
  const hipGraphNode_t* nodes = nullptr;
  size_t count = 0;
  const hipError_t status =
      pass(call, hipStreamGetCaptureInfo_v2, &state, &id, &graph, &nodes, &count);
  if (status != hipSuccess) return result(call, status);
  auto info = Napi::Object::New(call.Env());
  info.Set("status", static_cast<int>(state));
  info.Set("id", static_cast<double>(id));
  info.Set("graph", as_number(graph));
  info.Set("dependencies", array_of(call, {nodes, count}));
  return info;
}

// (stream, dependencies, flags)
Napi::Value update_capture_dependencies(Call call) {
  Nodes nodes = nodes_in(call[1]);
  return result(call, pass(call, hipStreamUpdateCaptureDependencies, nodes.data(), nodes.size(),
                           argument<unsigned>(call[2])));
}

// (mode)
Napi::Value exchange_capture_mode(Call call) {
  auto mode = argument<hipStreamCaptureMode>(call[0]);
  const hipError_t status = hipThreadExchangeStreamCaptureMode(&mode);
  return result(call, status, mode);
}

// (graph, dependencies, a handle of each of the types)
template <auto Add, class... Handle>
Napi::Value add_node(Call call) {
  const Nodes nodes = nodes_in(call[1]);
  hipGraphNode_t node = nullptr;
  const hipError_t status = Add(&node, pointer<hipGraph_t>(call[0]), nodes.data(), nodes.size(),
                                pointer<Handle>(call[2])...);
  return result(call, status, as_number(node));
}

// (graph, from, to), which are equally long
template <auto Change>
Napi::Value change_edges(Call call) {
  const Nodes from = nodes_in(call[1]);
  const Nodes to = nodes_in(call[2]);
  return result(call, pass(call, Change, from.data(), to.data(), std::min(from.size(), to.size())));
}

// (graph or node)
template <auto List>
Napi::Value list_nodes(Call call) {
  size_t count = 0;
  hipError_t status = pass(call, List, nullptr, &count);
  Nodes nodes(count);
  if (count > 0) status = pass(call, List, nodes.data(), &count);
  return status == hipSuccess ? array_of(call, nodes) : result(call, status);
}

// (graph)
Napi::Value edges(Call call) {
  size_t count = 0;
  hipError_t status = pass(call, hipGraphGetEdges, nullptr, nullptr, &count);
  Nodes from(count);
  Nodes to(count);
  if (count > 0) status = pass(call, hipGraphGetEdges, from.data(), to.data(), &count);
  if (status != hipSuccess) return result(call, status);
  auto ends = Napi::Object::New(call.Env());
  ends.Set("from", array_of(call, from));
  ends.Set("to", array_of(call, to));
  return ends;
}

// (original node, clone)
Napi::Value find_in_clone(Call call) {
  hipGraphNode_t node = nullptr;
  const hipError_t status = hipGraphNodeFindInClone(&node, pointer<hipGraphNode_t>(call[0]),
                                                    pointer<hipGraph_t>(call[1]));
  return result(call, status, as_number(node));
}

// (exec, graph): the hipGraphExecUpdateResult
Napi::Value update(Call call) {
  auto outcome = hipGraphExecUpdateError;
  const hipError_t status = pass(call, hipGraphExecUpdate, nullptr, &outcome);
  return result(call, status == hipErrorGraphExecUpdateFailure ? hipSuccess : status, outcome);
}

// (graph, path, flags)
Napi::Value dot_print(Call call) {
  const std::string path = call[1].As<Napi::String>();
  return result(call, pass(call, hipGraphDebugDotPrint, path.c_str(), argument<unsigned>(call[2])));
}

// (device, attribute)
Napi::Value reset_memory_attribute(Call call) {
  uint64_t zero = 0;
  return result(call, pass(call, hipDeviceSetGraphMemAttribute, &zero));
}

void export_structure(Napi::Object exports) {
  define(exports, "graphCreate", create);
  define(exports, "graphClone", clone);
  define(exports, "graphNodeFindInClone", find_in_clone);
  define(exports, "graphAddEmptyNode", add_node<hipGraphAddEmptyNode>);
  define(exports, "graphAddChildGraphNode", add_node<hipGraphAddChildGraphNode, hipGraph_t>);
  define(exports, "graphAddMemFreeNode", add_node<hipGraphAddMemFreeNode, void*>);
  define(exports, "graphAddNodeLike", add_node<rocjsGraphAddNodeLike, hipGraphNode_t>);
  define(exports, "graphChildGraphNodeGetGraph", ask<hipGraphChildGraphNodeGetGraph, hipGraph_t>);
  define(exports, "graphNodeAssign", forward<rocjsGraphNodeAssign>);
  define(exports, "graphDestroyNode", forward<hipGraphDestroyNode>);
  define(exports, "graphNodeGetType", ask<hipGraphNodeGetType, hipGraphNodeType>);
  define(exports, "graphAddDependencies", change_edges<hipGraphAddDependencies>);
  define(exports, "graphRemoveDependencies", change_edges<hipGraphRemoveDependencies>);
  define(exports, "graphGetNodes", list_nodes<hipGraphGetNodes>);
  define(exports, "graphGetRootNodes", list_nodes<hipGraphGetRootNodes>);
  define(exports, "graphNodeGetDependencies", list_nodes<hipGraphNodeGetDependencies>);
  define(exports, "graphNodeGetDependentNodes", list_nodes<hipGraphNodeGetDependentNodes>);
  define(exports, "graphGetEdges", edges);
  define(exports, "graphDebugDotPrint", dot_print);
}

void export_execution(Napi::Object exports) {
  define(exports, "graphInstantiate", instantiate);
  define(exports, "graphLaunch", forward<hipGraphLaunch>);
  define(exports, "graphUpload", forward<hipGraphUpload>);
  define(exports, "graphExecUpdate", update);
  define(exports, "graphExecChildGraphNodeSetParams", forward<hipGraphExecChildGraphNodeSetParams>);
  define(exports, "graphNodeSetEnabled", forward<hipGraphNodeSetEnabled>);
  define(exports, "graphNodeGetEnabled", ask<hipGraphNodeGetEnabled, unsigned>);
  define(exports, "deviceGetGraphMemAttribute", ask<hipDeviceGetGraphMemAttribute, uint64_t>);
  define(exports, "deviceResetGraphMemAttribute", reset_memory_attribute);
  define(exports, "deviceGraphMemTrim", forward<hipDeviceGraphMemTrim>);
}

void export_capture(Napi::Object exports) {
  define(exports, "streamBeginCapture", forward<hipStreamBeginCapture>);
  define(exports, "streamBeginCaptureToGraph", begin_capture_to_graph);
  define(exports, "streamEndCapture", end_capture);
  define(exports, "streamGetCaptureInfo", capture_info);
  define(exports, "streamUpdateCaptureDependencies", update_capture_dependencies);
  define(exports, "threadExchangeStreamCaptureMode", exchange_capture_mode);
}

}  // namespace

void export_graphs(Napi::Object exports) {
  // The collector may free a TypedArray long before a graph runs.
  rocjsRefusePageableCapture();
  export_structure(exports);
  export_execution(exports);
  export_capture(exports);
}

}  // namespace rocjs::addon
