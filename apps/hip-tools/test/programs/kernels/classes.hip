// Classes, the heap and newer C++ in kernels, under the strictest warnings.
// flags: -std=c++20 -Wextra -Wshadow -Wconversion -Wpedantic -Werror
// also with: clang
#include <concepts>

#include "check.h"

struct Shape {
  __device__ virtual ~Shape() {}
  __device__ virtual int area() const = 0;
};

class Square final : public Shape {
 public:
  __device__ explicit Square(int side);
  __device__ int area() const override { return side_ * side_ + margin_; }

 private:
  int side_, margin_;
};

__device__ Square::Square(int side) : side_(side), margin_(0) {}

__global__ void create(Shape** shapes) { shapes[threadIdx.x] = new Square(int(threadIdx.x)); }

__global__ void measure(Shape** shapes, int* total) {
  int* scratch = static_cast<int*>(malloc(sizeof(int)));
  *scratch = shapes[threadIdx.x]->area();
  atomicAdd(total, *scratch);
  free(scratch);
  delete shapes[threadIdx.x];
}

struct Tally {
  __device__ Tally() {}
  int count;
};

template <std::integral T, auto Step>
__global__ void count(T* out, decltype(out) copy) {
  __shared__ Tally tally;
  if (threadIdx.x == 0) tally.count = 0;
  __syncthreads();
  switch (threadIdx.x % 2) {
    case 0:
      atomicAdd(&tally.count, Step);
      // falls through
    default:
      atomicAdd(&tally.count, 1);
  }
  __syncthreads();
  if constexpr (Step > 0) *out = *copy = T(tally.count);
}

int main() {
  Managed<Shape*> shapes(10);
  Managed<int> out(3);
  create<<<1, 10>>>(shapes);
  hipLaunchKernelGGL(measure, 1, 10, 0, nullptr, shapes, out);
  count<int, 10><<<1, 8>>>(out.begin() + 1, out.begin() + 2);
  FINISH();
  CHECK(out.starts_with({285, 48, 48}));
}
