// Pageable, pinned, registered and managed memory, and what the runtime says of each.
#include <vector>

#include "../streams/gate.h"

__managed__ int shared_counter;
__device__ int table[4];

__global__ void add(int* values, int amount) { values[threadIdx.x] += amount; }

static hipPointerAttribute_t describe(const void* pointer) {
  hipPointerAttribute_t attributes;
  HIP_OK(hipPointerGetAttributes(&attributes, pointer));
  return attributes;
}

static void only_pinned_copies_are_left_to_the_stream() {
  hipStream_t stream;
  int *device, *pinned;
  std::vector<int> source{5}, registered{0}, pageable{0};
  HIP_OK(hipStreamCreate(&stream));
  HIP_OK(hipMalloc(&device, sizeof(int)));
  HIP_OK(hipHostAlloc(&pinned, sizeof(int), hipHostAllocPortable));
  HIP_OK(hipHostRegister(registered.data(), sizeof(int), hipHostRegisterDefault));

  Gate gate(stream);
  HIP_OK(hipMemcpyHtoDAsync(device, source.data(), sizeof(int), stream));
  source[0] = -1;
  HIP_OK(hipMemcpyDtoHAsync(pinned, device, sizeof(int), stream));
  HIP_OK(hipMemcpyDtoHAsync(registered.data(), device, sizeof(int), stream));
  add<<<1, 1, 0, stream>>>(device, 1);
  CHECK(*pinned == 0 && registered[0] == 0);
  gate.open();
  HIP_OK(hipMemcpyDtoHAsync(pageable.data(), device, sizeof(int), stream));
  CHECK(pageable[0] == 6 && *pinned == 5 && registered[0] == 5);

  // The pointers decide, whatever direction is named.
  HIP_OK(hipMemcpy(source.data(), device, sizeof(int), hipMemcpyHostToDevice));
  CHECK(source[0] == 6);

  unsigned flags;
  HIP_OK(hipHostGetFlags(&flags, pinned));
  CHECK(flags == hipHostAllocPortable);
  CHECK(describe(pinned).type == hipMemoryTypeHost && describe(device).hostPointer == nullptr);
  HIP_OK(hipHostUnregister(registered.data()));
  HIP_OK(hipFreeHost(pinned));
  HIP_OK(hipFree(device));
  HIP_OK(hipStreamDestroy(stream));
}

static void kernels_use_registered_memory_in_place() {
  std::vector<int> values(64, 1);
  int* middle = &values[16];
  int* mapped;
  CHECK(hipHostGetDevicePointer(&mapped, middle, 0) == hipErrorInvalidValue);
  HIP_OK(hipHostRegister(middle, 32 * sizeof(int), hipHostRegisterMapped));
  CHECK(hipHostRegister(&values[0], 17 * sizeof(int), 0) == hipErrorHostMemoryAlreadyRegistered);
  CHECK(hipFree(middle) == hipErrorInvalidValue);
  HIP_OK(hipHostGetDevicePointer(&mapped, middle, 0));
  add<<<1, 32>>>(mapped, 2);
  HIP_OK(hipHostUnregister(middle));
  CHECK(values[15] == 1 && values[16] == 3 && values[47] == 3 && values[48] == 1);
  CHECK(hipHostUnregister(middle) == hipErrorHostMemoryNotRegistered);
  CHECK(describe(middle).type == hipMemoryTypeUnregistered);
}

static int range_attribute(hipMemRangeAttribute attribute, const void* start, size_t bytes) {
  int value = 77;
  HIP_OK(hipMemRangeGetAttribute(&value, sizeof value, attribute, start, bytes));
  return value;
}

static void advice_is_kept_for_each_page() {
  constexpr size_t kPage = 4096;
  Managed<char> memory(3 * kPage);
  CHECK(describe(memory + 1).type == hipMemoryTypeManaged && describe(memory).isManaged);
  HIP_OK(hipMemAdvise(memory + kPage, 1, hipMemAdviseSetReadMostly, 0));
  CHECK(range_attribute(hipMemRangeAttributeReadMostly, memory + kPage, kPage) == 1);
  CHECK(range_attribute(hipMemRangeAttributeReadMostly, memory + kPage, kPage + 1) == 0);

  HIP_OK(hipMemPrefetchAsync(memory, 3 * kPage, 0));
  HIP_OK(hipMemPrefetchAsync(memory, kPage, hipCpuDeviceId));
  const auto last = hipMemRangeAttributeLastPrefetchLocation;
  CHECK(range_attribute(last, memory, 1) == hipCpuDeviceId);
  CHECK(range_attribute(last, memory + kPage, 2 * kPage) == 0);
  CHECK(range_attribute(last, memory, 3 * kPage) == hipInvalidDeviceId);
  CHECK(hipMemPrefetchAsync(memory, 3 * kPage + 1, 0) == hipErrorInvalidValue);
  CHECK(hipMemAdvise(memory, 1, hipMemAdviseSetAccessedBy, 1) == hipErrorInvalidDevice);

  void* base;
  size_t bytes;
  HIP_OK(hipMemGetAddressRange(&base, &bytes, memory + 100));
  CHECK(base == memory.begin() && bytes == 3 * kPage);
}

static void variables_are_device_memory() {
  int* address;
  int copy[4];
  HIP_OK(hipGetSymbolAddress((void**)&address, HIP_SYMBOL(table)));
  HIP_OK(hipMemsetD32(address, 9, 4));
  HIP_OK(hipMemcpyDtoH(copy, address, sizeof copy));
  CHECK(copy[0] == 9 && copy[3] == 9);
  CHECK(describe(address + 1).type == hipMemoryTypeDevice);
  CHECK(describe(&shared_counter).isManaged);
  HIP_OK(hipMemPrefetchAsync(&shared_counter, sizeof(int), 0));
}

int main() {
  only_pinned_copies_are_left_to_the_stream();
  kernels_use_registered_memory_in_place();
  advice_is_kept_for_each_page();
  variables_are_device_memory();
}
