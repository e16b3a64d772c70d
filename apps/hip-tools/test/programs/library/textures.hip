// Texture objects and references: addressing, filtering, formats and each kind of image.
#include <hip/hip_fp16.h>
#include <hip/hip_runtime.h>

#include <numeric>
#include <vector>

#include "../kernels/check.h"

template <class Body>
__global__ void run(Body body) {
  body();
}

template <class Body>
void on_device(Body body) {
  run<<<1, 1>>>(body);
  HIP_OK(hipDeviceSynchronize());
}

template <class T>
void upload(hipArray_t array, std::vector<T> texels) {
  hipExtent extent;
  HIP_OK(hipArrayGetInfo(nullptr, &extent, nullptr, array));
  extent = {extent.width, max(extent.height, 1), max(extent.depth, 1)};
  hipMemcpy3DParms copy{};
  copy.srcPtr = {texels.data(), extent.width * sizeof(T), extent.width, extent.height};
  copy.dstArray = array;
  copy.extent = extent;
  copy.kind = hipMemcpyHostToDevice;
  HIP_OK(hipMemcpy3D(&copy));
}

std::vector<float> counting(int count) {
  std::vector<float> values(count);
  std::iota(values.begin(), values.end(), 0.0f);
  return values;
}

hipTextureDesc modes(hipTextureAddressMode address, hipTextureFilterMode filter, bool normalized) {
  hipTextureDesc desc{{address, address, address}, filter};
  desc.normalizedCoords = normalized;
  desc.borderColor[0] = -8;
  return desc;
}

// The texture outlives its array.
template <class T, class Body>
void with_texture(const std::vector<T>& texels, hipExtent extent, unsigned flags,
                  const hipTextureDesc& desc, Body body) {
  const hipChannelFormatDesc format = hipCreateChannelDesc<T>();
  hipResourceDesc resource{hipResourceTypeArray};
  HIP_OK(hipMalloc3DArray(&resource.res.array.array, &format, extent, flags));
  upload(resource.res.array.array, texels);
  hipTextureObject_t object;
  HIP_OK(hipCreateTextureObject(&object, &resource, &desc, nullptr));
  HIP_OK(hipFreeArray(resource.res.array.array));
  on_device([=] { body(object); });
  HIP_OK(hipDestroyTextureObject(object));
}

// `expected` is texels -4 to 7 of the image {0, 1, 2, 3}.
void addressing(hipTextureAddressMode mode, bool normalized, std::vector<float> expected) {
  const float scale = normalized ? 0.25f : 1;
  for (const hipTextureFilterMode filter : {hipFilterModePoint, hipFilterModeLinear}) {
    with_texture(counting(4), {4, 0, 0}, 0, modes(mode, filter, normalized), [&](auto tex) {
      for (int i = 0; i < 11; ++i) {
        const float next = filter == hipFilterModeLinear ? expected[i + 1] : expected[i];
        CHECK(tex1D<float>(tex, (i - 3.25f) * scale) == 0.75f * expected[i] + 0.25f * next);
      }
      for (const float far : {1e30f, -INFINITY, NAN}) CHECK(fabsf(tex1D<float>(tex, far)) <= 8);
    });
  }
}

// The texels are a linear function of their position, which filtering reproduces.
void shapes() {
  const hipTextureDesc linear = modes(hipAddressModeClamp, hipFilterModeLinear, false);
  with_texture(counting(24), {4, 3, 2}, 0, linear, [](auto tex) {
    CHECK(tex3D<float>(tex, 1.75f, 1, 1.25f) == 1.25f + 4 * 0.5f + 12 * 0.75f);
  });
  with_texture(counting(24), {4, 3, 2}, hipArrayLayered, linear, [](auto tex) {
    CHECK(tex2DLayered<float>(tex, 1.75f, 1, 1) == 15.25f &&
          tex2DLayered<float>(tex, 0, 0, 9) == 12);
  });
  with_texture(counting(8), {4, 0, 2}, hipArrayLayered, linear,
               [](auto tex) { CHECK(tex1DLayered<float>(tex, 2, 1) == 5.5f); });
  with_texture(counting(12), {4, 3, 0}, 0, linear,
               [](auto tex) { CHECK(tex2Dgather<float4>(tex, 2, 1) == float4(5, 6, 2, 1)); });
  const hipTextureDesc cube = modes(hipAddressModeClamp, hipFilterModePoint, true);
  with_texture(counting(48), {2, 2, 12}, hipArrayCubemap | hipArrayLayered, cube, [](auto tex) {
    CHECK(texCubemap<float>(tex, 2, 1, -1) == 1 && texCubemap<float>(tex, -2, -1, -1) == 6);
    CHECK(texCubemap<float>(tex, 1, 2, 1) == 11 && texCubemap<float>(tex, 1, -2, 1) == 13);
    CHECK(texCubemap<float>(tex, 1, 1, 2) == 17 &&
          texCubemapLayered<float>(tex, 1, 1, -2, 1) == 44);
  });
}

void formats() {
  hipTextureDesc desc{};
  const std::vector<char4> bytes{{-128, -127, 0, 127}};
  with_texture(bytes, {1, 0, 0}, 0, desc,
               [](auto tex) { CHECK(tex1D<int4>(tex, 0) == int4(-128, -127, 0, 127)); });
  with_texture(std::vector<half2>{{0.5f, -3}}, {1, 0, 0}, 0, desc,
               [](auto tex) { CHECK(tex1D<float2>(tex, 0) == float2(0.5f, -3)); });
  desc.readMode = hipReadModeNormalizedFloat;
  with_texture(bytes, {1, 0, 0}, 0, desc,
               [](auto tex) { CHECK(tex1D<float4>(tex, 0) == float4(-1, -1, 0, 1)); });
  desc.filterMode = hipFilterModeLinear;
  with_texture(std::vector<unsigned short>{0, 65535}, {2, 0, 0}, 0, desc,
               [](auto tex) { CHECK(tex1D<float>(tex, 0.75f) == 0.25f); });
}

