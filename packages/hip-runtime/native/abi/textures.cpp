#include "abi/entry.hpp"
#include "image/objects.hpp"

namespace rocjs::abi {
namespace {

template <class Visible>
hipError_t destroy(const Visible* handle) {
  if (handle == nullptr) return hipSuccess;
  // A C program's queued kernels may have the handle anywhere, and count on this wait.
  const hipError_t status = device::Stream::wait(device::Stream::fence_all());
  if (status != hipSuccess) return status;
  return image::find_object(handle) && device::withdraw(handle) ? hipSuccess : hipErrorInvalidValue;
}

}  // namespace

hipError_t hipCreateTextureObject(hipTextureObject_t* texture, const hipResourceDesc* resource,
                                  const hipTextureDesc* desc, const hipResourceViewDesc* view) {
  if (texture == nullptr || resource == nullptr || desc == nullptr) return hipErrorInvalidValue;
  return view == nullptr ? image::create_texture(*resource, *desc, *texture) : hipErrorNotSupported;
}

hipError_t hipGetTextureObjectResourceDesc(hipResourceDesc* resource, hipTextureObject_t texture) {
  const auto found = image::find_object(texture);
  return found ? store(resource, found->source.resource) : hipErrorInvalidValue;
}

hipError_t hipGetTextureObjectTextureDesc(hipTextureDesc* desc, hipTextureObject_t texture) {
  const auto found = image::find_object(texture);
  return found ? store(desc, found->desc) : hipErrorInvalidValue;
}

hipError_t hipDestroyTextureObject(hipTextureObject_t texture) { return destroy(texture); }

hipError_t hipCreateSurfaceObject(hipSurfaceObject_t* surface, const hipResourceDesc* resource) {
  if (surface == nullptr || resource == nullptr) return hipErrorInvalidValue;
  return image::create_surface(*resource, *surface);
}

hipError_t hipDestroySurfaceObject(hipSurfaceObject_t surface) { return destroy(surface); }

}  // namespace rocjs::abi
