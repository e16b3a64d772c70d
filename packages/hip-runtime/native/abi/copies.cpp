#include <algorithm>

#include "abi/entry.hpp"
#include "device/array_layout.hpp"
#include "device/transfer.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

// The stream of a transfer, and when it is complete. By default: the null stream, and on return.
struct Order {
  hipStream_t stream = nullptr;
  Completion completion = Completion::kOnReturn;
};

Order queued(hipStream_t stream) { return {stream, Completion::kQueued}; }

hipError_t submit(const hipMemcpy3DParms& parameters, Order order = {}) {
  return with(order.stream,
              [&](Stream& stream) { return copy(parameters, stream, order.completion); });
}

hipError_t submit(const hipMemsetParams& parameters, Order order = {}, const Slices& slices = {}) {
  return with(order.stream,
              [&](Stream& stream) { return fill(parameters, stream, order.completion, slices); });
}

hipError_t submit_rows(const hipMemcpy3DParms& rows, Order order = {}) {
  const bool narrow = rows.extent.width > std::min(rows.dstPtr.pitch, rows.srcPtr.pitch);
  return narrow && rows.extent.height > 0 ? hipErrorInvalidPitchValue : submit(rows, order);
}

hipError_t submit_between(int dst_device, int src_device, const hipMemcpy3DParms& parameters,
                          Order order = {}) {
  if (!is_device(dst_device) || !is_device(src_device)) return hipErrorInvalidDevice;
  // The copy follows the work of both devices, which another device's null stream would not.
  if (order.completion == Completion::kOnReturn) {
    const hipError_t status = Stream::wait(Stream::fence_all());
    if (status != hipSuccess) return status;
  }
  return submit(parameters, order);
}

hipError_t submit_peer(const hipMemcpy3DPeerParms* peer, Order order = {}) {
  if (peer == nullptr) return hipErrorInvalidValue;
  return submit_between(peer->dstDevice, peer->srcDevice,
                        {peer->srcArray, peer->srcPos, peer->srcPtr, peer->dstArray, peer->dstPos,
                         peer->dstPtr, peer->extent, hipMemcpyDeviceToDevice},
                        order);
}

// The driver's descriptions count bytes even in an array. This gives 0 for a stale one.
size_t unit_of(hipArray_const_t array) {
  return array == nullptr ? 1 : layout_of(array).value_or(ArrayLayout{}).element_bytes;
}

// Takes whichever of an end's three pointers its type names.
void choose(hipMemoryType type, const void* host, void* device, hipArray_t array,
            hipPitchedPtr& pointer_out, hipArray_t& array_out) {
  if (type == hipMemoryTypeArray) {
    array_out = array;
  } else {
    pointer_out.ptr = type == hipMemoryTypeHost ? const_cast<void*>(host) : device;
  }
}

// For hip_Memcpy2D and HIP_MEMCPY3D.
template <class Description>
hipError_t submit_described(const Description* described, Order order = {}) {
  if (described == nullptr) return hipErrorInvalidValue;
  const Description& d = *described;
  hipMemcpy3DParms p = pitched_copy(nullptr, d.dstPitch, nullptr, d.srcPitch, d.WidthInBytes,
                                    d.Height, hipMemcpyDefault);
  choose(d.srcMemoryType, d.srcHost, d.srcDevice, d.srcArray, p.srcPtr, p.srcArray);
  choose(d.dstMemoryType, d.dstHost, d.dstDevice, d.dstArray, p.dstPtr, p.dstArray);
  const size_t src_unit = unit_of(p.srcArray);
  const size_t dst_unit = unit_of(p.dstArray);
  const size_t unit = std::max(src_unit, dst_unit);
  if (src_unit == 0 || dst_unit == 0 || d.srcXInBytes % src_unit != 0 ||
      d.dstXInBytes % dst_unit != 0 || d.WidthInBytes % unit != 0) {
    return hipErrorInvalidValue;
  }
  p.srcPos = {d.srcXInBytes / src_unit, d.srcY, 0};
  p.dstPos = {d.dstXInBytes / dst_unit, d.dstY, 0};
  p.extent.width /= unit;
  if constexpr (std::is_same_v<Description, HIP_MEMCPY3D>) {
    p.srcPos.z = d.srcZ;
    p.dstPos.z = d.dstZ;
    p.srcPtr.ysize = d.srcHeight;
    p.dstPtr.ysize = d.dstHeight;
    p.extent.depth = d.Depth;
  }
  return submit(p, order);
}

