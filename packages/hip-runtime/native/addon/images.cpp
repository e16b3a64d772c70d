// Arrays, textures and surfaces: the ImageDriver of src/image/image-driver.ts. Its copies are in
// host_memory.cpp.
#include <rocjs/limits.hpp>

#include "forward.hpp"

namespace rocjs::addon {
namespace {

Napi::Value item(const Napi::Value& list, uint32_t index) {
  return list.As<Napi::Array>().Get(index);
}

float real(const Napi::Value& value) { return value.As<Napi::Number>().FloatValue(); }

hipChannelFormatDesc channel_desc(const Napi::Value& format) {
  const int bits = argument<int>(item(format, 1));
  const int channels = argument<int>(item(format, 2));
  const int upper = channels == 4 ? bits : 0;
  return {bits, channels > 1 ? bits : 0, upper, upper,
          argument<hipChannelFormatKind>(item(format, 0))};
}

hipExtent extent_of(const Napi::Value& shape) {
  return {size(item(shape, 0)), size(item(shape, 1)), size(item(shape, 2))};
}

hipResourceDesc resource_desc(const Napi::Value& value) {
  const auto fields = value.As<Napi::Object>();
  void* handle = pointer<void*>(fields.Get("handle"));
  const hipChannelFormatDesc desc = channel_desc(fields.Get("format"));
  const size_t pitch = size(fields.Get("pitch"));
  hipResourceDesc resource{argument<hipResourceType>(fields.Get("resType")), {}};
  switch (resource.resType) {
    case hipResourceTypeArray:
      resource.res.array = {static_cast<hipArray_t>(handle)};
      break;
    case hipResourceTypeMipmappedArray:
      resource.res.mipmap = {static_cast<hipMipmappedArray_t>(handle)};
      break;
    case hipResourceTypeLinear:
      resource.res.linear = {handle, desc, pitch};
      break;
    case hipResourceTypePitch2D:
      resource.res.pitch2D = {handle, desc, size(fields.Get("width")), size(fields.Get("height")),
                              pitch};
      break;
  }
  return resource;
}

hipTextureDesc texture_desc(const Napi::Value& value) {
  const auto fields = value.As<Napi::Object>();
  hipTextureDesc desc{};
  for (uint32_t axis = 0; axis < 3; ++axis) {
    desc.addressMode[axis] = argument<hipTextureAddressMode>(item(fields.Get("addressMode"), axis));
  }
  for (uint32_t channel = 0; channel < 4; ++channel) {
    desc.borderColor[channel] = real(item(fields.Get("borderColor"), channel));
  }
  desc.filterMode = argument<hipTextureFilterMode>(fields.Get("filterMode"));
  desc.readMode = argument<hipTextureReadMode>(fields.Get("readMode"));
  desc.normalizedCoords = fields.Get("normalizedCoords").ToBoolean().Value();
  desc.mipmapFilterMode = argument<hipTextureFilterMode>(fields.Get("mipmapFilterMode"));
  desc.mipmapLevelBias = real(fields.Get("mipmapLevelBias"));
  desc.minMipmapLevelClamp = real(fields.Get("minMipmapLevelClamp"));
  desc.maxMipmapLevelClamp = real(fields.Get("maxMipmapLevelClamp"));
  return desc;
}

Napi::Value texture_limits(Call call) {
  auto most = Napi::Object::New(call.Env());
  most.Set("linear", limits::kMaxTexture1DLinear);
  most.Set("line", limits::kMaxTexture1D);
  most.Set("plane", limits::kMaxTexture2D);
  most.Set("volume", limits::kMaxTexture3D);
  most.Set("layers", limits::kMaxTextureLayers);
  return most;
}

// (owner, format, shape, bytes)
Napi::Value allocate_array(Call call) {
  const hipChannelFormatDesc desc = channel_desc(call[1]);
  hipArray_t array = nullptr;
  const hipError_t status =
      hipMalloc3DArray(&array, &desc, extent_of(call[2]), argument<unsigned>(item(call[2], 3)));
  return adopt_made<hipFreeArray>(call, status, array, size(call[3]));
}

// (owner, format, shape, bytes, levels)
Napi::Value allocate_mipmap(Call call) {
  const hipChannelFormatDesc desc = channel_desc(call[1]);
  hipMipmappedArray_t mipmap = nullptr;
  const hipError_t status =
      hipMallocMipmappedArray(&mipmap, &desc, extent_of(call[2]), argument<unsigned>(call[4]),
                              argument<unsigned>(item(call[2], 3)));
  return adopt_made<hipFreeMipmappedArray>(call, status, mipmap, size(call[3]));
}

// (mipmap, level)
Napi::Value mipmap_level(Call call) {
  hipArray_t level = nullptr;
  const hipError_t status = hipGetMipmappedArrayLevel(&level, pointer<hipMipmappedArray_t>(call[0]),
                                                      argument<unsigned>(call[1]));
  return result(call, status, as_number(level));
}

// A texture or surface is an allocation, and goes as one does: without a wait.
Napi::Value adopt_object(Call call, hipError_t status, void* object) {
  if (status != hipSuccess) return result(call, status);
  return adopt(call, object, rocjsFreeNoWait, 0, rocjsDeviceApi()->retain(object, 1));
}

// (owner, resource, desc)
Napi::Value create_texture(Call call) {
  const hipResourceDesc resource = resource_desc(call[1]);
  const hipTextureDesc desc = texture_desc(call[2]);
  hipTextureObject_t texture = nullptr;
  const hipError_t status = hipCreateTextureObject(&texture, &resource, &desc, nullptr);
  return adopt_object(call, status, texture);
}

// (owner, resource)
Napi::Value create_surface(Call call) {
  const hipResourceDesc resource = resource_desc(call[1]);
  hipSurfaceObject_t surface = nullptr;
  const hipError_t status = hipCreateSurfaceObject(&surface, &resource);
  return adopt_object(call, status, surface);
}

}  // namespace

void export_images(Napi::Object exports) {
  define(exports, "textureLimits", texture_limits);
  define(exports, "malloc3DArray", allocate_array);
  define(exports, "mallocMipmappedArray", allocate_mipmap);
  define(exports, "getMipmappedArrayLevel", mipmap_level);
  define(exports, "createTextureObject", create_texture);
  define(exports, "createSurfaceObject", create_surface);
}

}  // namespace rocjs::addon
