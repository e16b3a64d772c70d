// Returns from main with work queued. The kernel finishes before static objects are destroyed, and
// the host function, whose argument is gone by then, never starts.
#include <chrono>
#include <thread>
#include <vector>

#include "../kernels/check.h"

namespace {

struct Verdict {
  volatile int* progress = nullptr;
  ~Verdict() {
    if (*progress != 1) _Exit(EXIT_FAILURE);
  }
} verdict;

__global__ void finish_late(volatile int* progress) {
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  *progress = 1;
}

}  // namespace

int main() {
  int* progress;
  HIP_OK(hipMallocManaged(&progress, sizeof *progress));
  verdict.progress = progress;
  finish_late<<<1, 1>>>(progress);
  std::vector<int> local(1 << 20);
  const auto fill = [](void* data) {
    *verdict.progress = 2;
    static_cast<std::vector<int>*>(data)->assign(1 << 20, 1);
  };
  HIP_OK(hipLaunchHostFunc(nullptr, fill, &local));
}
