#include <algorithm>

#include "abi/entry.hpp"
#include "image/format.hpp"

namespace rocjs::abi {
namespace {

hipResourceDesc from_driver(const HIP_RESOURCE_DESC& given) {
  const auto channels = [](const auto& memory) {
    return image::channel_desc(memory.format, static_cast<int>(memory.numChannels));
  };
  hipResourceDesc resource{static_cast<hipResourceType>(given.resType), {}};
  if (given.resType == HIP_RESOURCE_TYPE_LINEAR) {
    const auto& row = given.res.linear;
    resource.res.linear = {row.devPtr, channels(row), row.sizeInBytes};
  } else if (given.resType == HIP_RESOURCE_TYPE_PITCH2D) {
    const auto& rows = given.res.pitch2D;
    resource.res.pitch2D = {rows.devPtr, channels(rows), rows.width, rows.height,
                            rows.pitchInBytes};
  } else if (given.resType == HIP_RESOURCE_TYPE_ARRAY) {
    resource.res.array.array = given.res.array.hArray;
  } else {
    resource.res.mipmap.mipmap = given.res.mipmap.hMipmappedArray;
  }
  return resource;
}

hipTextureDesc from_driver(const HIP_TEXTURE_DESC& given) {
  hipTextureDesc desc{};
  std::ranges::transform(given.addressMode, desc.addressMode,
                         [](auto mode) { return static_cast<hipTextureAddressMode>(mode); });
  std::ranges::copy(given.borderColor, desc.borderColor);
  const bool as_integer = (given.flags & HIP_TRSF_READ_AS_INTEGER) != 0;
  desc.readMode = as_integer ? hipReadModeElementType : hipReadModeNormalizedFloat;
  desc.normalizedCoords = (given.flags & HIP_TRSF_NORMALIZED_COORDINATES) != 0;
  desc.sRGB = (given.flags & HIP_TRSF_SRGB) != 0;
  desc.filterMode = static_cast<hipTextureFilterMode>(given.filterMode);
  desc.maxAnisotropy = given.maxAnisotropy;
  desc.mipmapFilterMode = static_cast<hipTextureFilterMode>(given.mipmapFilterMode);
  desc.mipmapLevelBias = given.mipmapLevelBias;
  desc.minMipmapLevelClamp = given.minMipmapLevelClamp;
  desc.maxMipmapLevelClamp = given.maxMipmapLevelClamp;
  return desc;
}

}  // namespace

hipError_t hipTexObjectCreate(hipTextureObject_t* texture, const HIP_RESOURCE_DESC* resource,
                              const HIP_TEXTURE_DESC* desc, const HIP_RESOURCE_VIEW_DESC* view) {
  if (resource == nullptr || desc == nullptr) return hipErrorInvalidValue;
  if (view != nullptr) return hipErrorNotSupported;
  const hipResourceDesc source = from_driver(*resource);
  const hipTextureDesc modes = from_driver(*desc);
  return abi::hipCreateTextureObject(texture, &source, &modes, nullptr);
}

hipError_t hipTexObjectDestroy(hipTextureObject_t texture) {
  return abi::hipDestroyTextureObject(texture);
}

}  // namespace rocjs::abi
