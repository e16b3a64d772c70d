// __shared__, __constant__, __device__ and __managed__ variables.
// also with: clang, sanitizer
#include "check.h"

struct Affine {
  float slope, offset;
};

__constant__ float weights[4];
__device__ __constant__ Affine line = {2, 1};
static __device__ int counter = 10, other[2] = {1, 2};
__device__ int* target;
__device__ const int fixed = 42;
__managed__ int both_sides;
namespace tables {
__device__ double grid[2][3];
}

__global__ void use_symbols() {
  target[threadIdx.x] = int(weights[threadIdx.x] * line.slope + line.offset);
  atomicAdd(&counter, other[1]);
  atomicAdd(&both_sides, 1);
  tables::grid[1][2] = fixed;
}

void check_symbols() {
  Managed<int> out(4);
  const float values[] = {1, 2, 3, 4};
  int* pointer = out;
  HIP_OK(hipMemcpyToSymbol(weights, values, sizeof values));
  HIP_OK(hipMemcpyToSymbolAsync(HIP_SYMBOL(weights), values, 4, 12, hipMemcpyHostToDevice, 0));
  HIP_OK(hipMemcpyToSymbol(target, &pointer, sizeof pointer));
  both_sides = 100;
  use_symbols<<<1, 4>>>();
  FINISH();
  CHECK(out.starts_with({3, 5, 7, 3}));
  CHECK(both_sides == 104);

  int count = 0;
  HIP_OK(hipMemcpyFromSymbol(&count, counter, sizeof count));
  CHECK(count == 18);
  HIP_OK(hipMemcpyFromSymbol(&count, (const void*)&other, sizeof count, sizeof(int)));
  CHECK(count == 2);

  size_t bytes = 0;
  double* address = nullptr;
  double corner = 0;
  HIP_OK(hipGetSymbolSize(&bytes, HIP_SYMBOL(tables::grid)));
  HIP_OK(hipGetSymbolAddress((void**)&address, tables::grid));
  HIP_OK(hipMemcpy(&corner, address + 5, sizeof corner, hipMemcpyDeviceToHost));
  CHECK(bytes == 48 && corner == 42);

  CHECK(hipMemcpyToSymbol(weights, values, 16, 4) == hipErrorInvalidValue);
  CHECK(hipMemcpyToSymbol(fixed, &count, 4) == hipErrorInvalidValue);
  CHECK(hipMemcpyToSymbol(count, values, 4) == hipErrorInvalidSymbol);
  CHECK(hipMemcpyToSymbol(weights, values, 4, 0, hipMemcpyDeviceToHost) ==
        hipErrorInvalidMemcpyDirection);
  CHECK(hipGetLastError() != hipSuccess);
}

extern __shared__ unsigned char bytes_at_namespace_scope[];

template <class T>
struct SharedMemory {
  __device__ operator T*() const {
    extern __shared__ __align__(sizeof(T)) unsigned char raw[];
    return reinterpret_cast<T*>(raw);
  }
};

template <class T>
__global__ void reverse(T* data) {
  extern __shared__ T staged[];
  HIP_DYNAMIC_SHARED(double, alias)
  T* through_struct = SharedMemory<T>();
  assert((void*)alias == staged && (void*)bytes_at_namespace_scope == staged);
  data += blockIdx.x * blockDim.x;
  staged[threadIdx.x] = data[threadIdx.x];
  __syncthreads();
  data[threadIdx.x] = through_struct[blockDim.x - 1 - threadIdx.x];
}

template <class T>
void check_reverse() {
  Managed<T> data(50 * 100);
  for (int i = 0; i < 5000; ++i) data[i] = T(i);
  reverse<T><<<50, 100, 100 * sizeof(T)>>>(data);
  FINISH();
  for (int i = 0; i < 5000; ++i) CHECK(data[i] == T(i / 100 * 100 + 99 - i % 100));
}

__device__ int from_first_thread(int value) {
  static __shared__ int slot;
  if (threadIdx.x == 0) slot = value;
  __syncthreads();
  return slot;
}

template <int N>
__global__ void declarations(int* out) {
  __shared__ int first[N], second[N][2];
  __shared__ alignas(32) volatile short flag;
  __shared__ union {
    float4 vector;
    float parts[4];
  } storage;
  if (threadIdx.x == 0) {
    flag = 1;
    storage.vector = make_float4(1, 2, 3, 4);
  }
  first[threadIdx.x] = blockIdx.x;
  second[threadIdx.x][1] = threadIdx.x;
  const int base = from_first_thread(1000 * blockIdx.x);
  out[blockIdx.x * N + threadIdx.x] =
      base + first[0] + second[N - 1 - threadIdx.x][1] + flag + int(storage.parts[3]);
}

int main() {
  check_symbols();
  check_reverse<short>();
  check_reverse<double>();

  Managed<int> out(40 * 8);
  declarations<8><<<40, 8>>>(out);
  FINISH();
  for (int i = 0; i < 320; ++i) CHECK(out[i] == 1001 * (i / 8) + 7 - i % 8 + 5);
  hipFuncAttributes attributes;
  HIP_OK(hipFuncGetAttributes(&attributes, declarations<8>));
  CHECK(attributes.sharedSizeBytes == 32 + 64 + 2 + 16);
}
