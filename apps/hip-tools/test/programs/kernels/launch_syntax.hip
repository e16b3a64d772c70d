// The many ways to declare a kernel and to launch one.
// also with: clang, no optimization
#include <array>
#include <iostream>
#include <type_traits>

#include "check.h"
#include "launch_syntax.h"

__global__ void store(int* out, int value);  // defined after its use
__global__ void store(float* out, float value) { *out = value; }
extern "C" __global__ void with_c_linkage(int* out) { *out = 3; }
static __global__ void __launch_bounds__(64, 2) bounded(int* __restrict__ const out) { *out = 4; }
__global__ static void with_default(int* out, int value = 5, const char* = nullptr) {
  *out = value;
}
void __global__ nothing(void) {}
__global__ void scale(int out[], int scale, float /* unused */, int (*)[4]) { out[0] *= scale; }
__global__ void is_null(int* out, [[maybe_unused]] const double* pointer) { *out = !pointer; }
__global__ void own_name(char* out) { strcpy(out, __func__); }

__device__ int add(int a, int b) { return a + b; }
__global__ void add(int* out) { *out = add(*out, 100); }

namespace outer::inner {
namespace {
template <typename T, int N = 2>
__global__ void fill(T* out, T value) {
  if (threadIdx.x < N) out[threadIdx.x] = value;
}
}  // namespace
__global__ void declared_here(int* out);
}  // namespace outer::inner
__global__ void outer::inner::declared_here(int* out) { *out = 6; }

template <class T>
__global__ void size_of(int* out) {
  *out = sizeof(T);
}
template <>
__global__ void size_of<void>(int* out) {
  *out = -1;
}
template __global__ void size_of<short>(int*);

template <class T, typename std::enable_if<std::is_integral<T>::value>::type* = nullptr>
__global__ void classify(int* out, T) {
  *out = 'i';
}
template <class T, std::enable_if_t<std::is_floating_point<T>{}, int> = 0, class = std::decay_t<T>>
__global__ void classify(int* out, T) {
  *out = 'f';
}

template <class... Numbers>
__global__ void sum(int* out, Numbers... numbers) {
  *out = (0 + ... + numbers);
}

template <template <class, size_t> class Array, size_t N>
__launch_bounds__(N > 8 ? 128 : 256) __global__ void last(int* out, Array<int, N> values) {
  *out = values[N - 1];
}

template <class Function>
__global__ void apply(int* out, Function function) {
  const auto own = [] { return threadIdx.x; };
  out[own()] = function(own());
}

template <class T>
struct Library {
  static __global__ void constant(T* out) { *out = 7; }
  template <int N>
  static __global__ void later(T* out);
  void (*member)(T*) = constant;
};
template <class T>
template <int N>
__global__ void Library<T>::later(T* out) {
  *out = N;
}

struct alignas(64) Wide {
  int value;
};
__global__ void aligned(int* out, char, Wide wide) {
  *out = reinterpret_cast<uintptr_t>(&wide) % 64 == 0 ? wide.value++ : -1;
}

static inline __device__ __forceinline__ int twice(int x) { return 2 * x; }
__noinline__ __host__ __device__ int thrice(int x) { return 3 * x; }
__device__ int (*chosen)(int) = thrice;
__global__ void call(int* out, int (*function)(int)) { *out = function(twice(*out)); }

__global__ void indices(unsigned* out) {
  const dim3 thread = threadIdx;
  const uint3 block = blockIdx;
  const unsigned rank = (thread.z * blockDim.y + hipThreadIdx_y) * hipBlockDim_x + threadIdx.x;
  const unsigned number = (block.z * gridDim.y + block.y) * hipGridDim_x + hipBlockIdx_x;
  static_assert(std::is_same_v<std::decay_t<decltype(threadIdx.x)>, unsigned>);
  out[number * 30 + rank] += std::max(threadIdx.x, 0U) + 1;
}

template <class T>
struct Printable {};
template <class T>
std::ostream& operator<<(std::ostream& out, Printable<T>) {
  return out;
}

int seen_before_main = [] {
  Managed<int> out(1);
  with_default<<<1, 1>>>(out);
  FINISH();
  return out[0];
}();

template <class T>
void launch_member(T* out) {
  Library<T>::template later<9><<<1, 1>>>(out);
}