hipMemsetParams words(void* dst, int value, unsigned bytes, size_t count) {
  return {dst, bytes, 1, 0, static_cast<unsigned>(value), count};
}

hipMemsetParams rows(void* dst, size_t pitch, int value, size_t width, size_t height) {
  return {dst, 1, height, pitch, static_cast<unsigned>(value), width};
}

hipError_t submit_box(const hipPitchedPtr& dst, int value, const hipExtent& extent,
                      Order order = {}) {
  return submit(rows(dst.ptr, dst.pitch, value, extent.width, extent.height), order,
                {extent.depth, dst.ysize});
}

}  // namespace

hipError_t hipMemcpy(void* dst, const void* src, size_t bytes, hipMemcpyKind kind) {
  return submit(linear_copy(dst, src, bytes, kind));
}

hipError_t hipMemcpyAsync(void* dst, const void* src, size_t bytes, hipMemcpyKind kind,
                          hipStream_t stream) {
  return submit(linear_copy(dst, src, bytes, kind), queued(stream));
}

hipError_t hipMemcpyWithStream(void* dst, const void* src, size_t bytes, hipMemcpyKind kind,
                               hipStream_t stream) {
  return submit(linear_copy(dst, src, bytes, kind), {stream});
}

hipError_t hipMemcpyHtoD(hipDeviceptr_t dst, const void* src, size_t bytes) {
  return abi::hipMemcpy(dst, src, bytes, hipMemcpyHostToDevice);
}

hipError_t hipMemcpyDtoH(void* dst, hipDeviceptr_t src, size_t bytes) {
  return abi::hipMemcpy(dst, src, bytes, hipMemcpyDeviceToHost);
}

hipError_t hipMemcpyDtoD(hipDeviceptr_t dst, hipDeviceptr_t src, size_t bytes) {
  return abi::hipMemcpy(dst, src, bytes, hipMemcpyDeviceToDevice);
}

hipError_t hipMemcpyHtoDAsync(hipDeviceptr_t dst, const void* src, size_t bytes,
                              hipStream_t stream) {
  return abi::hipMemcpyAsync(dst, src, bytes, hipMemcpyHostToDevice, stream);
}

hipError_t hipMemcpyDtoHAsync(void* dst, hipDeviceptr_t src, size_t bytes, hipStream_t stream) {
  return abi::hipMemcpyAsync(dst, src, bytes, hipMemcpyDeviceToHost, stream);
}

hipError_t hipMemcpyDtoDAsync(hipDeviceptr_t dst, hipDeviceptr_t src, size_t bytes,
                              hipStream_t stream) {
  return abi::hipMemcpyAsync(dst, src, bytes, hipMemcpyDeviceToDevice, stream);
}

hipError_t hipMemcpyPeer(void* dst, int dstDevice, const void* src, int srcDevice, size_t bytes) {
  return submit_between(dstDevice, srcDevice,
                        linear_copy(dst, src, bytes, hipMemcpyDeviceToDevice));
}

hipError_t hipMemcpyPeerAsync(void* dst, int dstDevice, const void* src, int srcDevice,
                              size_t bytes, hipStream_t stream) {
  return submit_between(dstDevice, srcDevice, linear_copy(dst, src, bytes, hipMemcpyDeviceToDevice),
                        queued(stream));
}

hipError_t hipMemcpy3DPeer(const hipMemcpy3DPeerParms* copy) { return submit_peer(copy); }

