// A module for driver.cu.
__device__ int amount;

extern "C" __global__ void offset(int* values) { values[threadIdx.x] += amount; }
