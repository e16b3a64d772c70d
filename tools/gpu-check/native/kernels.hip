// The kernels that the checks compile on each platform, with -DFACTOR=3.
#include <hip/hip_runtime.h>

__device__ int counter;

__global__ void saxpy(int n, float a, const float* x, float* y) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < n) y[i] += a * x[i];
}

// Its name says nothing of its parameters, whose sizes need padding between them.
extern "C" __global__ void mixed(char small, double* out, short middle, double large) {
  out[threadIdx.x] = small + middle + large + counter;
}

template <class T>
__global__ void scale(T* x) {
  x[threadIdx.x] *= FACTOR;
}

template __global__ void scale<double>(double*);
