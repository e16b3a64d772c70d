// The addon: `connect` once, then `invoke` for every routine.
#include <napi.h>

#include <array>
#include <memory>
#include <new>
#include <string>

#include "call.hpp"
#include "device_context.hpp"
#include "operands.hpp"
#include "rocjs/device_api.h"
#include "solutions.hpp"

namespace rocjs::binding {
namespace {

constexpr int kHipSuccess = 0;
constexpr int kHipErrorInvalidValue = 1;
constexpr int kHipErrorOutOfMemory = 2;
constexpr std::size_t kMaxOperands = 6;

// One for each thread that has loaded the addon.
struct Connection {
  const RocjsDeviceApi* device;
  cpu::Context context;
  double* frame;
  Napi::Reference<Napi::Float64Array> frame_owner;
};

int run_now(const Connection& connection, ihipStream_t* stream, const Call& call) {
  const int error = connection.device->synchronize(stream);
  if (error == kHipSuccess) call.run(connection.context);
  return error;
}

int run_later(const Connection& connection, ihipStream_t* stream, Call&& call) {
  // The context is a copy: the worker that queued the call may be gone when it runs.
  struct Queued {
    Call call;
    cpu::Context context;
    const RocjsDeviceApi* device;
  };
  const auto run = [](void* data) {
    const auto& queued = *static_cast<Queued*>(data);
    try {
      queued.call.run(queued.context);
      return kHipSuccess;
    } catch (const std::bad_alloc&) {
      return kHipErrorOutOfMemory;
    } catch (const BadContents& error) {
      queued.device->explain_failure(queued.call.kernel().name, error.what());
      return kHipErrorInvalidValue;
    }
  };
  const auto dispose = [](void* data) { delete static_cast<Queued*>(data); };
  auto* queued = new Queued{std::move(call), connection.context, connection.device};
  const int error = connection.device->enqueue(stream, run, dispose, queued);
  if (error != kHipSuccess) dispose(queued);
  return error;
}

// 0, or a hipError_t, or -1 - slot for an operand that is refused.
int dispatch(napi_env env, const Connection& connection, const napi_value* operands) {
  double* numbers = connection.frame;
  Call call(kernels()[static_cast<std::size_t>(numbers[frame::kKernel])], numbers);
  OperandBinder binder(env, *connection.device, call);
  if (!binder.bind(operands)) {
    numbers[frame::kRefusedMember] = binder.refused_member();
    return -1 - binder.refused_slot();
  }
  if (numbers[frame::kStream] < 0) return kHipSuccess;
  auto* stream =
      reinterpret_cast<ihipStream_t*>(static_cast<std::uintptr_t>(numbers[frame::kStream]));
  return binder.on_host() ? run_now(connection, stream, call)
                          : run_later(connection, stream, std::move(call));
}

// invoke(...operands): undefined, or a refusal. Plain Node-API, since a tiny call is mostly this.
napi_value invoke(napi_env env, napi_callback_info info) {
  std::array<napi_value, kMaxOperands> operands;
  std::size_t count = operands.size();
  void* connection = nullptr;
  napi_get_cb_info(env, info, &count, operands.data(), nullptr, &connection);
  int refusal = kHipErrorOutOfMemory;
  try {
    refusal = dispatch(env, *static_cast<Connection*>(connection), operands.data());
  } catch (const std::bad_alloc&) {
    // `refusal` says so already.
  } catch (const BadContents& error) {
    napi_value message = nullptr;
    napi_create_string_utf8(env, error.what(), NAPI_AUTO_LENGTH, &message);
    return message;
  }
  napi_value result = nullptr;
  if (refusal != kHipSuccess) napi_create_int32(env, refusal, &result);
  return result;
}

const RocjsDeviceApi& device_from(const Napi::Value& value) {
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
Napi::Value connect(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const RocjsDeviceApi& device = device_from(info[0]);
  auto numbers = info[1].As<Napi::Float64Array>();
  auto connection = std::make_unique<Connection>(
      Connection{&device, context_of(device), numbers.Data(), Napi::Persistent(numbers)});
  napi_value function = nullptr;
  const napi_status status =
      napi_create_function(env, "invoke", NAPI_AUTO_LENGTH, invoke, connection.get(), &function);
  if (status != napi_ok) throw Napi::Error::New(env);
  Napi::Function result(env, function);
  result.AddFinalizer([](Napi::Env, Connection* owned) { delete owned; }, connection.release());
  return result;
}

// gemmSolutions(deviceApi): the registry of the device's ISA.
Napi::Value gemm_solutions(const Napi::CallbackInfo& info) {
  return describe_solutions(info.Env(), context_of(device_from(info[0])).isa);
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("connect", Napi::Function::New<connect>(env, "connect"));
  exports.Set("gemmSolutions", Napi::Function::New<gemm_solutions>(env, "gemmSolutions"));
  return exports;
}

}  // namespace

NODE_API_MODULE(rocjs_blas, initialize)

}  // namespace rocjs::binding
