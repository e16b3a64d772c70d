// A tiled matrix product, on sizes that are no multiple of the tile.
#include "../kernels/check.h"

namespace linalg {

template <class T>
struct Matrix {
  T* data;
  int rows, columns;

  __host__ __device__ T& operator()(int row, int column) const {
    return data[row * columns + column];
  }
  __device__ T or_zero(int row, int column) const {
    return row < rows && column < columns ? (*this)(row, column) : T(0);
  }
};

template <int Tile, class T>
__global__ __launch_bounds__(Tile* Tile) void multiply(Matrix<T> a, Matrix<T> b, Matrix<T> c) {
  __shared__ T a_tile[Tile][Tile];
  __shared__ T b_tile[Tile][Tile + 1];
  const int x = threadIdx.x, y = threadIdx.y;
  const int row = blockIdx.y * Tile + y, column = blockIdx.x * Tile + x;
  T sum{};
  for (int start = 0; start < a.columns; start += Tile) {
    a_tile[y][x] = a.or_zero(row, start + x);
    b_tile[y][x] = b.or_zero(start + y, column);
    __syncthreads();
#pragma unroll Tile
    for (int k = 0; k < Tile; ++k) sum += a_tile[y][k] * b_tile[k][x];
    __syncthreads();
  }
  if (row < c.rows && column < c.columns) c(row, column) = sum;
}

}  // namespace linalg

template <int Tile, class T>
void check(int m, int n, int k) {
  Managed<T> a_data(m * k), b_data(k * n), c_data(m * n);
  a_data.randomize(10);
  b_data.randomize(10);
  const linalg::Matrix<T> a{a_data, m, k}, b{b_data, k, n}, c{c_data, m, n};
  linalg::multiply<Tile>
      <<<dim3((n + Tile - 1) / Tile, (m + Tile - 1) / Tile), dim3(Tile, Tile)>>>(a, b, c);
  FINISH();
  for (int row = 0; row < m; ++row) {
    for (int column = 0; column < n; ++column) {
      T sum = 0;
      for (int i = 0; i < k; ++i) sum += a(row, i) * b(i, column);
      CHECK(c(row, column) == sum);
    }
  }
}

int main() {
  check<16, float>(70, 45, 100);
  check<32, double>(33, 65, 64);
  check<3, int>(1, 7, 2);
}
