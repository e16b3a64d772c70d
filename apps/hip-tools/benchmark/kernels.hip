// Times kernels against what they should cost. Peers take turns, and each figure is a median.
#define CL_TARGET_OPENCL_VERSION 200
#include <CL/cl.h>
#include <hip/hip_runtime.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <thread>
#include <vector>

namespace {

void require(bool condition, const char* what) {
  if (condition) return;
  fprintf(stderr, "failed: %s\n", what);
  exit(EXIT_FAILURE);
}

void finish() {
  require(hipGetLastError() == hipSuccess && hipDeviceSynchronize() == hipSuccess, "a launch");
}

template <class T>
T* allocate(size_t count, T value) {
  T* data = nullptr;
  require(hipMallocManaged(&data, count * sizeof(T)) == hipSuccess, "an allocation");
  std::fill_n(data, count, value);
  return data;
}

int pool_threads() {
  hipDeviceProp_t device;
  require(hipGetDeviceProperties(&device, 0) == hipSuccess, "finding the device");
  return device.multiProcessorCount;
}

using Work = std::function<void()>;

double seconds(const Work& work) {
  std::this_thread::sleep_for(std::chrono::milliseconds(2));  // for the last one's threads to rest
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double median(int rounds, const std::function<double()>& sample) {
  sample();
  std::vector<double> samples(rounds);
  std::generate(samples.begin(), samples.end(), sample);
  std::sort(samples.begin(), samples.end());
  return samples[rounds / 2];
}

__global__ void saxpy(int n, float a, const float* x, float* y) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < n) y[i] = a * x[i] + y[i];
}

void time_saxpy() {
  constexpr int kCount = 1 << 24;
  constexpr int kRounds = 31;
  const float* x = allocate(kCount, 1.0F);
  float* y = allocate(kCount, 0.0F);
  const Work kernel = [&] {
    saxpy<<<kCount / 256, 256>>>(kCount, 2, x, y);
    finish();
  };
  const Work loop = [&, parts = pool_threads()] {
    const auto part = [=](long index) {
      const long end = kCount * (index + 1) / parts;
      for (long i = kCount * index / parts; i < end; ++i) y[i] = 2 * x[i] + y[i];
    };
    std::vector<std::thread> threads;
    for (int index = 1; index < parts; ++index) threads.emplace_back(part, index);
    part(0);
    for (std::thread& thread : threads) thread.join();
  };
  const double ratio = median(kRounds, [&] { return seconds(kernel) / seconds(loop); });
  require(std::count(y, y + kCount, 4.0F * (kRounds + 1)) == kCount, "saxpy's result");
  printf("saxpy, 16M elements: %.2f x the time of a threaded loop\n", ratio);
}

__global__ void barriers(int count) {
  for (int i = 0; i < count; ++i) __syncthreads();
}

__global__ void shuffles(int count, int* out) {
  int value = threadIdx.x;
  for (int i = 0; i < count; ++i) value = __shfl_xor(value, 1);
  out[threadIdx.x] = value;
}

// One block runs on one core, so these are not divided among several.
void time_waiting() {
  constexpr int kCount = 1000;
  int* out = allocate(1024, 0);
  for (int threads : {256, 1024}) {
    const auto nanoseconds = [&](const Work& launch) {
      return 1e9 / kCount / threads *
             median(11, [&] { return seconds([&] { launch(), finish(); }); });
    };
    printf("block of %d: a barrier takes %.1f ns a thread, a shuffle %.1f ns\n", threads,
           nanoseconds([&] { barriers<<<1, threads>>>(kCount); }),
           nanoseconds([&] { shuffles<<<1, threads>>>(kCount, out); }));
  }
}

__global__ void empty() {}

void time_launch() {
  constexpr int kCount = 5000;
  const auto microseconds = [](bool wait_for_each) {
    const Work launches = [&] {
      for (int i = 0; i < kCount; ++i) {
        empty<<<1, 1>>>();
        if (wait_for_each) finish();
      }
      finish();
    };
    return 1e6 / kCount * median(11, [&] { return seconds(launches); });
  };
  printf("empty launch: %.2f us in a queue, %.2f us when each is waited for\n", microseconds(false),
         microseconds(true));
}