int main() {
  Managed<int> out(64);
  const auto result = [&] {
    FINISH();
    return out[0];
  };
  CHECK(seen_before_main == 5);

  const float fraction = 2.9F;
  store<<<1, 1>>>(out, fraction);
  CHECK(result() == 2);
  with_c_linkage<<<dim3(1), dim3{1, 1, 1}, 0, 0>>>(out);
  CHECK(result() == 3);
  if (out[0] == 3)
    ::bounded<<<1, 64>>>(out);
  else
    nothing<<<1, 1>>>();
  CHECK(result() == 4);
  scale<<<(256 >> 8), (1 < 2) ? 1 : 2>>>(out, 3, 0, NULL);
  add<<<1, 1>>>(out);
  CHECK(result() == 112);
  is_null<<<1, 1>>>(out, 0);
  CHECK(result() == 1);

  // clang-format off
  outer::inner::
      fill<int, 3>  // a comment <<< with chevrons
      <<<1,
         8>>>
      (out,
       11);
  CHECK(__LINE__ == __builtin_LINE());
  FINISH();
  CHECK(out.starts_with({11, 11, 11, 0}));
  outer::inner::declared_here << <1, 1 >> > (out);
  // clang-format on
  CHECK(result() == 6);
  CHECK(strlen("k<<<1, 1>>>() __global__") == 24);
  operator<< <int>(std::cout, Printable<int>());

  size_of<std::array<std::array<int, 2>, 3>><<<1, std::integral_constant<int, 1>::value>>>(out);
  CHECK(result() == 24);
  size_of<void><<<1, std::is_void_v<std::decay_t<void>>>>>(out);
  CHECK(result() == -1);
  classify<<<1, 1>>>(out, 1L);
  CHECK(result() == 'i');
  classify<<<1, 1>>>(out, 1.0);
  CHECK(result() == 'f');
  sum<<<1, 1>>>(out, 1, 'a', 2L), add<<<1, 1>>>(out);
  CHECK(result() == 200);
  sum<<<1, 1>>>(out);
  CHECK(result() == 0);
  last<<<1, 1>>>(out, std::array<int, 3>{1, 2, 13});
  CHECK(result() == 13);
  apply<<<1, 3>>>(out, [base = 20] __device__(int i) { return base + i; });
  FINISH();
  CHECK(out.starts_with({20, 21, 22}));

  Library<int> libraries[1];
  libraries[0].member<<<1, 1>>>(out);
  CHECK(result() == 7);
  launch_member<int>(out);
  CHECK(result() == 9);
  for (auto kernel : {with_c_linkage}) (*kernel)<<<1, 1>>>(out);
  CHECK(result() == 3);
  aligned<<<1, 4>>>(out, 'x', {14});
  CHECK(result() == 14);

  int (*function)(int) = nullptr;
  HIP_OK(hipMemcpyFromSymbol(&function, HIP_SYMBOL(chosen), sizeof function));
  call<<<1, 1>>>(out, function);
  CHECK(result() == 84);

  // A launch among the arguments of another keeps its own configuration.
  outer::inner::fill<<<1, 2>>>(out.begin(), (with_c_linkage<<<1, 1>>>(out), result()) + 1);
  FINISH();
  CHECK(out.starts_with({4, 4}));

  hipLaunchKernelGGL(store, 1, 1, 0, 0, out, 15);
  CHECK(result() == 15);
  hipLaunchKernelGGL(nothing, dim3(1), dim3(1), 0, hipStreamDefault);
  hipLaunchKernelGGL(HIP_KERNEL_NAME(outer::inner::fill<int, 1>), 1, 1, 0, nullptr, out, 16);
  CHECK(result() == 16);
  hipLaunchKernelGGL((outer::inner::fill<int, 1>), 1, 1, 0, nullptr, out, 17);
  CHECK(result() == 17);
  hipLaunchKernelGGL(sum, 1, 1, 0, 0, out, 9, 9);
  CHECK(result() == 18);

  LAUNCH_ON_A_WARP(count_add, out);
  CHECK(result() == 32);
  count_from_header(out);
  CHECK(result() == -32);

  Managed<char> name(16);
  own_name<<<1, 1>>>(name);
  FINISH();
  CHECK(strcmp(name, "own_name") == 0);

  Managed<unsigned> visits(24 * 30);
  const dim3 gridDim(2, 3, 4), blockDim(5, 3, 2);
  indices<<<gridDim, blockDim>>>(visits);
  FINISH();
  for (unsigned i = 0; i < 24 * 30; ++i) CHECK(visits[i] == i % 5 + 1);
}

__global__ void store(int* out, int value) { *out = value; }
