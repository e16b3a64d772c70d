// Transposes: directly, through a padded tile, and by shuffles within a warp.
#include "../kernels/check.h"

using Transpose = void (*)(const float*, float*, int, int);

__global__ void direct(const float* in, float* out, int rows, int columns) {
  const int x = hipBlockDim_x * hipBlockIdx_x + hipThreadIdx_x;
  const int y = hipBlockDim_y * hipBlockIdx_y + hipThreadIdx_y;
  if (x < columns && y < rows) out[x * rows + y] = in[y * columns + x];
}

template <int Side>
__global__ void tiled(const float* in, float* out, int rows, int columns) {
  extern __shared__ float tile[][Side + 1];
  int x = blockIdx.x * Side + threadIdx.x, y = blockIdx.y * Side + threadIdx.y;
  if (x < columns && y < rows) tile[threadIdx.y][threadIdx.x] = in[y * columns + x];
  __syncthreads();
  x = blockIdx.y * Side + threadIdx.x, y = blockIdx.x * Side + threadIdx.y;
  if (x < rows && y < columns) out[y * rows + x] = tile[threadIdx.x][threadIdx.y];
}

__global__ void shuffled(const float* in, float* out, int rows, int columns) {
  int x = blockIdx.x * 4 + threadIdx.x, y = blockIdx.y * 4 + threadIdx.y;
  const float own = x < columns && y < rows ? in[y * columns + x] : 0;
  const float mirrored = __shfl(own, threadIdx.x * 4 + threadIdx.y);
  x = blockIdx.y * 4 + threadIdx.x, y = blockIdx.x * 4 + threadIdx.y;
  if (x < rows && y < columns) out[y * rows + x] = mirrored;
}

int main() {
  constexpr int kRows = 53, kColumns = 130;
  const struct {
    Transpose kernel;
    unsigned side;
  } cases[] = {{direct, 7}, {tiled<16>, 16}, {tiled<32>, 32}, {shuffled, 4}};
  Managed<float> in(kRows * kColumns);
  in.randomize(100000);
  for (const auto& one : cases) {
    Managed<float> out(kRows * kColumns);
    const dim3 grid(kColumns / one.side + 1, kRows / one.side + 1);
    one.kernel<<<grid, {one.side, one.side}, one.side*(one.side + 1) * sizeof(float)>>>(
        in, out, kRows, kColumns);
    FINISH();
    for (int i = 0; i < kRows * kColumns; ++i) {
      CHECK(out[i % kColumns * kRows + i / kColumns] == in[i]);
    }
  }
}
