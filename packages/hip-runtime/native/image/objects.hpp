// Texture and surface objects.
//
// Each is an allocation whose bytes are what kernels read of it, and its handle is their address.
// So whatever retains a pointer argument's memory retains a texture too, and through it the texels.
#pragma once

#include <memory>
#include <rocjs/image.hpp>
#include <vector>

#include "device/allocation.hpp"

namespace rocjs::image {

// The images behind a hipResourceDesc.
struct Source {
  hipResourceDesc resource;
  TexelFormat format;
  std::vector<Image> levels;
  std::vector<device::AllocationRef> memory;
};

template <class Visible>
struct Object final : RocjsAllocation {
  Object() : RocjsAllocation(&visible, sizeof visible, Kind::kDevice) {}

  Visible visible{};
  Source source{};
  hipTextureDesc desc{};  // of a texture, as asked for
};

template <class Visible>
using ObjectRef = std::unique_ptr<Object<Visible>, device::Releaser>;

hipError_t create_texture(const hipResourceDesc& resource, const hipTextureDesc& desc,
                          hipTextureObject_t& out);
hipError_t create_surface(const hipResourceDesc& resource, hipSurfaceObject_t& out);

// Null if the handle names no such object.
template <class Visible>
ObjectRef<Visible> find_object(const Visible* handle) {
  device::AllocationRef allocation = device::find_allocation(handle);
  const auto* object = dynamic_cast<Object<Visible>*>(allocation.get());
  if (object == nullptr || &object->visible != handle) return nullptr;
  return ObjectRef<Visible>(static_cast<Object<Visible>*>(allocation.release()));
}

}  // namespace rocjs::image
