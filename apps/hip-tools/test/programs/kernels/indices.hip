// Each type of index gets a loop of its own. All must touch the same elements, and no others.
#include "check.h"

#define INCREMENT(name, Index, Count, first)         \
  __global__ void name(float* values, Count count) { \
    const Index i = first + threadIdx.x;             \
    if (i < count) values[i] += 1;                   \
  }
INCREMENT(by_int, int, int, blockIdx.x* blockDim.x)
INCREMENT(by_unsigned, unsigned, unsigned, blockIdx.x* blockDim.x)
INCREMENT(by_size, size_t, size_t, blockIdx.x* blockDim.x)
INCREMENT(by_wide_product, size_t, size_t, size_t{blockIdx.x} * blockDim.x)

// The last threads of a grid that is too large for an int.
__global__ void beyond_int(float* values, size_t first) {
  const size_t i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i >= first) values[i - first] += 1;
}

int main() {
  constexpr int kCount = 1003;
  Managed<float> values(4096);
  by_int<<<11, 100>>>(values, kCount);
  by_int<<<11, 100>>>(values, -1);
  by_unsigned<<<11, 100>>>(values, kCount);
  by_size<<<11, 100>>>(values, kCount);
  by_wide_product<<<11, 100>>>(values, kCount);
  FINISH();
  for (int i = 0; i < 4096; ++i) CHECK(values[i] == (i < kCount ? 4 : 0));

  Managed<float> last(4097);
  beyond_int<<<(1 << 21) + 1, 1024>>>(last, (size_t{1} << 31) - 3072);
  FINISH();
  for (int i = 0; i <= 4096; ++i) CHECK(last[i] == (i < 4096 ? 1 : 0));
}
