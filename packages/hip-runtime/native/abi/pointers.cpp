#include "abi/entry.hpp"
#include "device/address_space.hpp"
#include "device/allocation.hpp"
#include "kernel/catalog.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

// An allocation, or a kernel's variable in the guise of one.
AllocationRef find_memory(const void* address) {
  if (AllocationRef allocation = find_allocation(address)) return allocation;
  const auto variable = kernel::find_symbol(address);
  if (!variable) return nullptr;
  const MemoryKind kind = variable->managed != 0 ? MemoryKind::kManaged : MemoryKind::kDevice;
  return AllocationRef(new RocjsAllocation(variable->address, variable->bytes, kind));
}

hipPointerAttribute_t describe(const RocjsAllocation& memory, const void* address) {
  const bool managed = memory.kind == MemoryKind::kManaged;
  hipPointerAttribute_t attributes{};
  attributes.type = memory.on_host() ? hipMemoryTypeHost : hipMemoryTypeDevice;
  if (managed) attributes.type = hipMemoryTypeManaged;
  attributes.device = memory.device;
  attributes.devicePointer = const_cast<void*>(address);
  attributes.hostPointer = managed || memory.on_host() ? attributes.devicePointer : nullptr;
  attributes.isManaged = managed ? 1 : 0;
  attributes.allocationFlags = memory.flags;
  return attributes;
}

template <class T>
hipError_t put(void* data, T value) {
  return store(static_cast<T*>(data), value);
}

}  // namespace

hipError_t hipPointerGetAttributes(hipPointerAttribute_t* attributes, const void* pointer) {
  if (const AllocationRef memory = find_memory(pointer)) {
    return store(attributes, describe(*memory, pointer));
  }
  hipPointerAttribute_t unknown{};
  unknown.type = hipMemoryTypeUnregistered;
  unknown.device = hipInvalidDeviceId;
  return store(attributes, unknown);
}

hipError_t hipPointerGetAttribute(void* data, hipPointer_attribute attribute,
                                  hipDeviceptr_t pointer) {
  const AllocationRef memory = find_memory(pointer);
  if (!memory) return hipErrorInvalidValue;
  const hipPointerAttribute_t all = describe(*memory, pointer);
  const auto mapping = find_mapping(pointer);
  switch (attribute) {
    case HIP_POINTER_ATTRIBUTE_CONTEXT:
      return put(data, context_of(all.device));
    case HIP_POINTER_ATTRIBUTE_MEMORY_TYPE:
      return put<unsigned>(data, all.type);
    case HIP_POINTER_ATTRIBUTE_DEVICE_POINTER:
      return put(data, all.devicePointer);
    case HIP_POINTER_ATTRIBUTE_HOST_POINTER:
      return all.hostPointer != nullptr ? put(data, all.hostPointer) : hipErrorInvalidValue;
    case HIP_POINTER_ATTRIBUTE_BUFFER_ID:
      return put<uint64_t>(
          data, mapping ? reinterpret_cast<uintptr_t>(mapping->memory->handle) : memory->id);
    case HIP_POINTER_ATTRIBUTE_IS_MANAGED:
      return put(data, all.isManaged);
    case HIP_POINTER_ATTRIBUTE_DEVICE_ORDINAL:
      return put(data, all.device);
    case HIP_POINTER_ATTRIBUTE_RANGE_START_ADDR:
      return put<void*>(data, memory->base);
    case HIP_POINTER_ATTRIBUTE_RANGE_SIZE:
      return put(data, memory->bytes);
    case HIP_POINTER_ATTRIBUTE_MAPPED:
      return put(data, 1);
    case HIP_POINTER_ATTRIBUTE_IS_LEGACY_HIP_IPC_CAPABLE:
    case HIP_POINTER_ATTRIBUTE_IS_GPU_DIRECT_RDMA_CAPABLE:
      return put(data, 0);
    case HIP_POINTER_ATTRIBUTE_ALLOWED_HANDLE_TYPES:
      return put<unsigned>(data,
                           mapping ? hipMemHandleTypePosixFileDescriptor : hipMemHandleTypeNone);
    case HIP_POINTER_ATTRIBUTE_ACCESS_FLAGS:
      return put<unsigned>(data, mapping ? mapping->access.of(only(current_device()))
                                         : hipMemAccessFlagsProtReadWrite);
    case HIP_POINTER_ATTRIBUTE_MEMPOOL_HANDLE:
      return put(data, memory->pool);
    case HIP_POINTER_ATTRIBUTE_P2P_TOKENS:
    case HIP_POINTER_ATTRIBUTE_SYNC_MEMOPS:
      return hipErrorNotSupported;
  }
  return hipErrorInvalidValue;
}

hipError_t hipDrvPointerGetAttributes(unsigned count, hipPointer_attribute* attributes, void** data,
                                      hipDeviceptr_t pointer) {
  if (count == 0 || attributes == nullptr || data == nullptr) return hipErrorInvalidValue;
  hipError_t status = hipSuccess;
  for (unsigned i = 0; i < count && status == hipSuccess; ++i) {
    status = abi::hipPointerGetAttribute(data[i], attributes[i], pointer);
  }
  return status;
}

hipError_t hipMemGetAddressRange(hipDeviceptr_t* base, size_t* bytes, hipDeviceptr_t pointer) {
  const AllocationRef memory = find_memory(pointer);
  if (!memory) return hipErrorNotFound;
  if (base != nullptr) *base = memory->base;
  if (bytes != nullptr) *bytes = memory->bytes;
  return hipSuccess;
}

hipError_t hipMemPtrGetInfo(void* pointer, size_t* bytes) {
  const AllocationRef memory = find_memory(pointer);
  return memory ? store(bytes, memory->bytes) : hipErrorInvalidValue;
}

}  // namespace rocjs::abi
