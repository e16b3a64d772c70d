// Kernels for module.test.ts. There is no #include, as is usual for hiprtc.
extern "C" __global__ void saxpy(int n, float a, const float* x, float* y) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < n) y[i] += a * x[i];
}

struct Mixed {
  char tag;
  double value;
};

__global__ void echo(double* out, signed char a, unsigned long long b, short c, bool d, double e,
                     float2 f, Mixed g, unsigned h, const void* nothing) {
  const double values[] = {1. * a, 1. * (b >> 60),           1. * c, 1. * d, e, f.y, g.value,
                           1. * h, 1. * (nothing == nullptr)};
  for (double value : values) *out++ = value;
}

__global__ void shape(int* out) {
  atomicAdd(out, 1);
  out[1] = gridDim.x * 100 + gridDim.y * 10 + gridDim.z;
  out[2] = blockDim.x * 100 + blockDim.y * 10 + blockDim.z;
}

__global__ void __launch_bounds__(64) reverse(int* data) {
  extern __shared__ int staged[];
  __shared__ int last[4];
  staged[threadIdx.x] = data[threadIdx.x];
  last[0] = blockDim.x - 1;
  __syncthreads();
  data[threadIdx.x] = staged[last[0] - threadIdx.x];
}

namespace fill {
__device__ int value = 7;

template <class T, int kTimes>
__global__ void scaled(T* out) {
  *out = value * kTimes * T(1.5);
}
}  // namespace fill

__global__ void mark(int* out) { *out = 1; }
__global__ void mark(float* out) { *out = 2; }

__device__ int total;
__constant__ float weights[2];
__device__ const int primes[] = {2, 3, 5};

// The C library has a function of this name.
extern "C" __global__ void step() { total += weights[0] + weights[1] + primes[0]; }

__global__ void hold(volatile int* gate) {
  while (*gate == 0) {
  }
}

__global__ void insist(int n) { assert(n > 0); }
