#include "abi/entry.hpp"
#include "device/allocation.hpp"
#include "device/transfer.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

constexpr unsigned kCoherence = hipHostMallocCoherent | hipHostMallocNonCoherent;
constexpr unsigned kHostFlags = hipHostMallocPortable | hipHostMallocMapped |
                                hipHostMallocWriteCombined | hipHostMallocNumaUser | kCoherence;

hipError_t allocate_public(void** pointer, size_t bytes, bool valid_flags) {
  if (pointer == nullptr || !valid_flags) return hipErrorInvalidValue;
  *pointer = nullptr;
  if (bytes == 0) return hipSuccess;
  AllocationRef allocation = allocate(bytes);
  return allocation ? store(pointer, publish(std::move(allocation))) : hipErrorOutOfMemory;
}

hipError_t copy_on(void* dst, const void* src, const Rows& rows, hipMemcpyKind kind,
                   hipStream_t handle, Completion completion) {
  return with(handle,
              [&](Stream& stream) { return copy(dst, src, rows, kind, stream, completion); });
}

hipError_t fill_on(void* dst, int value, size_t width, size_t count, hipStream_t handle,
                   Completion completion) {
  return with(handle, [&](Stream& stream) {
    return fill(dst, static_cast<uint32_t>(value), width, count, stream, completion);
  });
}

}  // namespace

hipError_t hipMalloc(void** pointer, size_t bytes) { return allocate_public(pointer, bytes, true); }

hipError_t hipMallocManaged(void** pointer, size_t bytes, unsigned flags) {
  return allocate_public(pointer, bytes, flags == hipMemAttachGlobal || flags == hipMemAttachHost);
}

hipError_t hipHostMalloc(void** pointer, size_t bytes, unsigned flags) {
  return allocate_public(pointer, bytes,
                         (flags & ~kHostFlags) == 0 && (flags & kCoherence) != kCoherence);
}

hipError_t hipFree(void* pointer) {
  if (pointer == nullptr) return hipSuccess;
  // A C program's queued functions use bare pointers, and count on this wait.
  const hipError_t status = Stream::wait(Stream::fence_all());
  if (status != hipSuccess) return status;
  return withdraw(pointer) ? hipSuccess : hipErrorInvalidValue;
}

hipError_t hipHostFree(void* pointer) { return abi::hipFree(pointer); }

hipError_t hipMemGetInfo(size_t* free, size_t* total) {
  if (free == nullptr || total == nullptr) return hipErrorInvalidValue;
  *free = free_memory();
  *total = config().memory_bytes;
  return hipSuccess;
}

hipError_t hipMemcpy(void* dst, const void* src, size_t bytes, hipMemcpyKind kind) {
  return copy_on(dst, src, {bytes}, kind, nullptr, Completion::kOnReturn);
}

hipError_t hipMemcpyAsync(void* dst, const void* src, size_t bytes, hipMemcpyKind kind,
                          hipStream_t stream) {
  return copy_on(dst, src, {bytes}, kind, stream, Completion::kQueued);
}

hipError_t hipMemcpy2D(void* dst, size_t dpitch, const void* src, size_t spitch, size_t width,
                       size_t height, hipMemcpyKind kind) {
  return copy_on(dst, src, {width, height, dpitch, spitch}, kind, nullptr, Completion::kOnReturn);
}

hipError_t hipMemcpy2DAsync(void* dst, size_t dpitch, const void* src, size_t spitch, size_t width,
                            size_t height, hipMemcpyKind kind, hipStream_t stream) {
  return copy_on(dst, src, {width, height, dpitch, spitch}, kind, stream, Completion::kQueued);
}

hipError_t hipMemset(void* dst, int value, size_t bytes) {
  return fill_on(dst, value, 1, bytes, nullptr, Completion::kOnReturn);
}

hipError_t hipMemsetAsync(void* dst, int value, size_t bytes, hipStream_t stream) {
  return fill_on(dst, value, 1, bytes, stream, Completion::kQueued);
}

hipError_t hipMemsetD16(hipDeviceptr_t dst, unsigned short value, size_t count) {
  return fill_on(dst, value, 2, count, nullptr, Completion::kOnReturn);
}

hipError_t hipMemsetD16Async(hipDeviceptr_t dst, unsigned short value, size_t count,
                             hipStream_t stream) {
  return fill_on(dst, value, 2, count, stream, Completion::kQueued);
}

hipError_t hipMemsetD32(hipDeviceptr_t dst, int value, size_t count) {
  return fill_on(dst, value, 4, count, nullptr, Completion::kOnReturn);
}

hipError_t hipMemsetD32Async(hipDeviceptr_t dst, int value, size_t count, hipStream_t stream) {
  return fill_on(dst, value, 4, count, stream, Completion::kQueued);
}

}  // namespace rocjs::abi
