// Arrays and mipmaps. An array's rows are packed, in an allocation that work can retain.
#pragma once

#include <rocjs/image.hpp>
#include <vector>

#include "device/allocation.hpp"

namespace rocjs::image {

struct Array {
  hipChannelFormatDesc desc;
  hipExtent extent;  // as asked for: 0 is a dimension that it does not have
  unsigned flags;
  TexelFormat format;
  Image image;
  bool in_mipmap;
  // Held so that the address means nothing else, even after hipDeviceReset has withdrawn it.
  device::AllocationRef memory = nullptr;

  size_t bytes() const { return image.pitch * image.size[1] * image.size[2]; }
};

// The arrays of a mipmap, from the largest.
using Mipmap = std::vector<hipArray_t>;

hipError_t create_array(const hipChannelFormatDesc& desc, hipExtent extent, unsigned flags,
                        hipArray_t& out);
hipError_t create_mipmap(const hipChannelFormatDesc& desc, hipExtent extent, unsigned levels,
                         unsigned flags, hipMipmappedArray_t& out);

// Null if the handle names nothing.
std::shared_ptr<const Array> find(hipArray_const_t handle);
std::shared_ptr<const Mipmap> find(hipMipmappedArray_const_t handle);

// False if the handle names nothing, or a level of a mipmap.
bool destroy(hipArray_const_t handle);
bool destroy(hipMipmappedArray_const_t handle);

}  // namespace rocjs::image
