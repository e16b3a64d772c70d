// Arrays: their shapes, copies to and from them, and surfaces over them.
#include <hip/hip_runtime.h>

#include <vector>

#include "../kernels/check.h"

using Texels = std::vector<short>;
const hipChannelFormatDesc kFormat = hipCreateChannelDesc<short>();
constexpr size_t kRow = 3 * sizeof(short);

Texels contents(hipArray_t array) {
  Texels texels(6);
  HIP_OK(hipMemcpy2DFromArray(texels.data(), kRow, array, 0, 0, kRow, 2, hipMemcpyDeviceToHost));
  return texels;
}

__global__ void shift(hipSurfaceObject_t to, hipSurfaceObject_t from, hipSurfaceBoundaryMode mode) {
  const int x = threadIdx.x * sizeof(short), y = threadIdx.y;
  short texel;
  surf2Dread(&texel, from, x + sizeof(short), y, mode);
  surf2Dwrite(texel, to, x, y);
}

hipSurfaceObject_t surface_of(hipArray_t array) {
  hipResourceDesc resource{};
  resource.resType = hipResourceTypeArray;
  resource.res.array.array = array;
  hipSurfaceObject_t surface;
  HIP_OK(hipCreateSurfaceObject(&surface, &resource));
  return surface;
}

void refuses(hipChannelFormatDesc format, hipExtent extent, unsigned flags = 0) {
  hipArray_t array;
  CHECK(hipMalloc3DArray(&array, &format, extent, flags) == hipErrorInvalidValue);
}

int main() {
  refuses(kFormat, {0, 1, 1});
  refuses(kFormat, {4, 0, 4});
  refuses(kFormat, {SIZE_MAX, 2, 0});
  refuses(kFormat, {4, 4, 0}, hipArrayLayered);
  refuses(kFormat, {4, 4, 5}, hipArrayCubemap);
  refuses(hipCreateChannelDesc<float3>(), {4, 0, 0});
  refuses(hipCreateChannelDesc(8, 16, 0, 0, hipChannelFormatKindSigned), {4, 0, 0});

  hipArray *a, *b;
  HIP_OK(hipMallocArray(&a, &kFormat, 3, 2, hipArraySurfaceLoadStore));
  HIP_ARRAY_DESCRIPTOR desc;
  HIP_OK(hipArrayGetDescriptor(&desc, a));
  CHECK(desc.Width == 3 && desc.Format == HIP_AD_FORMAT_SIGNED_INT16 && desc.NumChannels == 1);
  HIP_OK(hipArrayCreate(&b, &desc));

  const Texels source{1, 2, 3, 4, 5, 6};
  HIP_OK(hipMemcpy2DToArrayAsync(a, 2, 0, source.data(), kRow, 4, 2, hipMemcpyHostToDevice));
  CHECK(contents(a) == Texels({0, 1, 2, 0, 4, 5}));
  HIP_OK(hipMemcpyToArray(a, 4, 0, &source[4], 4, hipMemcpyHostToDevice));
  CHECK(contents(a) == Texels({0, 1, 5, 6, 4, 5}));
  HIP_OK(hipMemcpy2DArrayToArray(b, 0, 1, a, 2, 0, 4, 1));
  CHECK(contents(b) == Texels({0, 0, 0, 1, 5, 0}));
  CHECK(hipMemcpy2DToArray(a, 4, 0, source.data(), kRow, 4, 1, hipMemcpyDefault) != hipSuccess);
  CHECK(hipMemcpyHtoA(a, 2, source.data(), 12) != hipSuccess);

  const hipSurfaceObject_t from = surface_of(a), to = surface_of(b);
  shift<<<1, dim3(5, 5)>>>(to, from, hipBoundaryModeZero);
  CHECK(contents(b) == Texels({1, 5, 0, 4, 5, 0}));
  shift<<<1, dim3(5, 5)>>>(to, from, hipBoundaryModeClamp);
  CHECK(contents(b) == Texels({1, 5, 5, 4, 5, 5}));
  HIP_OK(hipDestroySurfaceObject(from));
  HIP_OK(hipDestroySurfaceObject(to));
  HIP_OK(hipFreeArray(a));
  HIP_OK(hipArrayDestroy(b));
  CHECK(hipFreeArray(a) == hipErrorInvalidValue);
}
