// Asks the device about itself, and holds it to its answers.
#include <string>

#include "../kernels/check.h"

__global__ void count_threads(int* total, int* warp) {
  atomicAdd(total, 1);
  if (threadIdx.x == 0) *warp = warpSize;
}

static int attribute(hipDeviceAttribute_t which) {
  int value = -1;
  HIP_OK(hipDeviceGetAttribute(&value, which, 0));
  return value;
}

static void attributes_agree_with_properties(const hipDeviceProp_t& p) {
  CHECK(attribute(hipDeviceAttributeWarpSize) == p.warpSize);
  CHECK(attribute(hipDeviceAttributeMultiprocessorCount) == p.multiProcessorCount);
  CHECK(attribute(hipDeviceAttributeMaxGridDimY) == p.maxGridSize[1]);
  CHECK(size_t(attribute(hipDeviceAttributeMaxSharedMemoryPerBlock)) == p.sharedMemPerBlock);
  CHECK(attribute(hipDeviceAttributeUnifiedAddressing) == p.unifiedAddressing);
  CHECK(attribute(hipDeviceAttributeTotalGlobalMem) > 0 && p.clockRate > 0);

  int unanswered = 0;
  for (int which = 0, value; which <= hipDeviceAttributeMemoryPoolSupportedHandleTypes; ++which) {
    unanswered += hipDeviceGetAttribute(&value, hipDeviceAttribute_t(which), 0) != hipSuccess;
  }
  CHECK(unanswered == 4);  // The name and three ids are not numbers.
  CHECK(hipGetLastError() == hipErrorInvalidValue);
}

static void launches_obey_the_limits(const hipDeviceProp_t& p) {
  Managed<int> results(2);
  count_threads<<<1, p.maxThreadsPerBlock, p.sharedMemPerBlock>>>(results, results + 1);
  FINISH();
  CHECK(results.starts_with({p.maxThreadsPerBlock, p.warpSize}));
  count_threads<<<1, p.maxThreadsPerBlock + 1>>>(results, results + 1);
  CHECK(hipGetLastError() == hipErrorInvalidConfiguration);
}

static void clocks_count_at_the_stated_rates() {
  using Clock = std::chrono::steady_clock;
  const auto start = Clock::now();
  const long long first = wall_clock64();
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
  const double ticks = wall_clock64() - first;
  const std::chrono::duration<double, std::milli> elapsed = Clock::now() - start;
  for (auto rate : {hipDeviceAttributeWallClockRate, hipDeviceAttributeClockInstructionRate}) {
    CHECK(ticks / attribute(rate) > 19 && ticks / attribute(rate) < elapsed.count() + 1);
  }
}

static void settings_last_until_a_reset() {
  unsigned flags;
  size_t heap, first_heap;
  hipFuncCache_t cache;
  HIP_OK(hipDeviceGetLimit(&first_heap, hipLimitMallocHeapSize));
  HIP_OK(hipDeviceSetLimit(hipLimitMallocHeapSize, 2 * first_heap));
  HIP_OK(hipSetDeviceFlags(hipDeviceScheduleBlockingSync | hipDeviceMapHost));
  HIP_OK(hipDeviceSetCacheConfig(hipFuncCachePreferShared));
  CHECK(hipSetDeviceFlags(hipDeviceScheduleSpin | hipDeviceScheduleYield) == hipErrorInvalidValue);
  CHECK(hipDeviceGetLimit(&heap, hipLimitRange) == hipErrorUnsupportedLimit);
  for (bool reset : {false, true}) {
    if (reset) HIP_OK(hipDeviceReset());
    HIP_OK(hipDeviceGetLimit(&heap, hipLimitMallocHeapSize));
    HIP_OK(hipGetDeviceFlags(&flags));
    HIP_OK(hipDeviceGetCacheConfig(&cache));
    CHECK(heap == (reset ? 1 : 2) * first_heap);
    CHECK(flags == (reset ? 0 : hipDeviceScheduleBlockingSync | hipDeviceMapHost));
    CHECK(cache == (reset ? hipFuncCachePreferNone : hipFuncCachePreferShared));
  }
}

int main() {
  int version, device;
  char name[8];
  hipDeviceProp_t properties;
  HIP_OK(hipInit(0));
  HIP_OK(hipRuntimeGetVersion(&version));
  CHECK(version == HIP_VERSION);
  HIP_OK(hipGetDeviceProperties(&properties, 0));
  HIP_OK(hipChooseDevice(&device, &properties));
  HIP_OK(hipDeviceGetName(name, sizeof name, device));
  CHECK(name == std::string(properties.name).substr(0, sizeof name - 1));
  attributes_agree_with_properties(properties);
  launches_obey_the_limits(properties);
  clocks_count_at_the_stated_rates();
  settings_last_until_a_reset();
}
