// The addon's entry point.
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

void export_runtime(Napi::Object exports) {
  define(exports, "init", [](Call call) {
    // A trace would show hipInit as a call of the program's.
    return result(call, rocjsDeviceApi() != nullptr ? hipSuccess : hipInit(0));
  });
  define(exports, "initError",
         [](Call call) -> Napi::Value { return Napi::String::New(call.Env(), rocjsInitError()); });
  define(exports, "takeFailureCause", [](Call call) -> Napi::Value {
    return Napi::String::New(call.Env(), rocjsTakeFailureCause());
  });
  define(exports, "deviceApi", device_api);
}

}  // namespace
}  // namespace rocjs::addon

static Napi::Object initialize(Napi::Env, Napi::Object exports) {
  using namespace rocjs::addon;
  export_runtime(exports);
  export_devices(exports);
  export_memory(exports);
  export_streams(exports);
  export_completion(exports);
  export_graphs(exports);
  export_host_functions(exports);
  export_host_memory(exports);
  export_modules(exports);
  export_images(exports);
  export_ownership(exports);
  return exports;
}

NODE_API_MODULE(hip_runtime, initialize)
