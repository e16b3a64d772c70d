// A 3 by 3 stencil with a halo in shared memory and weights in constant memory, on pitched rows.
#include <utility>
#include <vector>

#include "../kernels/check.h"

enum { kWidth = 75, kHeight = 41, kTileX = 16, kTileY = 8, kSteps = 4 };

__constant__ int weights[3][3];

__host__ __device__ inline int wrap(int i, int size) { return (i + size) % size; }

__global__ void step(const int* in, int* out, size_t pitch) {
  __shared__ int tile[kTileY + 2][kTileX + 2];
  const int2 corner = make_int2(blockIdx.x * kTileX, blockIdx.y * kTileY);
  for (int y = threadIdx.y; y < kTileY + 2; y += blockDim.y) {
    for (int x = threadIdx.x; x < kTileX + 2; x += blockDim.x) {
      tile[y][x] = in[wrap(corner.y + y - 1, kHeight) * pitch + wrap(corner.x + x - 1, kWidth)];
    }
  }
  __syncthreads();
  const int x = corner.x + threadIdx.x, y = corner.y + threadIdx.y;
  if (x >= kWidth || y >= kHeight) return;
  int sum = 0;
  for (int i = 0; i < 9; ++i) {
    sum += weights[i / 3][i % 3] * tile[threadIdx.y + i / 3][threadIdx.x + i % 3];
  }
  out[y * pitch + x] = sum;
}

int main() {
  const int host_weights[3][3] = {{1, 2, 0}, {-1, 3, 1}, {0, -2, 4}};
  HIP_OK(hipMemcpyToSymbol(HIP_SYMBOL(weights), host_weights, sizeof host_weights));
  std::vector<int> field(kWidth * kHeight), next(field.size());
  for (size_t i = 0; i < field.size(); ++i) field[i] = i * i % 17;

  constexpr size_t kRow = kWidth * sizeof(int);
  int *in, *out;
  size_t pitch;
  HIP_OK(hipMallocPitch((void**)&in, &pitch, kRow, kHeight));
  HIP_OK(hipMallocPitch((void**)&out, &pitch, kRow, kHeight));
  HIP_OK(hipMemcpy2D(in, pitch, field.data(), kRow, kRow, kHeight, hipMemcpyHostToDevice));
  for (int round = 0; round < kSteps; ++round) {
    ::step<<<dim3(kWidth / kTileX + 1, kHeight / kTileY + 1), dim3(kTileX, kTileY)>>>(
        in, out, pitch / sizeof(int));
    std::swap(in, out);
    for (int at = 0; at < kWidth * kHeight; ++at) {
      next[at] = 0;
      for (int i = 0; i < 9; ++i) {
        const int y = wrap(at / kWidth + i / 3 - 1, kHeight);
        const int x = wrap(at % kWidth + i % 3 - 1, kWidth);
        next[at] += host_weights[i / 3][i % 3] * field[y * kWidth + x];
      }
    }
    field.swap(next);
  }
  HIP_OK(hipMemcpy2D(next.data(), kRow, in, pitch, kRow, kHeight, hipMemcpyDeviceToHost));
  CHECK(next == field);
  HIP_OK(hipFree(in));
  HIP_OK(hipFree(out));
}
