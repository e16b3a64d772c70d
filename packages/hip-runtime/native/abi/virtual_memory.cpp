#include <algorithm>
#include <bit>
#include <unordered_map>

#include "abi/entry.hpp"
#include "device/address_space.hpp"
#include "device/os.hpp"

namespace rocjs::abi {

using namespace device;

namespace {

using Handle = hipMemGenericAllocationHandle_t;
using MemoryRef = std::shared_ptr<PhysicalMemory>;

// One entry for each time that the program has been given a handle and has not released it.
class Holdings {
 public:
  Handle add(const MemoryRef& memory) {
    const std::lock_guard lock(mutex_);
    return held_.emplace(memory->handle, memory)->first;
  }

  MemoryRef find(Handle handle) {
    const std::lock_guard lock(mutex_);
    const auto found = held_.find(handle);
    return found == held_.end() ? nullptr : found->second;
  }

  bool remove(Handle handle) {
    const std::lock_guard lock(mutex_);
    return !held_.extract(handle).empty();
  }

 private:
  std::mutex mutex_;
  std::unordered_multimap<Handle, MemoryRef> held_;
};

Holdings& holdings() {
  static Holdings& instance = *new Holdings;
  return instance;
}

bool is_granular(size_t value) { return value % os::page_bytes() == 0; }
bool is_granular(const void* address) { return is_granular(reinterpret_cast<uintptr_t>(address)); }
bool is_size(size_t bytes) { return bytes != 0 && is_granular(bytes); }

hipError_t check(const hipMemAllocationProp* properties) {
  if (properties == nullptr || properties->type != hipMemAllocationTypePinned ||
      properties->location.type != hipMemLocationTypeDevice) {
    return hipErrorInvalidValue;
  }
  return is_device(properties->location) ? hipSuccess : hipErrorInvalidDevice;
}

// Takes over the file, which is negative if it could not be opened.
hipError_t hold(Handle* handle, int file, size_t bytes, const hipMemAllocationProp& properties) {
  if (file < 0) return hipErrorOutOfMemory;
  if (!charge_memory(bytes)) {
    os::close_file(file);
    return hipErrorOutOfMemory;
  }
  return store(handle, holdings().add(std::make_shared<PhysicalMemory>(file, bytes, properties)));
}

// Kernels use bare pointers, so pages are taken from them only when they have finished.
template <class Change>
hipError_t when_idle(Change change) {
  const hipError_t status = Stream::wait(Stream::fence_all());
  return status != hipSuccess ? status : change();
}

}  // namespace

hipError_t hipMemGetAllocationGranularity(size_t* granularity,
                                          const hipMemAllocationProp* properties,
                                          hipMemAllocationGranularity_flags option) {
  // Each piece of memory costs a file descriptor, so few large ones are better than many small.
  constexpr size_t kRecommended = size_t{2} << 20;
  const hipError_t status = check(properties);
  if (status != hipSuccess) return status;
  if (option == hipMemAllocationGranularityMinimum) return store(granularity, os::page_bytes());
  return option == hipMemAllocationGranularityRecommended ? store(granularity, kRecommended)
                                                          : hipErrorInvalidValue;
}

hipError_t hipMemAddressReserve(void** pointer, size_t bytes, size_t alignment, void* wish,
                                unsigned long long flags) {
  if (pointer == nullptr || !is_size(bytes) || std::popcount(alignment) > 1 || flags != 0) {
    return hipErrorInvalidValue;
  }
  *pointer = reserve_addresses(bytes, std::max(alignment, os::page_bytes()), wish);
  return *pointer != nullptr ? hipSuccess : hipErrorOutOfMemory;
}

hipError_t hipMemAddressFree(void* pointer, size_t bytes) {
  return when_idle([&] { return free_addresses(pointer, bytes); });
}

hipError_t hipMemCreate(Handle* handle, size_t bytes, const hipMemAllocationProp* properties,
                        unsigned long long flags) {
  if (handle == nullptr || !is_size(bytes) || flags != 0) return hipErrorInvalidValue;
  const hipError_t status = check(properties);
  if (status != hipSuccess) return status;
  if (properties->requestedHandleType > hipMemHandleTypePosixFileDescriptor)
    return hipErrorNotSupported;
  return hold(handle, os::create_memory_file(bytes), bytes, *properties);
}

hipError_t hipMemRelease(Handle handle) {
  return holdings().remove(handle) ? hipSuccess : hipErrorInvalidValue;
}

hipError_t hipMemRetainAllocationHandle(Handle* handle, void* address) {
  const auto mapping = find_mapping(address);
  if (handle == nullptr || !mapping) return hipErrorInvalidValue;
  return store(handle, holdings().add(mapping->memory));
}

hipError_t hipMemGetAllocationPropertiesFromHandle(hipMemAllocationProp* properties,
                                                   Handle handle) {
  const MemoryRef memory = holdings().find(handle);
  return memory ? store(properties, memory->properties) : hipErrorInvalidValue;
}

hipError_t hipMemExportToShareableHandle(void* shareable, Handle handle,
                                         hipMemAllocationHandleType type,
                                         unsigned long long flags) {
  const MemoryRef memory = holdings().find(handle);
  if (shareable == nullptr || !memory || flags != 0) return hipErrorInvalidValue;
  if (type != hipMemHandleTypePosixFileDescriptor) return hipErrorNotSupported;
  const int file = os::duplicate_file(memory->file);
  return file >= 0 ? store(static_cast<int*>(shareable), file) : hipErrorOperatingSystem;
}

hipError_t hipMemImportFromShareableHandle(Handle* handle, void* shareable,
                                           hipMemAllocationHandleType type) {
  if (type != hipMemHandleTypePosixFileDescriptor) return hipErrorNotSupported;
  const auto file = static_cast<int>(reinterpret_cast<intptr_t>(shareable));
  const size_t bytes = os::memory_file_bytes(file);
  if (handle == nullptr || !is_size(bytes)) return hipErrorInvalidValue;
  hipMemAllocationProp properties{};
  properties.type = hipMemAllocationTypePinned;
  properties.location = {hipMemLocationTypeDevice, current_device()};
  properties.requestedHandleType = type;
  return hold(handle, os::duplicate_file(file), bytes, properties);
}

hipError_t hipMemMap(void* pointer, size_t bytes, size_t offset, Handle handle,
                     unsigned long long flags) {
  MemoryRef memory = holdings().find(handle);
  if (!memory || !is_granular(pointer) || !is_size(bytes) || !is_granular(offset) || flags != 0) {
    return hipErrorInvalidValue;
  }
  return map_memory(pointer, bytes, std::move(memory), offset);
}

hipError_t hipMemUnmap(void* pointer, size_t bytes) {
  return when_idle([&] { return unmap_memory(pointer, bytes); });
}

hipError_t hipMemSetAccess(void* pointer, size_t bytes, const hipMemAccessDesc* list,
                           size_t count) {
  const hipError_t status = Access::check(list, count);
  if (status != hipSuccess) return status;
  const auto change = [&] { return set_mapping_access(pointer, bytes, {list, count}); };
  const bool only_grants = std::all_of(list, list + count, [](const hipMemAccessDesc& entry) {
    return entry.flags == hipMemAccessFlagsProtReadWrite;
  });
  return only_grants ? change() : when_idle(change);
}

hipError_t hipMemGetAccess(unsigned long long* flags, const hipMemLocation* location,
                           void* pointer) {
  const auto mapping = find_mapping(pointer);
  if (!mapping || location == nullptr || !is_device(*location)) return hipErrorInvalidValue;
  return store<unsigned long long>(flags, mapping->access.of(only(location->id)));
}

}  // namespace rocjs::abi
