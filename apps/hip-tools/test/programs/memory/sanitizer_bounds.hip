// AddressSanitizer knows exactly where each kind and size of allocation starts and ends.
// flags: -fsanitize=address
#include <sanitizer/asan_interface.h>

#include "../kernels/check.h"

static void check_bounds_and_free(char* block, size_t bytes) {
  CHECK(__asan_region_is_poisoned(block, bytes) == nullptr);
  CHECK(__asan_address_is_poisoned(block - 1) && __asan_address_is_poisoned(block + bytes));
  HIP_OK(hipFree(block));
  CHECK(__asan_address_is_poisoned(block));
}

int main() {
  for (size_t bytes : {1, 1000, 4096, 1 << 20, (4 << 20) + 4}) {
    char *device, *managed, *pinned, *pooled;
    HIP_OK(hipMalloc(&device, bytes));
    HIP_OK(hipMallocManaged(&managed, bytes));
    HIP_OK(hipHostMalloc(&pinned, bytes));
    HIP_OK(hipMallocAsync(&pooled, bytes, nullptr));
    for (char* block : {device, managed, pinned, pooled}) check_bounds_and_free(block, bytes);
  }
}
