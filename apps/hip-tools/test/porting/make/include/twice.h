__device__ int twice(int x);
