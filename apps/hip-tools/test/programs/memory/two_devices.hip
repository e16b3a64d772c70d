// Splits a vector between two devices, and gathers the results with peer copies.
// environment: ROCJS_CPU_DEVICES=3 HIP_VISIBLE_DEVICES=2,0
#include <numeric>
#include <string>
#include <thread>
#include <vector>

#include "../kernels/check.h"

__global__ void scale(int* values, int count, int factor) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < count) values[i] *= factor;
}

__global__ void use_deep_stack(int* pages) {
  volatile char frame[1 << 20];
  for (int at = sizeof frame - 1; at >= 0; at -= 4096) frame[at] = 1;
  for (int at = sizeof frame - 1; at >= 0; at -= 4096) *pages += frame[at];
}

static int current() {
  int device = -1;
  HIP_OK(hipGetDevice(&device));
  return device;
}

static void visible_devices_keep_their_identity() {
  int count = 0;
  HIP_OK(hipGetDeviceCount(&count));
  CHECK(count == 2);
  CHECK(hipSetDevice(2) == hipErrorInvalidDevice && hipGetLastError() == hipErrorInvalidDevice);
  char id[16];
  HIP_OK(hipDeviceGetPCIBusId(id, sizeof id, 0));
  CHECK(std::string(id) == "0000:02:00.0");
  int found = -1;
  HIP_OK(hipDeviceGetByPCIBusId(&found, "0000:00:00.0"));
  CHECK(found == 1);
  hipUUID uuids[2];
  for (int device : {0, 1}) HIP_OK(hipDeviceGetUuid(&uuids[device], device));
  CHECK(memcmp(&uuids[0], &uuids[1], sizeof(hipUUID)) != 0);
}

static void each_thread_has_its_own_device() {
  HIP_OK(hipSetDevice(1));
  std::thread([] { CHECK(current() == 0); }).join();
  CHECK(current() == 1);
  HIP_OK(hipSetDevice(0));
}

static void contexts_nest() {
  hipDevice_t second;
  hipCtx_t context, popped;
  HIP_OK(hipDeviceGet(&second, 1));
  HIP_OK(hipCtxCreate(&context, 0, second));
  CHECK(current() == 1);
  HIP_OK(hipCtxPopCurrent(&popped));
  CHECK(popped == context && current() == 0);
  HIP_OK(hipCtxPushCurrent(context));
  HIP_OK(hipCtxSynchronize());
  HIP_OK(hipCtxDestroy(context));
  CHECK(current() == 0);
}

static void peer_access_is_one_way() {
  int can = -1;
  HIP_OK(hipDeviceCanAccessPeer(&can, 0, 0));
  CHECK(can == 0);
  HIP_OK(hipDeviceCanAccessPeer(&can, 0, 1));
  CHECK(can == 1);
  HIP_OK(hipDeviceEnablePeerAccess(1, 0));
  CHECK(hipDeviceEnablePeerAccess(1, 0) == hipErrorPeerAccessAlreadyEnabled);
  HIP_OK(hipSetDevice(1));
  CHECK(hipDeviceDisablePeerAccess(0) == hipErrorPeerAccessNotEnabled);
  CHECK(hipGetLastError() == hipErrorPeerAccessNotEnabled);
  HIP_OK(hipSetDevice(0));
}

static void the_second_device_obeys_its_stack_limit() {
  HIP_OK(hipSetDevice(1));
  HIP_OK(hipDeviceSetLimit(hipLimitStackSize, 2 << 20));
  Managed<int> pages(1);
  use_deep_stack<<<1, 1>>>(pages);
  FINISH();
  CHECK(pages[0] == 256);
  HIP_OK(hipSetDevice(0));
}

int main() {
  the_second_device_obeys_its_stack_limit();
  visible_devices_keep_their_identity();
  each_thread_has_its_own_device();
  contexts_nest();
  peer_access_is_one_way();

  constexpr int kHalf = 300'001;
  constexpr size_t kBytes = kHalf * sizeof(int);
  std::vector<int> host(2 * kHalf);
  std::iota(host.begin(), host.end(), 0);
  int *whole, *half;
  HIP_OK(hipMalloc(&whole, 2 * kBytes));
  HIP_OK(hipMemcpy(whole, host.data(), 2 * kBytes, hipMemcpyHostToDevice));
  scale<<<kHalf / 256 + 1, 256>>>(whole, kHalf, 2);

  hipStream_t stream;
  HIP_OK(hipSetDevice(1));
  HIP_OK(hipStreamCreate(&stream));
  HIP_OK(hipMalloc(&half, kBytes));
  HIP_OK(hipMemcpyPeerAsync(half, 1, whole + kHalf, 0, kBytes, stream));
  scale<<<kHalf / 256 + 1, 256, 0, stream>>>(half, kHalf, 3);
  HIP_OK(hipSetDevice(0));
  HIP_OK(hipMemcpyPeer(whole + kHalf, 0, half, 1, kBytes));
  HIP_OK(hipMemcpy(host.data(), whole, 2 * kBytes, hipMemcpyDeviceToHost));
  for (int i = 0; i < 2 * kHalf; ++i) CHECK(host[i] == i * (i < kHalf ? 2 : 3));

  // A reset takes one device's memory and settings, and leaves the other's.
  hipPointerAttribute_t attributes;
  HIP_OK(hipDeviceReset());
  CHECK(hipFree(whole) == hipErrorInvalidValue);
  CHECK(hipDeviceDisablePeerAccess(1) == hipErrorPeerAccessNotEnabled);
  HIP_OK(hipPointerGetAttributes(&attributes, half));
  CHECK(attributes.type == hipMemoryTypeDevice && attributes.device == 1);
  HIP_OK(hipFree(half));
  HIP_OK(hipStreamDestroy(stream));
}