// The one text of the tiled product, for both languages.
#define TILED_PRODUCT(SHARED, BARRIER, X, Y, COLUMN, ROW)              \
  {                                                                    \
    SHARED float a_tile[16][16];                                       \
    SHARED float b_tile[16][16];                                       \
    const int x = X;                                                   \
    const int y = Y;                                                   \
    const int column = COLUMN;                                         \
    const int row = ROW;                                               \
    float sum = 0;                                                     \
    for (int start = 0; start < n; start += 16) {                      \
      a_tile[y][x] = a[row * n + start + x];                           \
      b_tile[y][x] = b[(start + y) * n + column];                      \
      BARRIER;                                                         \
      for (int k = 0; k < 16; ++k) sum += a_tile[y][k] * b_tile[k][x]; \
      BARRIER;                                                         \
    }                                                                  \
    c[row * n + column] = sum;                                         \
  }
#define QUOTE(...) #__VA_ARGS__
#define EXPAND_AND_QUOTE(...) QUOTE(__VA_ARGS__)

__global__ void product(const float* a, const float* b, float* c, int n)
    TILED_PRODUCT(__shared__, __syncthreads(), threadIdx.x, threadIdx.y, blockIdx.x * 16 + x,
                  blockIdx.y * 16 + y);

const char* opencl_source =
    "kernel void product(global const float* a, global const float* b, global float* c, int n)"  //
    EXPAND_AND_QUOTE(TILED_PRODUCT(local, barrier(CLK_LOCAL_MEM_FENCE), get_local_id(0),
                                   get_local_id(1), get_global_id(0), get_global_id(1)));

// Returns the work of multiplying the first two matrices into the third on OpenCL's CPU device.
Work opencl_product(const std::vector<float*>& matrices, int n) {
  cl_platform_id platform = nullptr;
  cl_device_id device = nullptr;
  require(clGetPlatformIDs(1, &platform, nullptr) == CL_SUCCESS &&
              clGetDeviceIDs(platform, CL_DEVICE_TYPE_CPU, 1, &device, nullptr) == CL_SUCCESS,
          "finding PoCL (apt install pocl-opencl-icd)");
  char version[256] = "";
  clGetPlatformInfo(platform, CL_PLATFORM_VERSION, sizeof version, version, nullptr);
  printf("peer: %s\n", version);
  cl_context context = clCreateContext(nullptr, 1, &device, nullptr, nullptr, nullptr);
  cl_command_queue queue = clCreateCommandQueueWithProperties(context, device, nullptr, nullptr);
  cl_program program = clCreateProgramWithSource(context, 1, &opencl_source, nullptr, nullptr);
  require(clBuildProgram(program, 0, nullptr, "", nullptr, nullptr) == CL_SUCCESS, "PoCL's build");
  cl_kernel kernel = clCreateKernel(program, "product", nullptr);
  for (cl_uint index = 0; index < 3; ++index) {
    cl_mem buffer = clCreateBuffer(context, CL_MEM_USE_HOST_PTR, sizeof(float) * n * n,
                                   matrices[index], nullptr);
    clSetKernelArg(kernel, index, sizeof buffer, &buffer);
  }
  clSetKernelArg(kernel, 3, sizeof n, &n);
  return [=] {
    const size_t global[] = {size_t(n), size_t(n)};
    const size_t local[] = {16, 16};
    clEnqueueNDRangeKernel(queue, kernel, 2, nullptr, global, local, 0, nullptr, nullptr);
    require(clFinish(queue) == CL_SUCCESS, "PoCL's launch");
  };
}

void time_product() {
  constexpr int kSide = 512;
  constexpr int kCount = kSide * kSide;
  float *a = allocate(kCount, 0.0F), *b = allocate(kCount, 0.0F);
  float *ours = allocate(kCount, -1.0F), *theirs = allocate(kCount, -2.0F);
  for (int i = 0; i < kCount; ++i) a[i] = i % 7, b[i] = i % 5;
  const Work kernel = [&] {
    product<<<dim3(kSide / 16, kSide / 16), dim3(16, 16)>>>(a, b, ours, kSide);
    finish();
  };
  const Work peer = opencl_product({a, b, theirs}, kSide);
  const double ratio = median(9, [&] { return seconds(kernel) / seconds(peer); });
  require(std::equal(ours, ours + kCount, theirs), "the products' agreement");
  printf("tiled matmul, 512 x 512: %.2f x the time of PoCL (%.1f GFLOPS)\n", ratio,
         2e-9 * kCount * kSide / median(5, [&] { return seconds(kernel); }));
}

}  // namespace

int main() {
  printf("threads: %d\n", pool_threads());
  time_saxpy();
  time_waiting();
  time_launch();
  time_product();
}
