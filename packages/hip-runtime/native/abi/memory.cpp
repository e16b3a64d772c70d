#include <rocjs/limits.hpp>

#include "abi/entry.hpp"
#include "device/allocation.hpp"
#include "device/region.hpp"
#include "graph/capture.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

constexpr unsigned kCoherence = hipHostMallocCoherent | hipHostMallocNonCoherent;
constexpr unsigned kHostFlags = hipHostMallocPortable | hipHostMallocMapped |
                                hipHostMallocWriteCombined | hipHostMallocNumaUser | kCoherence;
constexpr unsigned kRegisterFlags = hipHostRegisterPortable | hipHostRegisterMapped |
                                    hipHostRegisterIoMemory | hipHostRegisterReadOnly;

hipError_t allocate_public(void** pointer, size_t bytes, MemoryKind kind, unsigned flags) {
  if (pointer == nullptr) return hipErrorInvalidValue;
  *pointer = nullptr;
  const hipError_t status = graph::capture::check_unsafe_call();
  if (status != hipSuccess || bytes == 0) return status;
  AllocationRef allocation = allocate(bytes, kind);
  if (!allocation) return hipErrorOutOfMemory;
  allocation->flags = flags;
  allocation->freed_by_reset = !allocation->on_host();
  // A registration that the program left behind when it freed its own memory may be in the way.
  *pointer = publish(std::move(allocation));
  return *pointer != nullptr ? hipSuccess : hipErrorHostMemoryAlreadyRegistered;
}

bool is_of_kind(const void* pointer, MemoryKind kind) {
  const AllocationRef allocation = find_allocation(pointer);
  return allocation && allocation->kind == kind;
}

hipError_t withdraw_when_idle(void* pointer) {
  hipError_t status = graph::capture::check_unsafe_call();
  // Kernels and host functions use bare pointers, and count on this wait.
  if (status == hipSuccess) status = Stream::wait(Stream::fence_all());
  if (status != hipSuccess) return status;
  return graph::free_any(pointer) ? hipSuccess : hipErrorInvalidValue;
}

}  // namespace

hipError_t hipMalloc(void** pointer, size_t bytes) {
  return allocate_public(pointer, bytes, MemoryKind::kDevice, hipDeviceMallocDefault);
}

hipError_t hipExtMallocWithFlags(void** pointer, size_t bytes, unsigned flags) {
  if (flags > hipDeviceMallocContiguous) return hipErrorInvalidValue;
  return allocate_public(pointer, bytes, MemoryKind::kDevice, flags);
}

hipError_t hipMallocManaged(void** pointer, size_t bytes, unsigned flags) {
  if (flags != hipMemAttachGlobal && flags != hipMemAttachHost) return hipErrorInvalidValue;
  return allocate_public(pointer, bytes, MemoryKind::kManaged, flags);
}

hipError_t hipMallocPitch(void** pointer, size_t* pitch, size_t width, size_t height) {
  if (pitch == nullptr) return hipErrorInvalidValue;
  const size_t units = width / limits::kAlignment + (width % limits::kAlignment != 0 ? 1 : 0);
  *pitch = multiply_add(units, limits::kAlignment);
  return abi::hipMalloc(pointer, multiply_add(*pitch, height));
}

hipError_t hipMemAllocPitch(hipDeviceptr_t* pointer, size_t* pitch, size_t width, size_t height,
                            unsigned elementBytes) {
  if (elementBytes != 4 && elementBytes != 8 && elementBytes != 16) return hipErrorInvalidValue;
  return abi::hipMallocPitch(pointer, pitch, width, height);
}

hipError_t hipMalloc3D(hipPitchedPtr* pointer, hipExtent extent) {
  if (pointer == nullptr) return hipErrorInvalidValue;
  *pointer = {nullptr, 0, extent.width, extent.height};
  return abi::hipMallocPitch(&pointer->ptr, &pointer->pitch, extent.width,
                             multiply_add(extent.height, extent.depth));
}

hipError_t hipHostMalloc(void** pointer, size_t bytes, unsigned flags) {
  if ((flags & ~kHostFlags) != 0 || (flags & kCoherence) == kCoherence) return hipErrorInvalidValue;
  return allocate_public(pointer, bytes, MemoryKind::kPinned, flags);
}

hipError_t hipHostAlloc(void** pointer, size_t bytes, unsigned flags) {
  return abi::hipHostMalloc(pointer, bytes, flags);
}

hipError_t hipMallocHost(void** pointer, size_t bytes) {
  return abi::hipHostMalloc(pointer, bytes, hipHostMallocDefault);
}

hipError_t hipMemAllocHost(void** pointer, size_t bytes) {
  return abi::hipMallocHost(pointer, bytes);
}

hipError_t hipFree(void* pointer) {
  if (pointer == nullptr) return hipSuccess;
  if (is_of_kind(pointer, MemoryKind::kRegistered) || is_of_kind(pointer, MemoryKind::kVariable)) {
    return hipErrorInvalidValue;
  }
  return withdraw_when_idle(pointer);
}

hipError_t hipHostFree(void* pointer) { return abi::hipFree(pointer); }

hipError_t hipFreeHost(void* pointer) { return abi::hipFree(pointer); }

hipError_t hipHostRegister(void* pointer, size_t bytes, unsigned flags) {
  if (pointer == nullptr || bytes == 0 || bytes > config().memory_bytes ||
      (flags & ~kRegisterFlags) != 0) {
    return hipErrorInvalidValue;
  }
  if (find_allocation(pointer)) return hipErrorHostMemoryAlreadyRegistered;
  AllocationRef registration(new RocjsAllocation(pointer, bytes, MemoryKind::kRegistered));
  registration->flags = flags;
  return publish(std::move(registration)) != nullptr ? hipSuccess
                                                     : hipErrorHostMemoryAlreadyRegistered;
}

hipError_t hipHostUnregister(void* pointer) {
  if (pointer == nullptr) return hipErrorInvalidValue;
  return is_of_kind(pointer, MemoryKind::kRegistered) ? withdraw_when_idle(pointer)
                                                      : hipErrorHostMemoryNotRegistered;
}

hipError_t hipHostGetDevicePointer(void** devicePointer, void* hostPointer, unsigned flags) {
  if (flags != 0 || !find_allocation(hostPointer)) return hipErrorInvalidValue;
  return store(devicePointer, hostPointer);
}

hipError_t hipHostGetFlags(unsigned* flags, void* hostPointer) {
  const AllocationRef allocation = find_allocation(hostPointer);
  if (!allocation || !allocation->on_host()) return hipErrorInvalidValue;
  return store(flags, allocation->flags);
}

hipError_t hipMemGetInfo(size_t* free, size_t* total) {
  if (free == nullptr && total == nullptr) return hipErrorInvalidValue;
  if (free != nullptr) *free = free_memory();
  if (total != nullptr) *total = config().memory_bytes;
  return hipSuccess;
}

}  // namespace rocjs::abi
