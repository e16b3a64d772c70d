// What an addon does with any work: connect to the device, then run it at once or on a stream.
#pragma once

#include <napi.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "call.hpp"
#include "device_context.hpp"
#include "observation.hpp"
#include "rocjs/device_api.h"

namespace rocjs::binding {

constexpr int kHipSuccess = 0;
constexpr int kHipErrorInvalidValue = 1;
constexpr int kHipErrorOutOfMemory = 2;
constexpr int kHipErrorNotReady = 600;

// One for each thread that has loaded the addon.
struct Connection {
  const RocjsDeviceApi* device;
  cpu::Context context;
  double* frame;
  std::size_t frame_size;
  Napi::Reference<Napi::Float64Array> frame_owner;
};

template <class Work>
int run_later(const Connection& connection, ihipStream_t* stream, Work work) {
  // The context is a copy: the worker that queued the call may be gone when it runs.
  struct Queued {
    Work work;
    cpu::Context context;
    const RocjsDeviceApi* device;
  };
  const auto run = [](void* data) {
    const auto& queued = *static_cast<Queued*>(data);
    try {
      queued.work.run(queued.context);
      return kHipSuccess;
    } catch (const std::bad_alloc&) {
      return kHipErrorOutOfMemory;
    } catch (const BadContents& error) {
      queued.device->explain_failure(queued.work.name(), error.what());
      return kHipErrorInvalidValue;
    }
  };
  const auto dispose = [](void* data) { delete static_cast<Queued*>(data); };
  const auto describe = [](const void* data, RocjsLibraryCall* out) {
    static_cast<const Queued*>(data)->work.describe(*out);
  };
  auto* queued = new Queued{std::move(work), connection.context, connection.device};
  const int error = connection.device->enqueue_call(stream, run, dispose, describe, queued);
  if (error != kHipSuccess) dispose(queued);
  return error;
}

// Runs `work` on the frame's stream, and waits for it if an operand is on the host. A Work has
// Call's `run`, `name` and `describe`. Returns a hipError_t.
template <class Work>
int submit(const Connection& connection, Observation& observation, bool on_host, Work& work) {
  const double address = connection.frame[frame::kStream];
  if (address < 0) return kHipSuccess;
  auto* stream = reinterpret_cast<ihipStream_t*>(static_cast<std::uintptr_t>(address));
  if (!on_host) {
    observation.start(true);
    return run_later(connection, stream, std::move(work));
  }
  const int error = connection.device->synchronize(stream);
  if (error != kHipSuccess) return error;
  observation.start(false);
  work.run(connection.context);
  return kHipSuccess;
}

// Returns 0, or a hipError_t, or -1 - slot for an operand that is refused.
using Dispatch = int (*)(napi_env env, const Connection& connection, const napi_value* operands);

// For a call whose wait has given way to the thread's host functions, which may use the frame too.
inline bool run_host_functions(const Connection& connection) {
  const std::vector saved(connection.frame, connection.frame + connection.frame_size);
  const bool ran = connection.device->serve_inbox() != 0;
  std::ranges::copy(saved, connection.frame);
  return ran;
}

// invoke(...operands): undefined, or a refusal. Plain Node-API, since a tiny call is mostly this.
template <Dispatch dispatch, std::size_t kMaxOperands>
napi_value invoke(napi_env env, napi_callback_info info) {
  std::array<napi_value, kMaxOperands> operands;
  std::size_t count = operands.size();
  void* connection = nullptr;
  napi_get_cb_info(env, info, &count, operands.data(), nullptr, &connection);
  int refusal = kHipSuccess;
  try {
    const auto& own = *static_cast<Connection*>(connection);
    do {
      refusal = dispatch(env, own, operands.data());
    } while (refusal == kHipErrorNotReady && run_host_functions(own));
  } catch (const std::bad_alloc&) {
    refusal = kHipErrorOutOfMemory;
  } catch (const BadContents& error) {
    napi_value message = nullptr;
    napi_create_string_utf8(env, error.what(), NAPI_AUTO_LENGTH, &message);
    return message;
  }
  napi_value result = nullptr;
  if (refusal != kHipSuccess) napi_create_int32(env, refusal, &result);
  return result;
}

inline const RocjsDeviceApi& device_from(const Napi::Value& value) {
  constexpr napi_type_tag kTag = ROCJS_DEVICE_API_TAG;
  const auto external = value.As<Napi::External<RocjsDeviceApi>>();
  if (!value.IsExternal() || !external.CheckTypeTag(&kTag)) {
    throw Napi::TypeError::New(value.Env(), "expected the device table of @rocjs/hip-runtime");
  }
  const RocjsDeviceApi& device = *external.Data();
  if (device.version != ROCJS_DEVICE_API_VERSION || device.size < sizeof(RocjsDeviceApi)) {
    const auto describe = [](unsigned version, std::size_t size) {
      return "version " + std::to_string(version) + " (" + std::to_string(size) + " bytes)";
    };
    throw Napi::Error::New(value.Env(),
                           "it needs device table " +
                               describe(ROCJS_DEVICE_API_VERSION, sizeof(RocjsDeviceApi)) +
                               ", and the installed @rocjs/hip-runtime has " +
                               describe(device.version, device.size) + "; update both together");
  }
  return device;
}

// connect(deviceApi, frame): the `invoke` function.
template <Dispatch dispatch, std::size_t kMaxOperands>
Napi::Value connect(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const RocjsDeviceApi& device = device_from(info[0]);
  auto numbers = info[1].As<Napi::Float64Array>();
  auto connection =
      std::make_unique<Connection>(Connection{&device, context_of(device), numbers.Data(),
                                              numbers.ElementLength(), Napi::Persistent(numbers)});
  napi_value function = nullptr;
  const napi_status status = napi_create_function(
      env, "invoke", NAPI_AUTO_LENGTH, invoke<dispatch, kMaxOperands>, connection.get(), &function);
  if (status != napi_ok) throw Napi::Error::New(env);
  Napi::Function result(env, function);
  result.AddFinalizer([](Napi::Env, Connection* owned) { delete owned; }, connection.release());
  return result;
}

}  // namespace rocjs::binding
