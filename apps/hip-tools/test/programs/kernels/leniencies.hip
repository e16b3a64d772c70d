// What AMD's compiler and headers let a program get away with.
#include <hip/hip_profile.h>

#include "check.h"

extern __shared__ int repeated[];
extern __shared__ int repeated[];

namespace other {
extern __shared__ int repeated[];
}

__global__ __attribute__((amdgpu_flat_work_group_size(1, 64), amdgpu_waves_per_eu(1))) void name(
    int* out) {
  repeated[0] = 5;
  extern __shared__ int local[];
  extern __shared__ int local[];
  *out = std::max({local[0], 1}) + other::repeated[0];
}

int main() {
  HIP_SCOPED_MARKER("main", "test");
  Managed<int> out(1);
  name<<<1, 1, sizeof(std::array<int, 1>)>>>(out);
  FINISH();
  CHECK(out[0] == 10);
}
