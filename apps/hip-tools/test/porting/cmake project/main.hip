#include <hip/hip_runtime.h>

__device__ int twice(int x);
__managed__ int result;

__global__ void answer() { result = twice(HALF); }

int main() {
  answer<<<1, 1>>>();
  return hipDeviceSynchronize() != hipSuccess || result != 42;
}
