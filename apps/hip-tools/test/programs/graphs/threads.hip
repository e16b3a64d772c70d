// Threads that capture, update and launch at once. Launches of one instance must not overlap.
#include <thread>
#include <vector>

#include "../kernels/check.h"

namespace {

constexpr int kThreads = 4;
constexpr int kRounds = 200;

__global__ void add(int* total, int amount) { *total += amount; }

hipGraph_t capture(int* total) {
  hipGraph_t graph;
  void* scratch;
  HIP_OK(hipStreamBeginCapture(hipStreamPerThread, hipStreamCaptureModeThreadLocal));
  HIP_OK(hipMallocAsync(&scratch, 64, hipStreamPerThread));
  add<<<1, 1, 0, hipStreamPerThread>>>(total, 1);
  HIP_OK(hipLaunchHostFunc(
      hipStreamPerThread, [](void* sum) { *static_cast<int*>(sum) += 2; }, total));
  HIP_OK(hipFreeAsync(scratch, hipStreamPerThread));
  HIP_OK(hipStreamEndCapture(hipStreamPerThread, &graph));
  return graph;
}

void work(hipGraphExec_t shared, int* total) {
  hipEvent_t event;
  HIP_OK(hipEventCreate(&event));
  for (int round = 0; round < kRounds; ++round) {
    const hipGraph_t graph = capture(total);
    hipGraphExecUpdateResult result;
    HIP_OK(hipGraphExecUpdate(shared, graph, nullptr, &result));
    HIP_OK(hipGraphDestroy(graph));
    HIP_OK(hipGraphLaunch(shared, hipStreamPerThread));
    HIP_OK(hipEventRecord(event, hipStreamPerThread));
    if (round % 8 == 0) HIP_OK(hipEventSynchronize(event));
  }
}

}  // namespace

int main() {
  Managed<int> total(1);
  hipGraphExec_t shared;
  HIP_OK(hipGraphInstantiate(&shared, capture(total), nullptr, nullptr, 0));
  std::vector<std::thread> threads;
  for (int i = 0; i < kThreads; ++i) threads.emplace_back(work, shared, &total[0]);
  for (std::thread& thread : threads) thread.join();
  FINISH();
  CHECK(total[0] == 3 * kThreads * kRounds);
}
