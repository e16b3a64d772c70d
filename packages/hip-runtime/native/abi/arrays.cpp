#include "abi/entry.hpp"
#include "image/array.hpp"
#include "image/format.hpp"

namespace rocjs::abi {

hipError_t hipMalloc3DArray(hipArray_t* array, const hipChannelFormatDesc* desc, hipExtent extent,
                            unsigned flags) {
  if (array == nullptr || desc == nullptr) return hipErrorInvalidValue;
  return image::create_array(*desc, extent, flags, *array);
}

hipError_t hipMallocArray(hipArray_t* array, const hipChannelFormatDesc* desc, size_t width,
                          size_t height, unsigned flags) {
  return abi::hipMalloc3DArray(array, desc, {width, height, 0}, flags);
}

hipError_t hipArray3DCreate(hipArray_t* array, const HIP_ARRAY3D_DESCRIPTOR* desc) {
  if (desc == nullptr) return hipErrorInvalidValue;
  const hipChannelFormatDesc channels = image::channel_desc(desc->Format, desc->NumChannels);
  return abi::hipMalloc3DArray(array, &channels, {desc->Width, desc->Height, desc->Depth},
                               desc->Flags);
}

hipError_t hipArrayCreate(hipArray_t* array, const HIP_ARRAY_DESCRIPTOR* desc) {
  if (desc == nullptr) return hipErrorInvalidValue;
  const HIP_ARRAY3D_DESCRIPTOR flat{desc->Width,  desc->Height,      0,
                                    desc->Format, desc->NumChannels, 0};
  return abi::hipArray3DCreate(array, &flat);
}

hipError_t hipFreeArray(hipArray_t array) {
  return array == nullptr || image::destroy(array) ? hipSuccess : hipErrorInvalidValue;
}

hipError_t hipArrayDestroy(hipArray_t array) {
  return image::destroy(array) ? hipSuccess : hipErrorInvalidValue;
}

hipError_t hipArrayGetInfo(hipChannelFormatDesc* desc, hipExtent* extent, unsigned* flags,
                           hipArray_t array) {
  const auto found = image::find(array);
  if (!found) return hipErrorInvalidHandle;
  if (desc != nullptr) *desc = found->desc;
  if (extent != nullptr) *extent = found->extent;
  if (flags != nullptr) *flags = found->flags;
  return hipSuccess;
}

hipError_t hipGetChannelDesc(hipChannelFormatDesc* desc, hipArray_const_t array) {
  const auto found = image::find(array);
  return found ? store(desc, found->desc) : hipErrorInvalidHandle;
}

hipError_t hipArray3DGetDescriptor(HIP_ARRAY3D_DESCRIPTOR* desc, hipArray_t array) {
  const auto found = image::find(array);
  if (!found) return hipErrorInvalidHandle;
  const auto [width, height, depth] = found->extent;
  const auto channels = static_cast<unsigned>(found->format.channels);
  return store(desc,
               {width, height, depth, image::array_format(found->format), channels, found->flags});
}

hipError_t hipArrayGetDescriptor(HIP_ARRAY_DESCRIPTOR* desc, hipArray_t array) {
  HIP_ARRAY3D_DESCRIPTOR full{};
  const hipError_t status = abi::hipArray3DGetDescriptor(&full, array);
  if (status != hipSuccess) return status;
  return store(desc, {full.Width, full.Height, full.Format, full.NumChannels});
}

hipError_t hipMallocMipmappedArray(hipMipmappedArray_t* mipmap, const hipChannelFormatDesc* desc,
                                   hipExtent extent, unsigned levels, unsigned flags) {
  if (mipmap == nullptr || desc == nullptr) return hipErrorInvalidValue;
  return image::create_mipmap(*desc, extent, levels, flags, *mipmap);
}

hipError_t hipGetMipmappedArrayLevel(hipArray_t* array, hipMipmappedArray_const_t mipmap,
                                     unsigned level) {
  const auto levels = image::find(mipmap);
  if (!levels) return hipErrorInvalidHandle;
  return level < levels->size() ? store(array, (*levels)[level]) : hipErrorInvalidValue;
}

hipError_t hipFreeMipmappedArray(hipMipmappedArray_t mipmap) {
  return image::destroy(mipmap) ? hipSuccess : hipErrorInvalidValue;
}

}  // namespace rocjs::abi
