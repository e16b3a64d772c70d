// Stream capture: replay, fork and join, updates, and the calls that a capture forbids.
#include <functional>
#include <thread>
#include <vector>

#include "../kernels/check.h"

namespace {

constexpr int kCount = 1000;
constexpr size_t kBytes = kCount * sizeof(float);

__global__ void axpy(float a, const float* x, float* y) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < kCount) y[i] += a * x[i];
}

hipStream_t origin, branch;
hipEvent_t forked, joined;

// output = (a + 1) * input, over two streams and memory of the graph's own.
hipGraph_t capture_pipeline(float a, const float* input, float* output) {
  HIP_OK(hipStreamBeginCapture(origin, hipStreamCaptureModeGlobal));
  float *x, *y;
  HIP_OK(hipMallocAsync(&x, kBytes, origin));
  HIP_OK(hipMallocAsync(&y, kBytes, origin));
  HIP_OK(hipEventRecord(forked, origin));
  HIP_OK(hipStreamWaitEvent(branch, forked, 0));
  HIP_OK(hipMemcpyAsync(x, input, kBytes, hipMemcpyHostToDevice, origin));
  HIP_OK(hipMemsetAsync(y, 0, kBytes, branch));
  HIP_OK(hipEventRecord(joined, branch));
  HIP_OK(hipStreamWaitEvent(origin, joined, 0));
  axpy<<<(kCount + 63) / 64, 64, 0, origin>>>(a, x, y);
  hipLaunchKernelGGL(axpy, dim3(4), dim3(256), 0, origin, 1.0f, x, y);
  HIP_OK(hipMemcpyAsync(output, y, kBytes, hipMemcpyDeviceToHost, origin));
  HIP_OK(hipFreeAsync(x, origin));
  HIP_OK(hipFreeAsync(y, origin));

  hipStreamCaptureStatus status;
  unsigned long long ids[2];
  HIP_OK(hipStreamGetCaptureInfo(origin, &status, &ids[0]));
  HIP_OK(hipStreamGetCaptureInfo(branch, &status, &ids[1]));
  CHECK(status == hipStreamCaptureStatusActive && ids[0] == ids[1]);
  hipGraph_t graph;
  HIP_OK(hipStreamEndCapture(origin, &graph));
  HIP_OK(hipStreamIsCapturing(branch, &status));
  CHECK(status == hipStreamCaptureStatusNone);
  return graph;
}

void replay_and_update() {
  std::vector<float> input(kCount, 1), output(kCount, -1);
  hipGraph_t graph = capture_pipeline(2, input.data(), output.data());
  FINISH();
  CHECK(output[0] == -1);
  size_t nodes, edges;
  HIP_OK(hipGraphGetNodes(graph, nullptr, &nodes));
  HIP_OK(hipGraphGetEdges(graph, nullptr, nullptr, &edges));
  CHECK(nodes == 9 && edges == 9);

  hipGraphExec_t exec;
  HIP_OK(hipGraphInstantiate(&exec, graph, nullptr, nullptr, 0));
  for (float a : {2.0f, 3.0f, 4.0f}) {
    for (float value : {5.0f, 6.0f}) {
      input.assign(kCount, value);
      HIP_OK(hipGraphLaunch(exec, branch));
      HIP_OK(hipStreamSynchronize(branch));
      CHECK(output == std::vector<float>(kCount, (a + 1) * value));
    }
    HIP_OK(hipGraphDestroy(graph));
    graph = capture_pipeline(a + 1, input.data(), output.data());
    hipGraphNode_t culprit;
    hipGraphExecUpdateResult result;
    HIP_OK(hipGraphExecUpdate(exec, graph, &culprit, &result));
  }
}

// Whether `call`, made during a capture, gives `status` and then ending the capture gives `end`.
bool ends(hipError_t status, hipError_t end, const std::function<hipError_t()>& call,
          hipStreamCaptureMode mode = hipStreamCaptureModeGlobal) {
  HIP_OK(hipStreamBeginCapture(origin, mode));
  const hipError_t given = call();
  hipGraph_t graph;
  const hipError_t ended = hipStreamEndCapture(origin, &graph);
  static_cast<void>(hipGetLastError());
  return given == status && ended == end && (graph != nullptr) == (end == hipSuccess);
}

bool invalidates(hipError_t status, const std::function<hipError_t()>& call) {
  return ends(status, hipErrorStreamCaptureInvalidated, call);
}

template <class Call>
std::function<hipError_t()> on_another_thread(Call call) {
  return [=] {
    hipError_t status;
    std::thread([&] { status = call(); }).join();
    return status;
  };
}

void fork_branch() {
  HIP_OK(hipEventRecord(forked, origin));
  HIP_OK(hipStreamWaitEvent(branch, forked, 0));
}

