// Graphs that are built node by node: each kind, questions, clones and updates.
#include <fstream>
#include <iterator>
#include <numeric>
#include <string>
#include <vector>

#include "../streams/gate.h"

#define REFUSED(status, ...) CHECK((__VA_ARGS__) == (status) && hipGetLastError() == (status))

namespace {

__device__ int offset;

template <class T>
__global__ void scale(T* values, T factor) {
  values[threadIdx.x] = values[threadIdx.x] * factor + offset;
}

__global__ void append_digit(int* number, int digit) { *number = *number * 10 + digit; }

using Nodes = std::vector<hipGraphNode_t>;

hipGraph_t make_graph() {
  hipGraph_t graph;
  HIP_OK(hipGraphCreate(&graph, 0));
  return graph;
}

hipGraphExec_t instantiate(hipGraph_t graph) {
  hipGraphExec_t exec;
  HIP_OK(hipGraphInstantiate(&exec, graph, nullptr, nullptr, 0));
  return exec;
}

// The arguments are gone when this returns.
hipGraphNode_t add_digit(hipGraph_t graph, const Nodes& after, int* number, int digit) {
  void* arguments[] = {&number, &digit};
  hipKernelNodeParams params{};
  params.func = reinterpret_cast<void*>(append_digit);
  params.kernelParams = arguments;
  hipGraphNode_t node;
  HIP_OK(hipGraphAddKernelNode(&node, graph, after.data(), after.size(), &params));
  return node;
}

int digits_of(hipGraphExec_t exec, int* number) {
  *number = 0;
  HIP_OK(hipGraphLaunch(exec, nullptr));
  FINISH();
  return *number;
}

void copies_fills_and_host_functions() {
  constexpr int kCount = 8;
  std::vector<int> input(kCount), output(kCount);
  int* device;
  HIP_OK(hipMalloc(&device, sizeof(int) * kCount));
  const hipGraph_t graph = make_graph();
  hipGraphNode_t prepare, upload, set_offset, kernel, clear, download, read_offset;

  const auto count_up = [](void* data) {
    auto& values = *static_cast<std::vector<int>*>(data);
    std::iota(values.begin(), values.end(), values[0] + 1);
  };
  const hipHostNodeParams host{count_up, &input};
  HIP_OK(hipGraphAddHostNode(&prepare, graph, nullptr, 0, &host));
  HIP_OK(hipGraphAddMemcpyNode1D(&upload, graph, &prepare, 1, device, input.data(),
                                 sizeof(int) * kCount, hipMemcpyHostToDevice));
  int sent = 100, received = 0, factor = 2;
  HIP_OK(hipGraphAddMemcpyNodeToSymbol(&set_offset, graph, nullptr, 0, HIP_SYMBOL(offset), &sent,
                                       sizeof sent, 0, hipMemcpyHostToDevice));
  void* arguments[] = {&device, &factor};
  hipKernelNodeParams launch{};
  launch.func = reinterpret_cast<void*>(scale<int>);
  launch.blockDim = kCount;
  launch.kernelParams = arguments;
  const hipGraphNode_t inputs[] = {upload, set_offset};
  HIP_OK(hipGraphAddKernelNode(&kernel, graph, inputs, 2, &launch));
  hipMemsetParams fill{};
  fill.dst = device;
  fill.value = 0x01020304;
  fill.elementSize = 4;
  fill.width = fill.height = 1;
  HIP_OK(hipGraphAddMemsetNode(&clear, graph, &kernel, 1, &fill));
  hipMemcpy3DParms copy{};
  copy.srcPtr = make_hipPitchedPtr(device, sizeof(int) * kCount, kCount, 1);
  copy.dstPtr = make_hipPitchedPtr(output.data(), sizeof(int) * kCount, kCount, 1);
  copy.extent = make_hipExtent(sizeof(int) * kCount, 1, 1);
  copy.kind = hipMemcpyDeviceToHost;
  HIP_OK(hipGraphAddMemcpyNode(&download, graph, &clear, 1, &copy));
  HIP_OK(hipGraphAddMemcpyNodeFromSymbol(&read_offset, graph, &set_offset, 1, &received, offset,
                                         sizeof received, 0, hipMemcpyDeviceToHost));

  hipMemcpy3DParms copy_back;
  hipMemsetParams fill_back;
  hipHostNodeParams host_back;
  HIP_OK(hipGraphMemcpyNodeGetParams(download, &copy_back));
  HIP_OK(hipGraphMemsetNodeGetParams(clear, &fill_back));
  HIP_OK(hipGraphHostNodeGetParams(prepare, &host_back));
  CHECK(copy_back.dstPtr.ptr == output.data() && fill_back.value == fill.value);
  CHECK(host_back.userData == &input);
  REFUSED(hipErrorInvalidValue, hipGraphMemsetNodeGetParams(kernel, &fill_back));

  const hipGraphExec_t exec = instantiate(graph);
  HIP_OK(hipGraphDestroy(graph));
  for (int round = 1; round <= 3; ++round, ++sent, ++factor) {
    HIP_OK(hipGraphExecKernelNodeSetParams(exec, kernel, &launch));
    HIP_OK(hipGraphLaunch(exec, nullptr));
    FINISH();
    CHECK(received == sent && output[0] == 0x01020304);
    for (int i = 1; i < kCount; ++i) CHECK(output[i] == (round + i) * factor + sent);
  }
  HIP_OK(hipGraphExecDestroy(exec));
  REFUSED(hipErrorInvalidValue, hipGraphLaunch(exec, nullptr));
}

void edges_decide_the_order() {
  Managed<int> number(1);
  const hipGraph_t graph = make_graph();
  const hipGraphNode_t one = add_digit(graph, {}, number, 1), two = add_digit(graph, {}, number, 2);
  const hipGraphNode_t three = add_digit(graph, {one}, number, 3);
  HIP_OK(hipGraphAddDependencies(graph, &two, &one, 1));
  REFUSED(hipErrorInvalidValue, hipGraphAddDependencies(graph, &two, &one, 1));
  CHECK(digits_of(instantiate(graph), number) == 213);

  hipGraphNode_t from[3], to[3];
  size_t count = 0;
  HIP_OK(hipGraphGetNodes(graph, nullptr, &count));
  CHECK(count == 3);
  HIP_OK(hipGraphGetEdges(graph, from, to, &count));
  CHECK(count == 2 && from[0] == two && to[0] == one && to[1] == three && to[2] == nullptr);
  HIP_OK(hipGraphGetRootNodes(graph, from, &count));
  CHECK(count == 1 && from[0] == two);

  HIP_OK(hipGraphAddDependencies(graph, &three, &two, 1));
  hipGraphExec_t exec;
  hipGraphNode_t culprit = nullptr;
  char log[64];
  REFUSED(hipErrorInvalidValue, hipGraphInstantiate(&exec, graph, &culprit, log, sizeof log));
  CHECK(culprit != nullptr && strstr(log, "cycle") != nullptr);
  HIP_OK(hipGraphDestroyNode(one));
  CHECK(digits_of(instantiate(graph), number) == 32);
}

void clones_children_and_updates() {
  Managed<int> number(1);
  const hipGraph_t inner = make_graph(), outer = make_graph();
  const hipGraphNode_t two = add_digit(inner, {}, number, 2);
  const hipGraphNode_t one = add_digit(outer, {}, number, 1);
  hipGraphNode_t child, twin, culprit;
  HIP_OK(hipGraphAddChildGraphNode(&child, outer, &one, 1, inner));
  add_digit(outer, {child}, number, 3);
  const hipGraphExec_t exec = instantiate(outer);

  hipKernelNodeParams params;
  HIP_OK(hipGraphKernelNodeGetParams(two, &params));
  CHECK(*static_cast<int*>(params.kernelParams[1]) == 2);
  int seven = 7;
  void* arguments[] = {params.kernelParams[0], &seven};
  params.kernelParams = arguments;
  HIP_OK(hipGraphKernelNodeSetParams(two, &params));
  CHECK(digits_of(exec, number) == 123);
  HIP_OK(hipGraphExecChildGraphNodeSetParams(exec, child, inner));
  CHECK(digits_of(exec, number) == 173);

  hipGraph_t clone;
  HIP_OK(hipGraphClone(&clone, outer));
  HIP_OK(hipGraphNodeFindInClone(&twin, one, clone));
  HIP_OK(hipGraphKernelNodeGetParams(two, &params));
  HIP_OK(hipGraphKernelNodeSetParams(twin, &params));
  hipGraphExecUpdateResult result;
  HIP_OK(hipGraphExecUpdate(exec, clone, &culprit, &result));
  CHECK(digits_of(exec, number) == 723);
  REFUSED(hipErrorGraphExecUpdateFailure, hipGraphExecUpdate(exec, inner, &culprit, &result));
  CHECK(result == hipGraphExecUpdateErrorTopologyChanged);
  HIP_OK(hipGraphNodeSetEnabled(exec, one, 0));
  CHECK(digits_of(exec, number) == 23);

  const std::string path = std::string(P_tmpdir) + "/graph-" + std::to_string(clock64()) + ".dot";
  HIP_OK(hipGraphDebugDotPrint(outer, path.c_str(), hipGraphDebugDotFlagsVerbose));
  std::ifstream file(path);
  const std::string dot(std::istreambuf_iterator<char>(file), {});
  remove(path.c_str());
  CHECK(dot.rfind("digraph", 0) == 0 && dot.find("append_digit") != dot.npos);
  CHECK(dot.find("subgraph") != dot.npos && dot.find("grid 1 x 1 x 1") != dot.npos);
}

void events_and_launches_on_two_streams() {
  Managed<int> number(1);
  hipStream_t first, second;
  hipEvent_t event;
  HIP_OK(hipStreamCreate(&first));
  HIP_OK(hipStreamCreate(&second));
  HIP_OK(hipEventCreate(&event));
  const hipGraph_t producer = make_graph(), consumer = make_graph();
  hipGraphNode_t node = add_digit(producer, {}, number, 1);
  hipGraphNodeParams record{};
  record.type = hipGraphNodeTypeEventRecord;
  record.eventRecord.event = event;
  HIP_OK(hipGraphAddNode(&node, producer, &node, 1, &record));
  HIP_OK(hipGraphAddEventWaitNode(&node, consumer, nullptr, 0, event));
  add_digit(consumer, {node}, number, 2);

  const hipGraphExec_t produce = instantiate(producer), consume = instantiate(consumer);
  Gate gate(first);
  HIP_OK(hipGraphLaunch(produce, first));
  HIP_OK(hipGraphLaunch(consume, second));
  HIP_OK(hipGraphLaunch(produce, hipStreamPerThread));
  HIP_OK(hipGraphExecDestroy(consume));
  std::this_thread::sleep_for(std::chrono::milliseconds(5));
  CHECK(number[0] == 0);
  HIP_OK(hipGraphNodeGetType(node, &record.type));
  CHECK(record.type == hipGraphNodeTypeWaitEvent);
  CHECK(hipStreamQuery(second) == hipErrorNotReady && hipEventQuery(event) == hipErrorNotReady);
  gate.open();
  FINISH();
}

uint64_t graph_memory(hipGraphMemAttributeType attribute) {
  uint64_t bytes;
  HIP_OK(hipDeviceGetGraphMemAttribute(0, attribute, &bytes));
  return bytes;
}

void memory_nodes() {
  const hipGraph_t graph = make_graph(), cleanup = make_graph();
  hipMemAllocNodeParams params{};
  params.poolProps.allocType = hipMemAllocationTypePinned;
  params.poolProps.location.type = hipMemLocationTypeDevice;
  params.bytesize = 4096;
  hipGraphNode_t node;
  HIP_OK(hipGraphAddMemAllocNode(&node, graph, nullptr, 0, &params));
  HIP_OK(hipGraphAddMemFreeNode(&node, cleanup, nullptr, 0, params.dptr));
  const hipGraphExec_t allocate = instantiate(graph), free = instantiate(cleanup);
  hipGraphExec_t again;
  HIP_OK(hipGraphInstantiateWithFlags(&again, graph, hipGraphInstantiateFlagAutoFreeOnLaunch));

  REFUSED(hipErrorInvalidValue, hipGraphLaunch(free, nullptr));
  HIP_OK(hipGraphLaunch(allocate, nullptr));
  CHECK(graph_memory(hipGraphMemAttrUsedMemCurrent) == 4096);
  REFUSED(hipErrorInvalidValue, hipGraphLaunch(allocate, nullptr));
  HIP_OK(hipGraphLaunch(free, nullptr));
  HIP_OK(hipGraphLaunch(allocate, nullptr));
  HIP_OK(hipFreeAsync(params.dptr, nullptr));
  HIP_OK(hipGraphLaunch(again, nullptr));
  HIP_OK(hipGraphLaunch(again, nullptr));

  for (hipGraphExec_t exec : {allocate, free, again}) HIP_OK(hipGraphExecDestroy(exec));
  for (hipGraph_t each : {graph, cleanup}) HIP_OK(hipGraphDestroy(each));
  HIP_OK(hipMemset(params.dptr, 1, 4096));
  HIP_OK(hipFree(params.dptr));
  CHECK(graph_memory(hipGraphMemAttrReservedMemCurrent) == 0);
  CHECK(graph_memory(hipGraphMemAttrUsedMemHigh) == 4096);
}

void user_objects_last_until_the_last_launch() {
  std::atomic<int> destroyed{0};
  const auto destroy = [](void* count) { ++*static_cast<std::atomic<int>*>(count); };
  hipUserObject_t object;
  HIP_OK(hipUserObjectCreate(&object, &destroyed, destroy, 1, hipUserObjectNoDestructorSync));
  const hipGraph_t graph = make_graph();
  HIP_OK(hipGraphRetainUserObject(graph, object, 1, hipGraphUserObjectMove));
  const hipGraphExec_t exec = instantiate(graph);
  Gate gate(nullptr);
  HIP_OK(hipGraphLaunch(exec, nullptr));
  HIP_OK(hipGraphExecDestroy(exec));
  HIP_OK(hipGraphDestroy(graph));
  CHECK(destroyed == 0);
  gate.open();
  FINISH();
  CHECK(destroyed == 1);
}

}  // namespace

int main() {
  copies_fills_and_host_functions();
  edges_decide_the_order();
  clones_children_and_updates();
  events_and_launches_on_two_streams();
  memory_nodes();
  user_objects_last_until_the_last_launch();
}
