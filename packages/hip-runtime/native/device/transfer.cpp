#include "device/transfer.hpp"

#include <algorithm>
#include <utility>

#include "device/array_layout.hpp"
#include "device/os.hpp"
#include "graph/capture.hpp"

namespace rocjs::device {
namespace {

constexpr hipMemAccessFlags kRead = hipMemAccessFlagsProtRead;
constexpr hipMemAccessFlags kWrite = hipMemAccessFlagsProtReadWrite;

// One end of a copy as its parameters give it, with positions in bytes.
struct End {
  hipPitchedPtr memory;
  hipPos position;
  size_t element_bytes = 0;  // of an array
};

// Turns an end that is an array into the memory behind it.
hipError_t open_array(hipArray_const_t array, const hipExtent& extent, End& end) {
  if (array == nullptr) return hipSuccess;
  const auto layout = layout_of(array);
  if (!layout || end.memory.ptr != nullptr) return hipErrorInvalidValue;
  const auto& [width, height, depth] = layout->extent;
  if (!fits(end.position.x, extent.width, width) || !fits(end.position.y, extent.height, height) ||
      !fits(end.position.z, extent.depth, depth)) {
    return hipErrorInvalidValue;
  }
  end.memory = {layout->data, layout->pitch, width, height};
  end.position.x *= layout->element_bytes;
  end.element_bytes = layout->element_bytes;
  return hipSuccess;
}

// Checks a box that is not empty, and takes hold of its memory.
hipError_t locate(const End& end, const hipExtent& extent, hipMemAccessFlags access, Operand& out) {
  const auto& [x, y, z] = end.position;
  // A pitch matters only where there is a second row to find, and likewise the size of a slice.
  const bool has_slices = z > 0 || extent.depth > 1;
  const bool has_rows = has_slices || y > 0 || extent.height > 1;
  if (has_rows && !fits(x, extent.width, end.memory.pitch)) return hipErrorInvalidPitchValue;
  if (has_slices && !fits(y, extent.height, end.memory.ysize)) return hipErrorInvalidValue;

  Region region{static_cast<std::byte*>(end.memory.ptr), end.memory.pitch,
                multiply_add(end.memory.pitch, end.memory.ysize)};
  const size_t offset = multiply_add(z, region.slice_pitch, multiply_add(y, region.row_pitch, x));
  const size_t reach = multiply_add(1, offset, region.span(extent));
  if (region.start == nullptr || reach > PTRDIFF_MAX) return hipErrorInvalidValue;
  // From the pointer and not from the box, or a position could step out of the allocation.
  Claim memory = claim(region.start, reach, access);
  if (memory.refused) return hipErrorInvalidValue;
  region.start += offset;
  out = {region, std::move(memory.allocation)};
  return hipSuccess;
}

bool device_can_use(const Operand& operand, const hipExtent& extent, hipMemAccessFlags access) {
  return operand.allocation ||
         os::is_static_data(operand.region.start, operand.region.span(extent), access == kWrite);
}

// `otherwise` is the answer for memory that is not the runtime's.
bool on_device(const Operand& operand, bool otherwise) {
  return operand.allocation ? !operand.allocation->on_host() : otherwise;
}

hipMemcpyKind direction(bool from_device, bool to_device) {
  if (from_device) return to_device ? hipMemcpyDeviceToDevice : hipMemcpyDeviceToHost;
  return to_device ? hipMemcpyHostToDevice : hipMemcpyHostToHost;
}

template <class Transfer, class... Parameters>
hipError_t make(OperationRef& out, const Parameters&... parameters) {
  auto transfer = std::make_shared<Transfer>();
  const hipError_t status = transfer->prepare(parameters...);
  if (status == hipSuccess) out = std::move(transfer);
  return status;
}

}  // namespace

hipError_t Copy::prepare(const hipMemcpy3DParms& parameters) {
  parameters_ = parameters;
  const hipMemcpyKind kind =
      parameters.kind == hipMemcpyDeviceToDeviceNoCU ? hipMemcpyDeviceToDevice : parameters.kind;
  if (static_cast<unsigned>(kind) > hipMemcpyDefault) return hipErrorInvalidMemcpyDirection;
  if (volume(parameters.extent) == 0) return hipSuccess;

  End dst{parameters.dstPtr, parameters.dstPos};
  End src{parameters.srcPtr, parameters.srcPos};
  hipError_t status = open_array(parameters.dstArray, parameters.extent, dst);
  if (status == hipSuccess) status = open_array(parameters.srcArray, parameters.extent, src);
  if (status != hipSuccess) return status;
  if (dst.element_bytes != 0 && src.element_bytes != 0 && dst.element_bytes != src.element_bytes) {
    return hipErrorInvalidValue;
  }
  extent_ = parameters.extent;
  extent_.width *= std::max({dst.element_bytes, src.element_bytes, size_t{1}});
  status = locate(dst, extent_, kWrite, to_);
  if (status == hipSuccess) status = locate(src, extent_, kRead, from_);
  if (status != hipSuccess) return status;

  bool to_device = kind == hipMemcpyHostToDevice || kind == hipMemcpyDeviceToDevice;
  bool from_device = kind == hipMemcpyDeviceToHost || kind == hipMemcpyDeviceToDevice;
  // HIP goes by the pointers, so programs that name the opposite direction work.
  const AllocationRef& other = (to_device ? from_ : to_).allocation;
  if (to_device != from_device && other && other->kind == MemoryKind::kDevice &&
      !device_can_use(to_device ? to_ : from_, extent_, kRead)) {
    std::swap(to_device, from_device);
  }
  if ((to_device && !device_can_use(to_, extent_, kWrite)) ||
      (from_device && !device_can_use(from_, extent_, kRead))) {
    return hipErrorInvalidValue;
  }
  direction_ = direction(on_device(from_, from_device), on_device(to_, to_device));
  return hipSuccess;
}

hipError_t Copy::run() const {
  copy_region(to_.region, from_.region, extent_);
  return hipSuccess;
}

OperationInfo Copy::info() const {
  return {.kind = OperationKind::kCopy, .bytes = volume(extent_), .direction = direction_};
}

bool Copy::can_stage() const {
  if (!to_.allocation || from_.allocation) return false;
  // Static data may be a device variable, which queued work has yet to write.
  return parameters_.kind == hipMemcpyHostToDevice || !device_can_use(from_, extent_, kRead);
}

void Copy::stage() {
  AllocationRef buffer = allocate(volume(extent_), MemoryKind::kPinned);
  if (!buffer) return;
  const Region staged = Region::packed(buffer->base, extent_);
  copy_region(staged, from_.region, extent_);
  from_ = {staged, std::move(buffer)};
}

hipError_t Fill::prepare(const hipMemsetParams& parameters, const Slices& slices) {
  parameters_ = parameters;
  const size_t unit = parameters.elementSize;
  if (unit != 1 && unit != 2 && unit != 4) return hipErrorInvalidValue;
  extent_ = {multiply_add(parameters.width, unit), parameters.height, slices.count};
  if (volume(extent_) == 0) return hipSuccess;
  const size_t pitch = extent_.height > 1 || extent_.depth > 1 ? parameters.pitch : 0;
  if ((reinterpret_cast<uintptr_t>(parameters.dst) | pitch) % unit != 0)
    return hipErrorInvalidValue;
  const End end{{parameters.dst, pitch, extent_.width, slices.rows}, {}};
  const bool valid =
      locate(end, extent_, kWrite, to_) == hipSuccess && device_can_use(to_, extent_, kWrite);
  return valid ? hipSuccess : hipErrorInvalidValue;
}

hipError_t Fill::run() const {
  fill_region(to_.region, extent_, parameters_.value, parameters_.elementSize);
  return hipSuccess;
}

OperationInfo Fill::info() const {
  return {.kind = OperationKind::kFill, .bytes = volume(extent_)};
}

hipMemcpy3DParms pitched_copy(void* dst, size_t dst_pitch, const void* src, size_t src_pitch,
                              size_t width, size_t height, hipMemcpyKind kind) {
  hipMemcpy3DParms parameters{};
  parameters.dstPtr = {dst, dst_pitch, width, height};
  parameters.srcPtr = {const_cast<void*>(src), src_pitch, width, height};
  parameters.extent = {width, height, 1};
  parameters.kind = kind;
  return parameters;
}

hipError_t make_copy(const hipMemcpy3DParms& parameters, OperationRef& out) {
  return make<Copy>(out, parameters);
}

hipError_t make_fill(const hipMemsetParams& parameters, OperationRef& out, const Slices& slices) {
  return make<Fill>(out, parameters, slices);
}

hipError_t copy(const hipMemcpy3DParms& parameters, Stream& stream, Completion completion) {
  auto operation = std::make_shared<Copy>();
  const hipError_t status = operation->prepare(parameters);
  if (status != hipSuccess || operation->info().bytes == 0) return status;
  // A graph uses pageable memory when it runs.
  const bool capturing = graph::capture::is_capturing(stream);
  const bool deferred = capturing && graph::capture::takes_pageable_memory();
  if (completion == Completion::kQueued && !deferred && !operation->holds_memory()) {
    // Staging saves the caller a wait, if there is anything to wait for.
    if (!capturing && !stream.horizon().empty() && operation->can_stage()) operation->stage();
    if (!operation->holds_memory()) completion = Completion::kOnReturn;
  }
  return stream.submit(std::move(operation), completion);
}

hipError_t fill(const hipMemsetParams& parameters, Stream& stream, Completion completion,
                const Slices& slices) {
  OperationRef operation;
  const hipError_t status = make_fill(parameters, operation, slices);
  if (status != hipSuccess || operation->info().bytes == 0) return status;
  return stream.submit(std::move(operation), completion);
}

}  // namespace rocjs::device
