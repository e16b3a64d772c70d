#include "twice.h"

extern "C" int base();
__managed__ int result;

__global__ void answer(int half) { result = twice(half); }

int main() {
  answer<<<1, 1>>>(base());
  return hipDeviceSynchronize() != hipSuccess || result != 42;
}
