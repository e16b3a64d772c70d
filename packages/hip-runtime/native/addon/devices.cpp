// Devices, their settings and their peers.
#include <string>

#include "forward.hpp"

namespace rocjs::addon {
namespace {

template <class T>
void put(Napi::Object object, const char* name, const T& value) {
  if constexpr (std::is_same_v<std::decay_t<T>, int*>) {
    auto array = Napi::Array::New(object.Env(), std::extent_v<T>);
    for (uint32_t i = 0; i < std::extent_v<T>; ++i) array.Set(i, value[i]);
    object.Set(name, array);
  } else {
    object.Set(name, +value);
  }
}

void put_processor(Napi::Object properties) {
  constexpr const char* kIsaNames[] = {"scalar", "neon", "avx2", "avx512"};
  const RocjsCpu& cpu = rocjsDeviceApi()->cpu;
  auto caches = Napi::Object::New(properties.Env());
  caches.Set("l1", cpu.l1_bytes);
  caches.Set("l2", cpu.l2_bytes);
  caches.Set("l3", cpu.l3_bytes);
  properties.Set("isa", kIsaNames[cpu.isa]);
  properties.Set("threads", cpu.threads);
  properties.Set("cores", rocjsCoreCount());
  properties.Set("caches", caches);
}

// (device)
Napi::Value properties_of(Call call) {
  hipDeviceProp_t device;
  const hipError_t status = hipGetDeviceProperties(&device, argument<int>(call[0]));
  if (status != hipSuccess) return result(call, status);
  auto properties = Napi::Object::New(call.Env());
#define ROCJS_PUT(member) put(properties, #member, device.member)
  ROCJS_PUT(name);
  ROCJS_PUT(gcnArchName);
  ROCJS_PUT(major);
  ROCJS_PUT(minor);
  ROCJS_PUT(pciBusID);
  ROCJS_PUT(multiProcessorCount);
  ROCJS_PUT(clockRate);
  ROCJS_PUT(clockInstructionRate);
  ROCJS_PUT(warpSize);
  ROCJS_PUT(maxThreadsPerBlock);
  ROCJS_PUT(maxThreadsDim);
  ROCJS_PUT(maxGridSize);
  ROCJS_PUT(maxThreadsPerMultiProcessor);
  ROCJS_PUT(regsPerBlock);
  ROCJS_PUT(sharedMemPerBlock);
  ROCJS_PUT(maxSharedMemoryPerMultiProcessor);
  ROCJS_PUT(totalGlobalMem);
  ROCJS_PUT(totalConstMem);
  ROCJS_PUT(l2CacheSize);
  ROCJS_PUT(maxTexture1D);
  ROCJS_PUT(maxTexture2D);
  ROCJS_PUT(maxTexture3D);
  ROCJS_PUT(textureAlignment);
  ROCJS_PUT(texturePitchAlignment);
  ROCJS_PUT(integrated);
  ROCJS_PUT(canMapHostMemory);
  ROCJS_PUT(managedMemory);
  ROCJS_PUT(concurrentManagedAccess);
  ROCJS_PUT(pageableMemoryAccess);
  ROCJS_PUT(concurrentKernels);
  ROCJS_PUT(cooperativeLaunch);
#undef ROCJS_PUT
  put_processor(properties);
  return properties;
}

// (device)
Napi::Value uuid_of(Call call) {
  hipUUID uuid;
  const hipError_t status = hipDeviceGetUuid(&uuid, argument<int>(call[0]));
  if (status != hipSuccess) return result(call, status);
  return Napi::String::New(call.Env(), uuid.bytes, sizeof uuid.bytes);
}

// (device)
Napi::Value bus_id_of(Call call) {
  char id[16];
  const hipError_t status = hipDeviceGetPCIBusId(id, sizeof id, argument<int>(call[0]));
  return status == hipSuccess ? Napi::String::New(call.Env(), id) : result(call, status);
}

// (id)
Napi::Value device_at(Call call) {
  const std::string id = call[0].As<Napi::String>();
  int device = 0;
  const hipError_t status = hipDeviceGetByPCIBusId(&device, id.c_str());
  return result(call, status, device);
}

Napi::Value memory_info(Call call) {
  size_t free = 0;
  size_t total = 0;
  const hipError_t status = hipMemGetInfo(&free, &total);
  if (status != hipSuccess) return result(call, status);
  auto info = Napi::Object::New(call.Env());
  info.Set("free", free);
  info.Set("total", total);
  return info;
}

}  // namespace

void export_devices(Napi::Object exports) {
  define(exports, "runtimeGetVersion", answer<hipRuntimeGetVersion>);
  define(exports, "driverGetVersion", answer<hipDriverGetVersion>);
  define(exports, "getDeviceCount", answer<hipGetDeviceCount>);
  define(exports, "getDevice", answer<hipGetDevice>);
  define(exports, "setDevice", forward<hipSetDevice>);
  define(exports, "getDeviceProperties", properties_of);
  define(exports, "deviceGetAttribute", answer<hipDeviceGetAttribute>);
  define(exports, "deviceGetUuid", uuid_of);
  define(exports, "deviceGetPCIBusId", bus_id_of);
  define(exports, "deviceGetByPCIBusId", device_at);
  define(exports, "deviceSynchronize", forward<hipDeviceSynchronize>);
  define(exports, "deviceReset", forward<hipDeviceReset>);
  define(exports, "memGetInfo", memory_info);

  define(exports, "getDeviceFlags", answer<hipGetDeviceFlags>);
  define(exports, "setDeviceFlags", forward<hipSetDeviceFlags>);
  define(exports, "deviceGetLimit", answer<hipDeviceGetLimit>);
  define(exports, "deviceSetLimit", forward<hipDeviceSetLimit>);
  define(exports, "deviceGetCacheConfig", answer<hipDeviceGetCacheConfig>);
  define(exports, "deviceSetCacheConfig", forward<hipDeviceSetCacheConfig>);

  define(exports, "deviceCanAccessPeer", answer<hipDeviceCanAccessPeer>);
  define(exports, "deviceEnablePeerAccess", forward<hipDeviceEnablePeerAccess>);
  define(exports, "deviceDisablePeerAccess", forward<hipDeviceDisablePeerAccess>);
  define(exports, "deviceGetP2PAttribute", answer<hipDeviceGetP2PAttribute>);
}

}  // namespace rocjs::addon