void mipmaps() {
  const hipChannelFormatDesc format = hipCreateChannelDesc<float>();
  hipResourceDesc resource{hipResourceTypeMipmappedArray};
  hipMipmappedArray_t& mipmap = resource.res.mipmap.mipmap;
  HIP_OK(hipMallocMipmappedArray(&mipmap, &format, {4, 2, 0}, 9));
  hipArray_t array;
  for (int level = 0; level < 3; ++level) {
    HIP_OK(hipGetMipmappedArrayLevel(&array, mipmap, level));
    upload(array, std::vector<float>(8, 10.0f * level));
  }
  CHECK(hipFreeArray(array) == hipErrorInvalidValue);
  CHECK(hipGetMipmappedArrayLevel(&array, mipmap, 3) == hipErrorInvalidValue);
  hipTextureDesc desc = modes(hipAddressModeWrap, hipFilterModePoint, true);
  desc.mipmapFilterMode = hipFilterModeLinear;
  desc.maxMipmapLevelClamp = 99;
  hipTextureObject_t tex;
  HIP_OK(hipCreateTextureObject(&tex, &resource, &desc, nullptr));
  on_device([=] {
    CHECK(tex2D<float>(tex, 0, 0) == 0 && tex2DLod<float>(tex, 0, 0, 1.25f) == 12.5f);
    CHECK(tex2DLod<float>(tex, 0, 0, 7) == 20);
    CHECK(tex2DGrad<float>(tex, 0, 0, float2(0.5f, 0), float2(0, 0.5f)) == 10);
  });
  HIP_OK(hipDestroyTextureObject(tex));
  HIP_OK(hipFreeMipmappedArray(mipmap));
}

texture<float, 2, hipReadModeElementType> image;
texture<int> words;

void plain_memory() {
  float* memory;
  HIP_OK(hipMalloc(&memory, 48));
  HIP_OK(hipMemcpy(memory, counting(12).data(), 48, hipMemcpyHostToDevice));
  hipResourceDesc resource{hipResourceTypeLinear};
  resource.res.linear = {memory, hipCreateChannelDesc<float2>(), 48};
  hipTextureDesc desc{};
  hipTextureObject_t tex;
  HIP_OK(hipCreateTextureObject(&tex, &resource, &desc, nullptr));
  on_device([=] {
    CHECK(tex1Dfetch<float2>(tex, 5) == float2(10, 11) && tex1Dfetch<float2>(tex, 6) == 0);
  });
  HIP_OK(hipDestroyTextureObject(tex));
  CHECK(hipDestroyTextureObject(tex) == hipErrorInvalidValue);
  resource.res.linear.sizeInBytes = 56;
  CHECK(hipCreateTextureObject(&tex, &resource, &desc, nullptr) == hipErrorInvalidValue);

  HIP_RESOURCE_DESC rows{HIP_RESOURCE_TYPE_PITCH2D};
  rows.res.pitch2D = {memory, HIP_AD_FORMAT_FLOAT, 1, 2, 2, 16};
  const HIP_TEXTURE_DESC wrapping{{}, HIP_TR_FILTER_MODE_LINEAR, HIP_TRSF_NORMALIZED_COORDINATES};
  HIP_OK(hipTexObjectCreate(&tex, &rows, &wrapping, nullptr));
  on_device([=] { CHECK(tex2D<float>(tex, 1.5f, 0.75f) == 4.5f); });
  HIP_OK(hipTexObjectDestroy(tex));

  HIP_OK(hipBindTexture2D(nullptr, image, memory, 3, 3, 16));
  HIP_OK(hipBindTexture(nullptr, words, memory + 1));
  on_device([] { CHECK(tex2D(image, 7, 2) == 10 && tex1Dfetch(words, 10) == __float_as_int(11)); });
  HIP_OK(hipTexRefSetFilterMode(&image, hipFilterModeLinear));
  HIP_OK(hipUnbindTexture(words));
  on_device([] { CHECK(tex2D(image, 1, 1) == 2.5f && tex1Dfetch(words, 1) == 0); });
  words.filterMode = hipFilterModeLinear;
  CHECK(hipBindTexture2D(nullptr, words, memory, 3, 3, 16) == hipErrorInvalidValue);
  HIP_OK(hipUnbindTexture(image));
  HIP_OK(hipFree(memory));
}

int main() {
  addressing(hipAddressModeClamp, false, {0, 0, 0, 0, 0, 1, 2, 3, 3, 3, 3, 3});
  addressing(hipAddressModeWrap, false, {0, 0, 0, 0, 0, 1, 2, 3, 3, 3, 3, 3});
  addressing(hipAddressModeWrap, true, {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3});
  addressing(hipAddressModeMirror, true, {3, 2, 1, 0, 0, 1, 2, 3, 3, 2, 1, 0});
  addressing(hipAddressModeBorder, true, {-8, -8, -8, -8, 0, 1, 2, 3, -8, -8, -8, -8});
  shapes();
  formats();
  mipmaps();
  plain_memory();
}