void forbidden_calls() {
  constexpr hipError_t kUnsupported = hipErrorStreamCaptureUnsupported;
  Managed<float> data(kCount);
  hipGraph_t graph;
  CHECK(hipStreamBeginCapture(nullptr, hipStreamCaptureModeGlobal) == kUnsupported);
  CHECK(hipStreamEndCapture(origin, &graph) == hipErrorIllegalState);
  CHECK(invalidates(kUnsupported, [] { return hipStreamSynchronize(origin); }));
  CHECK(invalidates(kUnsupported, [] { return hipStreamQuery(origin); }));
  CHECK(invalidates(kUnsupported, [] { return hipDeviceSynchronize(); }));
  CHECK(invalidates(kUnsupported, [&] { return hipFree(data); }));
  CHECK(invalidates(hipErrorStreamCaptureImplicit, [&] { return hipMemset(data, 0, kBytes); }));
  CHECK(invalidates(hipErrorStreamCaptureImplicit, [&] {
    axpy<<<1, 1>>>(1, data, data);
    return hipGetLastError();
  }));
  CHECK(invalidates(hipErrorStreamCaptureInvalidated, [&] {
    static_cast<void>(hipStreamQuery(origin));
    return hipMemsetAsync(data, 0, kBytes, origin);
  }));
  CHECK(invalidates(hipErrorCapturedEvent, [] {
    HIP_OK(hipEventRecord(forked, origin));
    return hipEventSynchronize(forked);
  }));
  CHECK(invalidates(hipErrorStreamCaptureIsolation, [] {
    HIP_OK(hipEventRecord(joined, branch));
    return hipStreamWaitEvent(origin, joined, 0);
  }));
  CHECK(invalidates(hipErrorStreamCaptureUnmatched, [&] {
    fork_branch();
    return hipStreamEndCapture(branch, &graph);
  }));
  CHECK(invalidates(hipErrorStreamCaptureMerge, [&] {
    HIP_OK(hipStreamBeginCapture(branch, hipStreamCaptureModeGlobal));
    HIP_OK(hipEventRecord(joined, branch));
    const hipError_t status = hipStreamWaitEvent(origin, joined, 0);
    CHECK(hipStreamEndCapture(branch, &graph) == hipErrorStreamCaptureInvalidated);
    return status;
  }));
  CHECK(ends(hipSuccess, hipErrorStreamCaptureUnjoined, [&] {
    fork_branch();
    return hipMemsetAsync(data, 0, kBytes, branch);
  }));
  CHECK(ends(hipErrorStreamCaptureWrongThread, hipSuccess,
             on_another_thread([&] { return hipStreamEndCapture(origin, &graph); })));
}

void modes_decide_who_may_allocate() {
  constexpr hipError_t kUnsupported = hipErrorStreamCaptureUnsupported;
  const auto allocate = [] {
    void* memory;
    const hipError_t status = hipMalloc(&memory, 8);
    return status == hipSuccess ? hipFree(memory) : status;
  };
  CHECK(invalidates(kUnsupported, allocate));
  CHECK(invalidates(kUnsupported, on_another_thread(allocate)));
  CHECK(ends(kUnsupported, hipErrorStreamCaptureInvalidated, allocate,
             hipStreamCaptureModeThreadLocal));
  CHECK(ends(hipSuccess, hipSuccess, on_another_thread(allocate), hipStreamCaptureModeThreadLocal));
  CHECK(ends(hipSuccess, hipSuccess, allocate, hipStreamCaptureModeRelaxed));
  hipStreamCaptureMode mode = hipStreamCaptureModeRelaxed;
  HIP_OK(hipThreadExchangeStreamCaptureMode(&mode));
  CHECK(mode == hipStreamCaptureModeGlobal && ends(hipSuccess, hipSuccess, allocate));
  HIP_OK(hipThreadExchangeStreamCaptureMode(&mode));
}

void a_node_can_be_added_by_hand() {
  Managed<unsigned> word(1);
  HIP_OK(hipStreamBeginCapture(origin, hipStreamCaptureModeGlobal));
  HIP_OK(hipStreamWriteValue32(origin, word, 1, 0));
  hipStreamCaptureStatus status;
  hipGraph_t graph;
  const hipGraphNode_t* tail;
  size_t count;
  HIP_OK(hipStreamGetCaptureInfo_v2(origin, &status, nullptr, &graph, &tail, &count));
  const hipHostNodeParams triple{[](void* data) { *static_cast<unsigned*>(data) *= 3; }, word};
  hipGraphNode_t node;
  HIP_OK(hipGraphAddHostNode(&node, graph, tail, count, &triple));
  HIP_OK(hipStreamUpdateCaptureDependencies(origin, &node, 1, hipStreamSetCaptureDependencies));
  HIP_OK(hipLaunchHostFunc(origin, triple.fn, word));
  HIP_OK(hipStreamEndCapture(origin, &graph));
  HIP_OK(hipGraphNodeGetDependentNodes(node, nullptr, &count));
  hipGraphExec_t exec;
  HIP_OK(hipGraphInstantiateWithFlags(&exec, graph, 0));
  HIP_OK(hipGraphLaunch(exec, origin));
  FINISH();
  CHECK(count == 1 && word[0] == 9);
}

}  // namespace

int main() {
  HIP_OK(hipStreamCreate(&origin));
  HIP_OK(hipStreamCreateWithFlags(&branch, hipStreamNonBlocking));
  HIP_OK(hipEventCreateWithFlags(&forked, hipEventDisableTiming));
  HIP_OK(hipEventCreateWithFlags(&joined, hipEventDisableTiming));
  replay_and_update();
  forbidden_calls();
  modes_decide_who_may_allocate();
  a_node_can_be_added_by_hand();
}
