// Allocations, pools, advice and virtual memory.
#include <algorithm>
#include <vector>

#include "forward.hpp"

namespace rocjs::addon {
namespace {

hipMemLocation location(const Napi::Value& device) {
  return {hipMemLocationTypeDevice, argument<int>(device)};
}

// Tries `make` again after a collection's leavings have been released, if it finds no memory.
template <class Make>
hipError_t with_room(Call call, Make make) {
  const hipError_t status = make();
  if (status != hipErrorOutOfMemory) return status;
  release_orphans(call.Env());
  return make();
}

// (owner, bytes, the function's further arguments). An empty array gets an address too.
template <Destroy Free = rocjsFreeNoWait, class... Rest>
Napi::Value allocate(Call call, hipError_t (*function)(void**, size_t, Rest...), Rest... rest) {
  const size_t bytes = std::max<size_t>(size(call[1]), 1);
  void* address = nullptr;
  const hipError_t status = with_room(call, [&] { return function(&address, bytes, rest...); });
  if (status != hipSuccess) return result(call, status);
  return adopt(call, address, Free, bytes, rocjsDeviceApi()->retain(address, bytes));
}

// (address)
Napi::Value device_of(Call call) {
  hipPointerAttribute_t attributes{};
  const hipError_t status = hipPointerGetAttributes(&attributes, pointer<void*>(call[0]));
  const bool unknown = status == hipSuccess && attributes.type == hipMemoryTypeUnregistered;
  return result(call, unknown ? hipErrorInvalidValue : status, attributes.device);
}

// (count, attribute, address, bytes)
Napi::Value range_attribute(Call call) {
  std::vector<int> values(size(call[0]));
  const hipError_t status = hipMemRangeGetAttribute(values.data(), values.size() * sizeof(int),
                                                    argument<hipMemRangeAttribute>(call[1]),
                                                    pointer<void*>(call[2]), size(call[3]));
  if (status != hipSuccess) return result(call, status);
  auto array = Napi::Array::New(call.Env(), values.size());
  for (uint32_t i = 0; i < values.size(); ++i) array.Set(i, values[i]);
  return array;
}

// (owner, address, stream)
Napi::Value free_async(Call call) {
  const hipError_t status = hipFreeAsync(pointer<void*>(call[1]), pointer<hipStream_t>(call[2]));
  if (status == hipSuccess) disown(call[0]);
  return result(call, status);
}

// (owner, device, most bytes)
Napi::Value create_pool(Call call) {
  hipMemPoolProps properties{};
  properties.allocType = hipMemAllocationTypePinned;
  properties.location = location(call[1]);
  properties.maxSize = size(call[2]);
  hipMemPool_t pool = nullptr;
  const hipError_t status = hipMemPoolCreate(&pool, &properties);
  return adopt_made<hipMemPoolDestroy>(call, status, pool);
}

bool is_rule(const Napi::Value& attribute) {
  return integer(attribute) < hipMemPoolAttrReleaseThreshold;
}

// (pool, attribute)
Napi::Value pool_attribute(Call call) {
  return is_rule(call[1]) ? ask<hipMemPoolGetAttribute, int>(call)
                          : ask<hipMemPoolGetAttribute, uint64_t>(call);
}

// (pool, attribute, value)
Napi::Value set_pool_attribute(Call call) {
  auto rule = argument<int>(call[2]);
  auto bytes = argument<uint64_t>(call[2]);
  void* value = is_rule(call[1]) ? static_cast<void*>(&rule) : &bytes;
  return result(call, pass(call, hipMemPoolSetAttribute, value));
}

// (pool, device)
Napi::Value pool_access(Call call) {
  hipMemLocation where = location(call[1]);
  auto flags = hipMemAccessFlagsProtNone;
  const hipError_t status = hipMemPoolGetAccess(&flags, pointer<hipMemPool_t>(call[0]), &where);
  return result(call, status, flags);
}

// (the function's first `Count` arguments, device, flags)
template <auto Set, size_t Count>
Napi::Value set_access(Call call) {
  const hipMemAccessDesc access{location(call[Count]),
                                argument<hipMemAccessFlags>(call[Count + 1])};
  return result(call, pass(call, Set, &access, size_t{1}));
}

hipMemAllocationProp memory_on(const Napi::Value& device) {
  hipMemAllocationProp properties{};
  properties.type = hipMemAllocationTypePinned;
  properties.location = location(device);
  return properties;
}

// (device, option)
Napi::Value granularity(Call call) {
  const hipMemAllocationProp properties = memory_on(call[0]);
  size_t bytes = 0;
  const hipError_t status = hipMemGetAllocationGranularity(
      &bytes, &properties, argument<hipMemAllocationGranularity_flags>(call[1]));
  return result(call, status, static_cast<double>(bytes));
}

// (owner, bytes, alignment)
Napi::Value reserve(Call call) {
  void* address = nullptr;
  const hipError_t status = with_room(call, [&] {
    return hipMemAddressReserve(&address, size(call[1]), size(call[2]), nullptr, 0);
  });
  return adopt_made<rocjsAddressFreeNoWait>(call, status, address);
}

// (owner, bytes, device)
Napi::Value create_memory(Call call) {
  const hipMemAllocationProp properties = memory_on(call[2]);
  hipMemGenericAllocationHandle_t handle = nullptr;
  const hipError_t status =
      with_room(call, [&] { return hipMemCreate(&handle, size(call[1]), &properties, 0); });
  if (status != hipSuccess) return result(call, status);
  const auto release = [](void* held) {
    return hipMemRelease(static_cast<decltype(handle)>(held));
  };
  return adopt(call, handle, release, size(call[1]));
}

// (device, address)
Napi::Value mapping_access(Call call) {
  const hipMemLocation where = location(call[0]);
  unsigned long long flags = 0;
  const hipError_t status = hipMemGetAccess(&flags, &where, pointer<void*>(call[1]));
  return result(call, status, static_cast<double>(flags));
}

void export_pools(Napi::Object exports) {
  define(exports, "mallocAsync",
         [](Call call) { return allocate(call, hipMallocAsync, pointer<hipStream_t>(call[2])); });
  define(exports, "mallocFromPoolAsync", [](Call call) {
    return allocate(call, hipMallocFromPoolAsync, pointer<hipMemPool_t>(call[2]),
                    pointer<hipStream_t>(call[3]));
  });
  define(exports, "freeAsync", free_async);
  define(exports, "memPoolCreate", create_pool);
  define(exports, "deviceGetDefaultMemPool", answer<hipDeviceGetDefaultMemPool>);
  define(exports, "deviceGetMemPool", answer<hipDeviceGetMemPool>);
  define(exports, "deviceSetMemPool", forward<hipDeviceSetMemPool>);
  define(exports, "memPoolTrimTo", forward<hipMemPoolTrimTo>);
  define(exports, "memPoolGetAttribute", pool_attribute);
  define(exports, "memPoolSetAttribute", set_pool_attribute);
  define(exports, "memPoolGetAccess", pool_access);
  define(exports, "memPoolSetAccess", set_access<hipMemPoolSetAccess, 1>);
}

void export_virtual_memory(Napi::Object exports) {
  define(exports, "memGetAllocationGranularity", granularity);
  define(exports, "memAddressReserve", reserve);
  define(exports, "memCreate", create_memory);
  define(exports, "memMap", forward<hipMemMap>);
  define(exports, "memUnmap", forward<hipMemUnmap>);
  define(exports, "memSetAccess", set_access<hipMemSetAccess, 2>);
  define(exports, "memGetAccess", mapping_access);
}

}  // namespace

void export_memory(Napi::Object exports) {
  // An array's memory is its owner's to free, whichever thread resets the device.
  rocjsKeepMemoryOnReset();
  define(exports, "malloc", [](Call call) { return allocate(call, hipMalloc); });
  define(exports, "mallocManaged",
         [](Call call) { return allocate(call, hipMallocManaged, unsigned{hipMemAttachGlobal}); });
  define(exports, "hostMalloc", [](Call call) {
    return allocate<rocjsHostFreeNoWait>(call, hipHostMalloc, argument<unsigned>(call[2]));
  });
  define(exports, "hostGetFlags", answer<hipHostGetFlags>);
  define(exports, "pointerGetDevice", device_of);
  define(exports, "memAdvise", forward<hipMemAdvise>);
  define(exports, "memPrefetchAsync", forward<hipMemPrefetchAsync>);
  define(exports, "memRangeGetAttribute", range_attribute);
  export_pools(exports);
  export_virtual_memory(exports);
}

}  // namespace rocjs::addon
