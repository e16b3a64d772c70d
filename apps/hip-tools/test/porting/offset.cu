// A module for driver.cu.
__device__ int amount;

extern "C" __global__ void offset(int* values) { values[threadIdx.x] += amount; }

extern texture<int, 2> table;

extern "C" __global__ void look_up() { amount = tex2D(table, 1, 1) + tex2D(table, 5, 0); }
