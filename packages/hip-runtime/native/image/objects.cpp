#include "image/objects.hpp"

#include <algorithm>
#include <rocjs/limits.hpp>

#include "device/os.hpp"
#include "image/array.hpp"
#include "image/format.hpp"

namespace rocjs::image {
namespace {

bool add_level(Source& source, const Image& image) {
  const size_t rows = static_cast<size_t>(image.size[1]) * image.size[2];
  const size_t row_bytes = static_cast<size_t>(image.size[0]) * source.format.bytes();
  const size_t bytes = (rows - 1) * image.pitch + row_bytes;
  device::Claim memory = device::claim(image.data, bytes, hipMemAccessFlagsProtRead);
  if (memory.refused) return false;
  if (!memory.allocation && !os::is_static_data(image.data, bytes, false)) return false;
  source.levels.push_back(image);
  source.memory.push_back(std::move(memory.allocation));
  return true;
}

bool add_array(Source& source, hipArray_const_t handle) {
  const auto array = find(handle);
  if (!array) return false;
  source.format = array->format;
  return add_level(source, array->image);
}

bool open_mipmap(Source& source) {
  const auto mipmap = find(source.resource.res.mipmap.mipmap);
  return mipmap && std::all_of(mipmap->begin(), mipmap->end(),
                               [&](hipArray_t level) { return add_array(source, level); });
}

bool open_linear(Source& source) {
  const auto& [pointer, desc, bytes] = source.resource.res.linear;
  const auto format = texel_format(desc);
  if (!format) return false;
  source.format = *format;
  const size_t width = bytes / format->bytes();
  return width != 0 && width <= limits::kMaxTexture1DLinear &&
         add_level(source, {static_cast<char*>(pointer), bytes, {static_cast<int>(width), 1, 1}});
}

bool open_pitched(Source& source) {
  const auto& [pointer, desc, width, height, pitch] = source.resource.res.pitch2D;
  const auto format = texel_format(desc);
  if (!format || width == 0 || height == 0 || std::max(width, height) > limits::kMaxTexture2D) {
    return false;
  }
  source.format = *format;
  const Image image{
      static_cast<char*>(pointer), pitch, {static_cast<int>(width), static_cast<int>(height), 1}};
  return pitch >= width * format->bytes() && pitch <= limits::kMaxPitch && add_level(source, image);
}

bool open(Source& source, const hipResourceDesc& resource) {
  source.resource = resource;
  switch (resource.resType) {
    case hipResourceTypeArray:
      return add_array(source, resource.res.array.array);
    case hipResourceTypeMipmappedArray:
      return open_mipmap(source);
    case hipResourceTypeLinear:
      return open_linear(source);
    case hipResourceTypePitch2D:
      return open_pitched(source);
  }
  return false;
}

template <class Enum>
bool is_at_most(const Enum& value, Enum last) {
  return static_cast<unsigned>(value) <= static_cast<unsigned>(last);
}

// Replaces the modes that cannot apply to the source. False if they are not valid for it.
bool settle(hipTextureDesc& modes, const Source& source) {
  for (hipTextureAddressMode& mode : modes.addressMode) {
    if (!is_at_most(mode, hipAddressModeBorder)) return false;
    if (modes.normalizedCoords == 0 && mode != hipAddressModeBorder) mode = hipAddressModeClamp;
  }
  if (!is_at_most(modes.filterMode, hipFilterModeLinear) ||
      !is_at_most(modes.mipmapFilterMode, hipFilterModeLinear) ||
      !is_at_most(modes.readMode, hipReadModeNormalizedFloat)) {
    return false;
  }
  const bool stores_floats = source.format.kind == hipChannelFormatKindFloat;
  if (stores_floats || source.format.channel_bytes == 4) modes.readMode = hipReadModeElementType;
  if (source.resource.resType == hipResourceTypeLinear) modes.filterMode = hipFilterModePoint;
  if (source.levels.size() == 1) modes.mipmapFilterMode = hipFilterModePoint;
  const bool blends =
      modes.filterMode == hipFilterModeLinear || modes.mipmapFilterMode == hipFilterModeLinear;
  return !blends || stores_floats || modes.readMode == hipReadModeNormalizedFloat;
}

template <class Visible>
hipError_t publish(ObjectRef<Visible> object, Visible*& out) {
  out = static_cast<Visible*>(device::publish(std::move(object)));
  return hipSuccess;
}

}  // namespace

hipError_t create_texture(const hipResourceDesc& resource, const hipTextureDesc& desc,
                          hipTextureObject_t& out) {
  if (desc.sRGB != 0) return hipErrorNotSupported;
  ObjectRef<__hip_texture> texture(new Object<__hip_texture>);
  Source& source = texture->source;
  hipTextureDesc modes = desc;
  if (!open(source, resource) || !settle(modes, source)) return hipErrorInvalidValue;
  texture->desc = desc;
  texture->visible = {source.levels.data(), static_cast<int>(source.levels.size()), source.format,
                      modes};
  return publish(std::move(texture), out);
}

hipError_t create_surface(const hipResourceDesc& resource, hipSurfaceObject_t& out) {
  ObjectRef<__hip_surface> surface(new Object<__hip_surface>);
  Source& source = surface->source;
  if (resource.resType != hipResourceTypeArray || !open(source, resource)) {
    return hipErrorInvalidValue;
  }
  surface->visible = {source.levels.front(), source.format.bytes()};
  return publish(std::move(surface), out);
}

}  // namespace rocjs::image