hipError_t hipMemcpy3DPeerAsync(const hipMemcpy3DPeerParms* copy, hipStream_t stream) {
  return submit_peer(copy, queued(stream));
}

hipError_t hipMemcpy2D(void* dst, size_t dpitch, const void* src, size_t spitch, size_t width,
                       size_t height, hipMemcpyKind kind) {
  return submit_rows(pitched_copy(dst, dpitch, src, spitch, width, height, kind));
}

hipError_t hipMemcpy2DAsync(void* dst, size_t dpitch, const void* src, size_t spitch, size_t width,
                            size_t height, hipMemcpyKind kind, hipStream_t stream) {
  return submit_rows(pitched_copy(dst, dpitch, src, spitch, width, height, kind), queued(stream));
}

hipError_t hipMemcpyParam2D(const hip_Memcpy2D* copy) { return submit_described(copy); }

hipError_t hipMemcpyParam2DAsync(const hip_Memcpy2D* copy, hipStream_t stream) {
  return submit_described(copy, queued(stream));
}

hipError_t hipDrvMemcpy2DUnaligned(const hip_Memcpy2D* copy) { return submit_described(copy); }

hipError_t hipMemcpy3D(const hipMemcpy3DParms* copy) {
  return copy != nullptr ? submit(*copy) : hipErrorInvalidValue;
}

hipError_t hipMemcpy3DAsync(const hipMemcpy3DParms* copy, hipStream_t stream) {
  return copy != nullptr ? submit(*copy, queued(stream)) : hipErrorInvalidValue;
}

hipError_t hipDrvMemcpy3D(const HIP_MEMCPY3D* copy) { return submit_described(copy); }

hipError_t hipDrvMemcpy3DAsync(const HIP_MEMCPY3D* copy, hipStream_t stream) {
  return submit_described(copy, queued(stream));
}

hipError_t hipMemset(void* dst, int value, size_t bytes) {
  return submit(words(dst, value, 1, bytes));
}

hipError_t hipMemsetAsync(void* dst, int value, size_t bytes, hipStream_t stream) {
  return submit(words(dst, value, 1, bytes), queued(stream));
}

hipError_t hipMemsetD8(hipDeviceptr_t dst, unsigned char value, size_t count) {
  return submit(words(dst, value, 1, count));
}

hipError_t hipMemsetD8Async(hipDeviceptr_t dst, unsigned char value, size_t count,
                            hipStream_t stream) {
  return submit(words(dst, value, 1, count), queued(stream));
}

hipError_t hipMemsetD16(hipDeviceptr_t dst, unsigned short value, size_t count) {
  return submit(words(dst, value, 2, count));
}

hipError_t hipMemsetD16Async(hipDeviceptr_t dst, unsigned short value, size_t count,
                             hipStream_t stream) {
  return submit(words(dst, value, 2, count), queued(stream));
}

hipError_t hipMemsetD32(hipDeviceptr_t dst, int value, size_t count) {
  return submit(words(dst, value, 4, count));
}

hipError_t hipMemsetD32Async(hipDeviceptr_t dst, int value, size_t count, hipStream_t stream) {
  return submit(words(dst, value, 4, count), queued(stream));
}

hipError_t hipMemset2D(void* dst, size_t pitch, int value, size_t width, size_t height) {
  return submit(rows(dst, pitch, value, width, height));
}

hipError_t hipMemset2DAsync(void* dst, size_t pitch, int value, size_t width, size_t height,
                            hipStream_t stream) {
  return submit(rows(dst, pitch, value, width, height), queued(stream));
}

hipError_t hipMemset3D(hipPitchedPtr dst, int value, hipExtent extent) {
  return submit_box(dst, value, extent);
}

hipError_t hipMemset3DAsync(hipPitchedPtr dst, int value, hipExtent extent, hipStream_t stream) {
  return submit_box(dst, value, extent, queued(stream));
}

}  // namespace rocjs::abi
