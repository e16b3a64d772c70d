#include "abi/entry.hpp"
#include "device/transfer.hpp"
#include "image/array.hpp"

namespace rocjs::abi {

using device::Completion;
using device::fits;

namespace {

// One end of a copy. Its start is null if it was to be in an array, and is not.
struct Rows {
  const void* start = nullptr;
  size_t pitch = 0;
};

Rows rectangle(hipArray_const_t handle, size_t x, size_t y, size_t width, size_t height) {
  const auto array = image::find(handle);
  if (!array) return {};
  const Image& image = array->image;
  if (!fits(x, width, image.pitch) || !fits(y, height, image.size[1])) return {};
  return {image.data + y * image.pitch + x, image.pitch};
}

Rows run(hipArray_const_t handle, size_t x, size_t y, size_t bytes) {
  const auto array = image::find(handle);
  const Rows first = rectangle(handle, x, y, 0, 1);
  if (!array || first.start == nullptr) return {};
  return fits(y * first.pitch + x, bytes, array->bytes()) ? Rows{first.start, bytes} : Rows{};
}

hipError_t copy_rows(Rows to, Rows from, size_t width, size_t height, hipMemcpyKind kind,
                     hipStream_t handle = nullptr, Completion completion = Completion::kOnReturn) {
  if (to.start == nullptr || from.start == nullptr) return hipErrorInvalidValue;
  const hipMemcpy3DParms parameters = device::pitched_copy(
      const_cast<void*>(to.start), to.pitch, from.start, from.pitch, width, height, kind);
  return with(handle,
              [&](device::Stream& stream) { return device::copy(parameters, stream, completion); });
}

}  // namespace

hipError_t hipMemcpy2DToArray(hipArray_t dst, size_t x, size_t y, const void* src, size_t spitch,
                              size_t width, size_t height, hipMemcpyKind kind) {
  return copy_rows(rectangle(dst, x, y, width, height), {src, spitch}, width, height, kind);
}

hipError_t hipMemcpy2DToArrayAsync(hipArray_t dst, size_t x, size_t y, const void* src,
                                   size_t spitch, size_t width, size_t height, hipMemcpyKind kind,
                                   hipStream_t stream) {
  return copy_rows(rectangle(dst, x, y, width, height), {src, spitch}, width, height, kind, stream,
                   Completion::kQueued);
}

hipError_t hipMemcpy2DFromArray(void* dst, size_t dpitch, hipArray_const_t src, size_t x, size_t y,
                                size_t width, size_t height, hipMemcpyKind kind) {
  return copy_rows({dst, dpitch}, rectangle(src, x, y, width, height), width, height, kind);
}

hipError_t hipMemcpy2DFromArrayAsync(void* dst, size_t dpitch, hipArray_const_t src, size_t x,
                                     size_t y, size_t width, size_t height, hipMemcpyKind kind,
                                     hipStream_t stream) {
  return copy_rows({dst, dpitch}, rectangle(src, x, y, width, height), width, height, kind, stream,
                   Completion::kQueued);
}

hipError_t hipMemcpy2DArrayToArray(hipArray_t dst, size_t dst_x, size_t dst_y, hipArray_const_t src,
                                   size_t src_x, size_t src_y, size_t width, size_t height,
                                   hipMemcpyKind kind) {
  return copy_rows(rectangle(dst, dst_x, dst_y, width, height),
                   rectangle(src, src_x, src_y, width, height), width, height, kind);
}

hipError_t hipMemcpyToArray(hipArray_t dst, size_t x, size_t y, const void* src, size_t bytes,
                            hipMemcpyKind kind) {
  return copy_rows(run(dst, x, y, bytes), {src, bytes}, bytes, 1, kind);
}

hipError_t hipMemcpyFromArray(void* dst, hipArray_const_t src, size_t x, size_t y, size_t bytes,
                              hipMemcpyKind kind) {
  return copy_rows({dst, bytes}, run(src, x, y, bytes), bytes, 1, kind);
}

hipError_t hipMemcpyHtoA(hipArray_t dst, size_t x, const void* src, size_t bytes) {
  return abi::hipMemcpyToArray(dst, x, 0, src, bytes, hipMemcpyHostToDevice);
}

hipError_t hipMemcpyAtoH(void* dst, hipArray_t src, size_t x, size_t bytes) {
  return abi::hipMemcpyFromArray(dst, src, x, 0, bytes, hipMemcpyDeviceToHost);
}

}  // namespace rocjs::abi
