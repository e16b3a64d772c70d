// A bound reference holds a texture object, made from its modes.
#include <algorithm>

#include "abi/entry.hpp"
#include "image/format.hpp"
#include "image/objects.hpp"

namespace rocjs::abi {
namespace {

hipTextureDesc modes_of(const textureReference& reference) {
  hipTextureDesc desc{};
  std::copy_n(reference.addressMode, 3, desc.addressMode);
  desc.filterMode = reference.filterMode;
  desc.readMode = reference.readMode;
  desc.sRGB = reference.sRGB;
  desc.normalizedCoords = reference.normalized;
  return desc;
}

// Gives the reference an object for the resource, or none. A failure leaves it with the old one.
hipError_t bind(const textureReference* reference, const hipResourceDesc* resource) {
  if (reference == nullptr) return hipErrorInvalidValue;
  hipTextureObject_t object = nullptr;
  hipError_t status = device::Stream::wait(device::Stream::fence_all());
  if (status == hipSuccess && resource != nullptr) {
    status = image::create_texture(*resource, modes_of(*reference), object);
  }
  if (status != hipSuccess) return status;
  // hipDeviceReset may have taken the old one already.
  if (image::find_object(reference->textureObject)) device::withdraw(reference->textureObject);
  const_cast<textureReference*>(reference)->textureObject = object;
  return hipSuccess;
}

template <class Change>
hipError_t change_modes(textureReference* reference, Change change) {
  if (reference == nullptr) return hipErrorInvalidValue;
  const textureReference before = *reference;
  change(*reference);
  const auto bound = image::find_object(reference->textureObject);
  const hipError_t status = bound ? bind(reference, &bound->source.resource) : hipSuccess;
  if (status != hipSuccess) *reference = before;
  return status;
}

// The bytes from an address to the end of its allocation.
size_t rest_of_allocation(const void* pointer) {
  const device::AllocationRef memory = device::find_allocation(pointer);
  return memory ? memory->base + memory->bytes - static_cast<const std::byte*>(pointer) : 0;
}

}  // namespace

hipError_t hipBindTexture(size_t* offset, const textureReference* reference, const void* pointer,
                          const hipChannelFormatDesc* desc, size_t bytes) {
  if (desc == nullptr) return hipErrorInvalidValue;
  if (offset != nullptr) *offset = 0;
  hipResourceDesc resource{hipResourceTypeLinear, {}};
  resource.res.linear = {const_cast<void*>(pointer), *desc,
                         bytes == UINT_MAX ? rest_of_allocation(pointer) : bytes};
  return bind(reference, &resource);
}

hipError_t hipBindTexture2D(size_t* offset, const textureReference* reference, const void* pointer,
                            const hipChannelFormatDesc* desc, size_t width, size_t height,
                            size_t pitch) {
  if (desc == nullptr) return hipErrorInvalidValue;
  if (offset != nullptr) *offset = 0;
  hipResourceDesc resource{hipResourceTypePitch2D, {}};
  resource.res.pitch2D = {const_cast<void*>(pointer), *desc, width, height, pitch};
  return bind(reference, &resource);
}

hipError_t hipBindTextureToArray(const textureReference* reference, hipArray_const_t array,
                                 const hipChannelFormatDesc* /*desc*/) {
  hipResourceDesc resource{hipResourceTypeArray, {}};
  resource.res.array.array = const_cast<hipArray_t>(array);
  return bind(reference, &resource);
}

hipError_t hipUnbindTexture(const textureReference* reference) { return bind(reference, nullptr); }

hipError_t hipGetTextureReference(const textureReference** reference, const void* symbol) {
  if (symbol == nullptr) return hipErrorInvalidValue;
  return store(reference, static_cast<const textureReference*>(symbol));
}

hipError_t hipTexRefSetAddressMode(textureReference* reference, int dim,
                                   hipTextureAddressMode mode) {
  if (dim < 0 || dim > 2) return hipErrorInvalidValue;
  return change_modes(reference, [&](textureReference& modes) { modes.addressMode[dim] = mode; });
}

hipError_t hipTexRefSetFilterMode(textureReference* reference, hipTextureFilterMode mode) {
  return change_modes(reference, [&](textureReference& modes) { modes.filterMode = mode; });
}

hipError_t hipTexRefSetFlags(textureReference* reference, unsigned flags) {
  return change_modes(reference, [&](textureReference& modes) {
    const bool as_integer = (flags & HIP_TRSF_READ_AS_INTEGER) != 0;
    modes.readMode = as_integer ? hipReadModeElementType : hipReadModeNormalizedFloat;
    modes.normalized = (flags & HIP_TRSF_NORMALIZED_COORDINATES) != 0;
    modes.sRGB = (flags & HIP_TRSF_SRGB) != 0;
  });
}

hipError_t hipTexRefSetFormat(textureReference* reference, hipArray_Format format, int channels) {
  const hipChannelFormatDesc desc = image::channel_desc(format, channels);
  if (reference == nullptr || !image::texel_format(desc)) return hipErrorInvalidValue;
  reference->channelDesc = desc;
  reference->format = format;
  reference->numChannels = channels;
  return hipSuccess;
}

hipError_t hipTexRefSetArray(textureReference* reference, hipArray_const_t array, unsigned flags) {
  if (flags > HIP_TRSA_OVERRIDE_FORMAT) return hipErrorInvalidValue;
  return abi::hipBindTextureToArray(reference, array, nullptr);
}

hipError_t hipTexRefSetAddress(size_t* offset, textureReference* reference, hipDeviceptr_t pointer,
                               size_t bytes) {
  if (reference == nullptr) return hipErrorInvalidValue;
  return abi::hipBindTexture(offset, reference, pointer, &reference->channelDesc, bytes);
}

hipError_t hipTexRefSetAddress2D(textureReference* reference, const HIP_ARRAY_DESCRIPTOR* desc,
                                 hipDeviceptr_t pointer, size_t pitch) {
  if (desc == nullptr) return hipErrorInvalidValue;
  const hipChannelFormatDesc format =
      image::channel_desc(desc->Format, static_cast<int>(desc->NumChannels));
  return abi::hipBindTexture2D(nullptr, reference, pointer, &format, desc->Width, desc->Height,
                               pitch);
}

}  // namespace rocjs::abi
