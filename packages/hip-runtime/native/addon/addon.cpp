// The addon's entry point, and the calls that only pass numbers on to the C ABI.
#include "marshal.hpp"

namespace rocjs::addon {
namespace {

Napi::Value device_api(Call call) {
  static constexpr napi_type_tag kTag = ROCJS_DEVICE_API_TAG;
  auto external = Napi::External<RocjsDeviceApi>::New(
      call.Env(), const_cast<RocjsDeviceApi*>(rocjsDeviceApi()));
  external.TypeTag(&kTag);
  return external;
}

template <hipError_t (*Query)(int*)>
Napi::Value query_integer(Call call) {
  int value = 0;
  const hipError_t status = Query(&value);
  return result(call, status, value);
}

Napi::Value device_properties(Call call) {
  constexpr const char* kIsaNames[] = {"scalar", "neon", "avx2", "avx512"};
  hipDeviceProp_t device;
  const hipError_t status = hipGetDeviceProperties(&device, static_cast<int>(integer(call[0])));
  if (status != hipSuccess) return result(call, status);

  const RocjsCpu& cpu = rocjsDeviceApi()->cpu;
  auto caches = Napi::Object::New(call.Env());
  caches.Set("l1", cpu.l1_bytes);
  caches.Set("l2", cpu.l2_bytes);
  caches.Set("l3", cpu.l3_bytes);
  auto properties = Napi::Object::New(call.Env());
  properties.Set("name", static_cast<const char*>(device.name));
  properties.Set("multiProcessorCount", device.multiProcessorCount);
  properties.Set("totalGlobalMem", device.totalGlobalMem);
  properties.Set("l2CacheSize", device.l2CacheSize);
  properties.Set("isa", kIsaNames[cpu.isa]);
  properties.Set("threads", cpu.threads);
  properties.Set("cores", rocjsCoreCount());
  properties.Set("caches", caches);
  return properties;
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

void export_devices(Napi::Object exports) {
  define(exports, "init", [](Call call) { return result(call, hipInit(0)); });
  define(exports, "initError",
         [](Call call) -> Napi::Value { return Napi::String::New(call.Env(), rocjsInitError()); });
  define(exports, "takeFailureCause", [](Call call) -> Napi::Value {
    return Napi::String::New(call.Env(), rocjsTakeFailureCause());
  });
  define(exports, "deviceApi", device_api);
  define(exports, "getDeviceCount", query_integer<hipGetDeviceCount>);
  define(exports, "getDevice", query_integer<hipGetDevice>);
  define(exports, "setDevice",
         [](Call call) { return result(call, hipSetDevice(static_cast<int>(integer(call[0])))); });
  define(exports, "getDeviceProperties", device_properties);
  define(exports, "deviceSynchronize",
         [](Call call) { return result(call, hipDeviceSynchronize()); });
  define(exports, "memGetInfo", memory_info);
}

}  // namespace
}  // namespace rocjs::addon

static Napi::Object initialize(Napi::Env, Napi::Object exports) {
  using namespace rocjs::addon;
  export_devices(exports);
  export_streams(exports);
  export_completion(exports);
  export_graphs(exports);
  export_host_functions(exports);
  export_host_memory(exports);
  export_ownership(exports);
  return exports;
}

NODE_API_MODULE(hip_runtime, initialize)
