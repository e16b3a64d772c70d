// A stand-in for a sibling package's addon: it reaches the device through the function table alone,
// and lets a test decide when queued work finishes.
#include <napi.h>
#include <rocjs/device_api.h>

#include <atomic>
#include <chrono>
#include <thread>

namespace {

using Call = const Napi::CallbackInfo&;

// Gates are opened in the order of their tickets.
std::atomic<intptr_t> last_ticket{0};
std::atomic<intptr_t> opened{0};

const RocjsDeviceApi& api(Call call) {
  static constexpr napi_type_tag kTag = ROCJS_DEVICE_API_TAG;
  const auto external = call[0].As<Napi::External<RocjsDeviceApi>>();
  if (!external.CheckTypeTag(&kTag)) throw Napi::Error::New(call.Env(), "not the device API");
  return *external.Data();
}

int64_t integer(Call call, size_t index) { return call[index].As<Napi::Number>().Int64Value(); }

ihipStream_t* stream(Call call) { return reinterpret_cast<ihipStream_t*>(integer(call, 1)); }

intptr_t unpack(void* data) { return reinterpret_cast<intptr_t>(data); }

void nap(int64_t milliseconds) {
  std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
}

Napi::Value enqueue(Call call, int (*run)(void*), intptr_t argument) {
  const int status =
      api(call).enqueue(stream(call), run, nullptr, reinterpret_cast<void*>(argument));
  return Napi::Number::New(call.Env(), status);
}

// (api, stream): the stream stops here until the next `open`.
Napi::Value hold(Call call) {
  const auto wait = [](void* ticket) {
    while (opened < unpack(ticket)) nap(1);
    return 0;
  };
  return enqueue(call, wait, ++last_ticket);
}

void open(Call) { opened = last_ticket.load(); }

// (api, stream, milliseconds)
Napi::Value delay(Call call) {
  const auto wait = [](void* milliseconds) {
    nap(unpack(milliseconds));
    return 0;
  };
  return enqueue(call, wait, integer(call, 2));
}

// (api, stream, code)
Napi::Value fail(Call call) {
  return enqueue(
      call, [](void* code) { return static_cast<int>(unpack(code)); }, integer(call, 2));
}

// (api, stream)
Napi::Value synchronize(Call call) {
  return Napi::Number::New(call.Env(), api(call).synchronize(stream(call)));
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("hold", Napi::Function::New(env, hold));
  exports.Set("open", Napi::Function::New(env, open));
  exports.Set("delay", Napi::Function::New(env, delay));
  exports.Set("fail", Napi::Function::New(env, fail));
  exports.Set("synchronize", Napi::Function::New(env, synchronize));
  return exports;
}

}  // namespace

NODE_API_MODULE(probe, initialize)
