/* With every device hidden, the count is 0 and nothing else works. */
// environment: HIP_VISIBLE_DEVICES=-1
#include <hip/hip_runtime_api.h>

int main(void) {
  int count = -1;
  void* memory = NULL;
  const int counted = hipGetDeviceCount(&count) == hipErrorNoDevice && count == 0;
  return counted && hipMalloc(&memory, 1) == hipErrorNoDevice ? 0 : 1;
}
