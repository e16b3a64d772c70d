#include "abi/entry.hpp"
#include "device/memory_pool.hpp"
#include "graph/actions.hpp"
#include "graph/capture.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

// Runs body(pool) if the handle names one.
template <class Body>
hipError_t with_pool(hipMemPool_t handle, Body body) {
  const auto pool = MemoryPool::find(handle);
  return pool ? body(*pool) : hipErrorInvalidValue;
}

hipError_t capture_node(const Stream& stream, const graph::Action& action) {
  return graph::capture::add(stream, action).value_or(hipErrorIllegalState);
}

hipError_t capture_allocation(const Stream& stream, int device, size_t bytes, void*& address) {
  hipMemAllocNodeParams parameters{};
  parameters.poolProps.allocType = hipMemAllocationTypePinned;
  parameters.poolProps.location = {hipMemLocationTypeDevice, device};
  parameters.bytesize = bytes;
  auto [status, action] = graph::action_of(parameters);
  if (status == hipSuccess) status = capture_node(stream, action);
  if (status == hipSuccess) address = action.memory->parameters().dptr;
  return status;
}

hipError_t allocate_on(Stream& stream, hipMemPool_t handle, void** pointer, size_t bytes) {
  if (pointer == nullptr) return hipErrorInvalidValue;
  *pointer = nullptr;
  return with_pool(handle, [&](MemoryPool& pool) {
    if (bytes == 0) return hipSuccess;
    return graph::capture::is_capturing(stream)
               ? capture_allocation(stream, pool.device(), bytes, *pointer)
               : pool.allocate(bytes, stream, *pointer);
  });
}

hipError_t free_on(Stream& stream, void* pointer) {
  const auto [status, action] = graph::action_of(hipMemFreeNodeParams{pointer});
  if (graph::capture::is_capturing(stream)) {
    // A graph can free only what a graph allocates.
    return status != hipSuccess ? status : capture_node(stream, action);
  }
  if (!action.memory) return MemoryPool::free(pointer, stream);
  if (!action.memory->set_allocated(false)) return hipErrorInvalidValue;
  return stream.launch([memory = action.memory] {});
}

}  // namespace

hipError_t hipMallocAsync(void** pointer, size_t bytes, hipStream_t handle) {
  return with(handle, [&](Stream& stream) {
    return allocate_on(stream, MemoryPool::current_of(stream.device()), pointer, bytes);
  });
}

hipError_t hipMallocFromPoolAsync(void** pointer, size_t bytes, hipMemPool_t pool,
                                  hipStream_t handle) {
  return with(handle, [&](Stream& stream) { return allocate_on(stream, pool, pointer, bytes); });
}

hipError_t hipFreeAsync(void* pointer, hipStream_t handle) {
  return with(handle, [&](Stream& stream) {
    return pointer == nullptr ? hipSuccess : free_on(stream, pointer);
  });
}

hipError_t hipDeviceGetDefaultMemPool(hipMemPool_t* pool, int device) {
  return is_device(device) ? store(pool, MemoryPool::default_of(device)) : hipErrorInvalidDevice;
}

hipError_t hipDeviceGetMemPool(hipMemPool_t* pool, int device) {
  return is_device(device) ? store(pool, MemoryPool::current_of(device)) : hipErrorInvalidDevice;
}

hipError_t hipDeviceSetMemPool(int device, hipMemPool_t handle) {
  return with_pool(handle, [&](MemoryPool& pool) {
    if (pool.device() != device) return hipErrorInvalidDevice;
    settings(device).pool = handle;
    return hipSuccess;
  });
}

hipError_t hipMemPoolCreate(hipMemPool_t* pool, const hipMemPoolProps* properties) {
  if (pool == nullptr || properties == nullptr ||
      properties->allocType != hipMemAllocationTypePinned || !is_device(properties->location)) {
    return hipErrorInvalidValue;
  }
  return store(pool, MemoryPool::create(properties->location.id, properties->maxSize));
}

hipError_t hipMemPoolDestroy(hipMemPool_t handle) { return MemoryPool::destroy(handle); }

hipError_t hipMemPoolTrimTo(hipMemPool_t handle, size_t bytes) {
  return with_pool(handle, [&](MemoryPool& pool) {
    pool.trim_to(bytes);
    return hipSuccess;
  });
}

hipError_t hipMemPoolGetAttribute(hipMemPool_t handle, hipMemPoolAttr attribute, void* value) {
  if (value == nullptr) return hipErrorInvalidValue;
  return with_pool(handle, [&](MemoryPool& pool) { return pool.get(attribute, value); });
}

hipError_t hipMemPoolSetAttribute(hipMemPool_t handle, hipMemPoolAttr attribute, void* value) {
  if (value == nullptr) return hipErrorInvalidValue;
  return with_pool(handle, [&](MemoryPool& pool) { return pool.set(attribute, value); });
}

hipError_t hipMemPoolGetAccess(hipMemAccessFlags* flags, hipMemPool_t handle,
                               hipMemLocation* location) {
  if (location == nullptr || !is_device(*location)) return hipErrorInvalidValue;
  return with_pool(handle,
                   [&](MemoryPool& pool) { return store(flags, pool.access_of(location->id)); });
}

hipError_t hipMemPoolSetAccess(hipMemPool_t handle, const hipMemAccessDesc* list, size_t count) {
  const hipError_t status = Access::check(list, count);
  if (status != hipSuccess) return status;
  return with_pool(handle, [&](MemoryPool& pool) { return pool.set_access({list, count}); });
}

}  // namespace rocjs::abi
