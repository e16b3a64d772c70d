// Kernels and launches that exist only once macros have expanded, in a header.
#pragma once

#include <hip/hip_runtime.h>

#define KERNEL __global__ void
#define SHARED(type, name) __shared__ type name

#define DEFINE_COUNT(name, operation) \
  KERNEL count_##name(int* out) {     \
    SHARED(int, total);               \
    if (threadIdx.x == 0) total = 0;  \
    __syncthreads();                  \
    operation(&total, 1);             \
    __syncthreads();                  \
    *out = total;                     \
  }
DEFINE_COUNT(add, atomicAdd)
DEFINE_COUNT(subtract, atomicSub)

#define LAUNCH_ON_A_WARP(kernel, ...) kernel<<<1, 32>>>(__VA_ARGS__)

inline void count_from_header(int* out) { return LAUNCH_ON_A_WARP(count_subtract, out); }
