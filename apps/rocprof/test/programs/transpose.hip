// Transposes a 1024 x 1024 matrix twice, in workgroups of 4 x 4.
#include <hip/hip_runtime.h>
#include <roctracer/roctracer_ext.h>
#include <roctx.h>

#include <cstdio>
#include <numeric>
#include <vector>

constexpr int kWidth = 1024;
constexpr int kSide = 4;

__global__ void matrixTranspose(float* out, const float* in, int width) {
  const int x = blockDim.x * blockIdx.x + threadIdx.x;
  const int y = blockDim.y * blockIdx.y + threadIdx.y;
  out[y * width + x] = in[x * width + y];
}

int main() {
  std::vector<float> matrix(kWidth * kWidth);
  std::iota(matrix.begin(), matrix.end(), 0.0F);
  const size_t bytes = matrix.size() * sizeof(float);
  float* in = nullptr;
  float* out = nullptr;
  hipMalloc(&in, bytes);
  hipMalloc(&out, bytes);
  hipMemcpy(in, matrix.data(), bytes, hipMemcpyHostToDevice);

  const dim3 grid(kWidth / kSide, kWidth / kSide);
  const dim3 block(kSide, kSide);
  roctxRangePush("launches");
  matrixTranspose<<<grid, block>>>(out, in, kWidth);
  hipLaunchKernelGGL(matrixTranspose, grid, block, 256, 0, out, in, kWidth);
  roctxRangePop();
  hipDeviceSynchronize();

  roctracer_start();
  hipMemcpy(matrix.data(), out, bytes, hipMemcpyDeviceToHost);
  std::puts(matrix[1] == kWidth ? "transposed" : "wrong");
}
