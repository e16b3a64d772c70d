// A buffer that grows in place, a ring whose memory is mapped twice, and shared memory.
#include <unistd.h>

#include <vector>

#include "../kernels/check.h"

__global__ void count_from(int* values, size_t count, int first) {
  for (size_t i = threadIdx.x; i < count; i += blockDim.x) values[i] = first + int(i);
}

static hipMemAllocationProp properties;
static size_t page;

static hipMemGenericAllocationHandle_t create(size_t bytes) {
  hipMemGenericAllocationHandle_t handle;
  HIP_OK(hipMemCreate(&handle, bytes, &properties, 0));
  return handle;
}

static char* reserve(size_t bytes, size_t alignment = 0, void* wish = nullptr) {
  void* addresses;
  HIP_OK(hipMemAddressReserve(&addresses, bytes, alignment, wish, 0));
  return static_cast<char*>(addresses);
}

static void allow(void* start, size_t bytes,
                  hipMemAccessFlags flags = hipMemAccessFlagsProtReadWrite) {
  const hipMemAccessDesc access = {properties.location, flags};
  HIP_OK(hipMemSetAccess(start, bytes, &access, 1));
}

static void growing() {
  // Addresses that have just been given back are known to be free.
  char* base = reserve(2 * page, 1 << 24);
  CHECK(uintptr_t(base) % (1 << 24) == 0);
  HIP_OK(hipMemAddressFree(base, 2 * page));
  for (char* part : {base, base + page}) {
    CHECK(reserve(page, 0, part) == part);
    const auto memory = create(page);
    HIP_OK(hipMemMap(part, page, 0, memory, 0));
    CHECK(hipMemMap(part, page, 0, memory, 0) == hipErrorInvalidValue);
    HIP_OK(hipMemRelease(memory));
    CHECK(hipMemset(part, 0, 1) == hipErrorInvalidValue);
    allow(part, page);
  }
  std::vector<int> host(2 * page / sizeof(int));
  count_from<<<1, 64>>>((int*)base, host.size(), 0);
  HIP_OK(hipMemcpy(host.data(), base, 2 * page, hipMemcpyDeviceToHost));
  for (size_t i = 0; i < host.size(); ++i) CHECK(host[i] == int(i));

  allow(base, page, hipMemAccessFlagsProtRead);
  HIP_OK(hipMemcpy(host.data(), base, 2 * page, hipMemcpyDefault));
  CHECK(hipMemcpy(base, host.data(), 4, hipMemcpyDefault) == hipErrorInvalidValue);
  HIP_OK(hipMemUnmap(base, 2 * page));
  CHECK(hipMemcpy(host.data(), base, 4, hipMemcpyDefault) == hipErrorInvalidValue);
  CHECK(hipMemUnmap(base, page) == hipErrorInvalidValue);
  for (char* part : {base, base + page}) HIP_OK(hipMemAddressFree(part, page));
}

static void ring() {
  char* ring = reserve(2 * page);
  const auto memory = create(page);
  HIP_OK(hipMemMap(ring, page, 0, memory, 0));

  // The second mapping is of the same memory, by way of a file descriptor.
  int file = -1;
  hipMemGenericAllocationHandle_t imported, retained;
  HIP_OK(hipMemExportToShareableHandle(&file, memory, hipMemHandleTypePosixFileDescriptor, 0));
  HIP_OK(hipMemImportFromShareableHandle(&imported, (void*)intptr_t(file),
                                         hipMemHandleTypePosixFileDescriptor));
  close(file);
  HIP_OK(hipMemMap(ring + page, page, 0, imported, 0));
  allow(ring, 2 * page);

  int wrapped[2];
  count_from<<<1, 4>>>((int*)(ring + page) - 2, 4, 10);
  HIP_OK(hipMemcpy(wrapped, ring, sizeof wrapped, hipMemcpyDeviceToHost));
  CHECK(wrapped[0] == 12 && wrapped[1] == 13);

  HIP_OK(hipMemRetainAllocationHandle(&retained, ring + 8));
  CHECK(retained == memory);
  for (auto handle : {memory, retained, imported}) HIP_OK(hipMemRelease(handle));
  CHECK(hipMemRelease(memory) == hipErrorInvalidValue);
  HIP_OK(hipMemUnmap(ring, 2 * page));
  HIP_OK(hipMemAddressFree(ring, 2 * page));
}

int main() {
  int supported = 0;
  HIP_OK(hipDeviceGetAttribute(&supported, hipDeviceAttributeVirtualMemoryManagementSupported, 0));
  CHECK(supported);
  properties.type = hipMemAllocationTypePinned;
  properties.location.type = hipMemLocationTypeDevice;
  properties.requestedHandleTypes = hipMemHandleTypePosixFileDescriptor;
  HIP_OK(hipMemGetAllocationGranularity(&page, &properties, hipMemAllocationGranularityMinimum));
  growing();
  ring();
}
