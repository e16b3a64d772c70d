#include "image/array.hpp"

#include <algorithm>
#include <rocjs/limits.hpp>

#include "device/array_layout.hpp"
#include "device/registry.hpp"
#include "image/format.hpp"

namespace rocjs::image {
namespace {

constexpr unsigned kKnownFlags =
    hipArrayLayered | hipArraySurfaceLoadStore | hipArrayCubemap | hipArrayTextureGather;
constexpr size_t kFaces = 6;

// Never destroyed: a program's own destructors may still free arrays.
template <class Handle, class Object>
auto& registry() {
  static auto* const handles = new device::Registry<Handle, const Object>;
  return *handles;
}
auto& arrays() { return registry<hipArray_const_t, Array>(); }
auto& mipmaps() { return registry<hipMipmappedArray_const_t, Mipmap>(); }

// Whether the depth counts layers or faces.
bool is_stack(unsigned flags) { return (flags & (hipArrayLayered | hipArrayCubemap)) != 0; }

bool is_valid_shape(hipExtent extent, unsigned flags) {
  const auto [width, height, depth] = extent;
  if (width == 0 || (flags & ~kKnownFlags) != 0) return false;
  if ((flags & hipArrayCubemap) != 0) {
    const bool whole_cubes = (flags & hipArrayLayered) != 0 ? depth % kFaces == 0 : depth == kFaces;
    if (width != height || !whole_cubes) return false;
  }
  if (is_stack(flags)) {
    if (depth == 0 || depth > limits::kMaxTextureLayers) return false;
  } else if (depth != 0) {
    return height != 0 && std::max({width, height, depth}) <= limits::kMaxTexture3D;
  }
  return height == 0 ? width <= limits::kMaxTexture1D
                     : std::max(width, height) <= limits::kMaxTexture2D;
}

hipError_t create(const hipChannelFormatDesc& desc, hipExtent extent, unsigned flags,
                  bool in_mipmap, hipArray_t& out) {
  const auto format = texel_format(desc);
  if (!format || !is_valid_shape(extent, flags)) return hipErrorInvalidValue;
  const hipExtent size{extent.width, std::max<size_t>(extent.height, 1),
                       std::max<size_t>(extent.depth, 1)};
  const auto texel_bytes = static_cast<size_t>(format->bytes());
  const Image image{
      nullptr,
      size.width * texel_bytes,
      {static_cast<int>(size.width), static_cast<int>(size.height), static_cast<int>(size.depth)}};
  auto array = std::make_shared<Array>(Array{desc, extent, flags, *format, image, in_mipmap});
  device::AllocationRef memory = device::allocate(array->bytes());
  if (!memory) return hipErrorOutOfMemory;
  array->image.data = static_cast<char*>(device::publish(std::move(memory)));
  array->memory = device::find_allocation(array->image.data);
  out = const_cast<hipArray_t>(arrays().add(array));
  device::remember_array(out, {array->image.data, image.pitch, size, texel_bytes});
  return hipSuccess;
}

bool retire(hipArray_const_t handle) {
  const auto array = arrays().remove(handle);
  if (!array) return false;
  device::forget_array(handle);
  device::withdraw(array->image.data);
  return true;
}

// False if no dimension can shrink.
bool halve(hipExtent& extent, unsigned flags) {
  bool shrank = false;
  for (size_t* size : {&extent.width, &extent.height, &extent.depth}) {
    if (*size < 2 || (size == &extent.depth && is_stack(flags))) continue;
    *size /= 2;
    shrank = true;
  }
  return shrank;
}

}  // namespace

hipError_t create_array(const hipChannelFormatDesc& desc, hipExtent extent, unsigned flags,
                        hipArray_t& out) {
  return create(desc, extent, flags, false, out);
}

hipError_t create_mipmap(const hipChannelFormatDesc& desc, hipExtent extent, unsigned levels,
                         unsigned flags, hipMipmappedArray_t& out) {
  auto mipmap = std::make_shared<Mipmap>();
  do {
    hipArray_t level = nullptr;
    const hipError_t status = create(desc, extent, flags, true, level);
    if (status != hipSuccess) {
      std::for_each(mipmap->begin(), mipmap->end(), retire);
      return status;
    }
    mipmap->push_back(level);
  } while (mipmap->size() < levels && halve(extent, flags));
  out = const_cast<hipMipmappedArray_t>(mipmaps().add(std::move(mipmap)));
  return hipSuccess;
}

std::shared_ptr<const Array> find(hipArray_const_t handle) { return arrays().find(handle); }

std::shared_ptr<const Mipmap> find(hipMipmappedArray_const_t handle) {
  return mipmaps().find(handle);
}

bool destroy(hipArray_const_t handle) {
  const auto array = find(handle);
  return array && !array->in_mipmap && retire(handle);
}

bool destroy(hipMipmappedArray_const_t handle) {
  const auto mipmap = mipmaps().remove(handle);
  if (mipmap) std::for_each(mipmap->begin(), mipmap->end(), retire);
  return mipmap != nullptr;
}

}  // namespace rocjs::image
