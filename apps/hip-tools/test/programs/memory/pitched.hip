// Two- and three-dimensional memory, against the same boxes moved by plain loops.
// also with: sanitizer
#include <numeric>
#include <vector>

#include "../kernels/check.h"

__global__ void number_rows(float* image, size_t pitch, int width, int height) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x < width && y < height) ((float*)((char*)image + y * pitch))[x] = 1000 * y + x;
}

// Large enough for the pool to share, with pieces that start in the middle of rows.
static void rows() {
  constexpr int kWidth = 999, kHeight = 1201;
  constexpr size_t kRow = kWidth * sizeof(float);
  float* image;
  size_t pitch;
  HIP_OK(hipMallocPitch(&image, &pitch, kRow, kHeight));
  CHECK(pitch == 4096);
  number_rows<<<dim3(kWidth / 16 + 1, kHeight / 16 + 1), dim3(16, 16)>>>(image, pitch, kWidth,
                                                                         kHeight);
  HIP_OK(hipMemset2DAsync((char*)image + 2 * pitch + 4, pitch, 0, 8, 3));
  std::vector<float> host(kWidth * kHeight, -1);
  HIP_OK(hipMemcpy2D(host.data(), kRow, image, pitch, kRow, kHeight, hipMemcpyDeviceToHost));
  for (int y = 0; y < kHeight; ++y) {
    for (int x = 0; x < kWidth; ++x) {
      const bool cleared = y >= 2 && y < 5 && x >= 1 && x < 3;
      CHECK(host[y * kWidth + x] == (cleared ? 0 : 1000 * y + x));
    }
  }

  float corner[2][2];
  hip_Memcpy2D described = {};
  described.srcMemoryType = hipMemoryTypeDevice;
  described.srcDevice = image;
  described.srcPitch = pitch;
  described.srcXInBytes = 7 * sizeof(float);
  described.srcY = 9;
  described.dstMemoryType = hipMemoryTypeHost;
  described.dstHost = corner;
  described.dstPitch = described.WidthInBytes = sizeof corner[0];
  described.Height = 2;
  HIP_OK(hipMemcpyParam2D(&described));
  CHECK(corner[0][0] == 9007 && corner[1][1] == 10008);

  CHECK(hipMemcpy2D(host.data(), 4, image, pitch, 8, 2, hipMemcpyDefault) ==
        hipErrorInvalidPitchValue);
  CHECK(hipMemset2D(image, pitch, 0, kRow, kHeight + 1) == hipErrorInvalidValue);
  CHECK(hipMemset2D(image, SIZE_MAX / 2 + 1, 0, 1, 3) == hipErrorInvalidValue);
  HIP_OK(hipFree(image));
  CHECK(hipMallocPitch(&image, &pitch, SIZE_MAX - 1, 1) == hipErrorOutOfMemory);
}

static void boxes() {
  constexpr int kX = 11, kY = 7, kZ = 5;
  unsigned char source[kZ][kY][kX], result[kZ][kY][kX];
  unsigned char* first = reinterpret_cast<unsigned char*>(source);
  std::iota(first, first + sizeof source, 0);
  const hipExtent all = make_hipExtent(kX, kY, kZ);
  hipPitchedPtr volume;
  HIP_OK(hipMalloc3D(&volume, all));
  HIP_OK(hipMemset3D(volume, 0xAB, all));

  hipMemcpy3DParms in = {};
  in.srcPtr = make_hipPitchedPtr(source, kX, kX, kY);
  in.srcPos = make_hipPos(1, 2, 0);
  in.dstPtr = volume;
  in.dstPos = make_hipPos(5, 1, 2);
  in.extent = make_hipExtent(6, 4, 3);
  in.kind = hipMemcpyHostToDevice;
  HIP_OK(hipMemcpy3DAsync(&in));

  HIP_MEMCPY3D out = {};
  out.srcMemoryType = hipMemoryTypeDevice;
  out.srcDevice = volume.ptr;
  out.srcPitch = volume.pitch;
  out.dstMemoryType = hipMemoryTypeHost;
  out.dstHost = result;
  out.dstPitch = out.WidthInBytes = kX;
  out.srcHeight = out.dstHeight = out.Height = kY;
  out.Depth = kZ;
  HIP_OK(hipDrvMemcpy3D(&out));
  for (int z = 0; z < kZ; ++z) {
    for (int y = 0; y < kY; ++y) {
      for (int x = 0; x < kX; ++x) {
        const bool inside = x >= 5 && y >= 1 && y < 5 && z >= 2;
        CHECK(result[z][y][x] == (inside ? source[z - 2][y + 1][x - 4] : 0xAB));
      }
    }
  }

  for (const hipPos outside :
       {make_hipPos(0, 0, 3), make_hipPos(0, 4, 0), make_hipPos(0, 0, SIZE_MAX)}) {
    in.dstPos = outside;
    CHECK(hipMemcpy3D(&in) == hipErrorInvalidValue);
  }
  HIP_OK(hipFree(volume.ptr));
}

int main() {
  rows();
  boxes();
}
