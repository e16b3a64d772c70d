// The addon: `connect` once, then `invoke` for every routine.
#include "connection.hpp"
#include "operands.hpp"
#include "probes.hpp"
#include "solutions.hpp"

namespace rocjs::binding {
namespace {

constexpr std::size_t kMaxOperands = 6;

int dispatch(napi_env env, const Connection& connection, const napi_value* operands) {
  double* numbers = connection.frame;
  Call call(kernels()[static_cast<std::size_t>(numbers[frame::kKernel])], numbers);
  Observation observation(*connection.device, numbers, call);
  if (observation.refusal() != kHipSuccess) return observation.refusal();
  OperandBinder binder(env, *connection.device, call);
  binder.trust_generated_call(numbers);
  if (!binder.bind(operands)) {
    numbers[frame::kRefusedMember] = binder.refused_member();
    return -1 - binder.refused_slot();
  }
  return submit(connection, observation, binder.on_host(), call);
}

// gemmSolutions(deviceApi): the registry of the device's ISA.
Napi::Value gemm_solutions(const Napi::CallbackInfo& info) {
  return describe_solutions(info.Env(), context_of(device_from(info[0])));
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("connect", Napi::Function::New<connect<dispatch, kMaxOperands>>(env, "connect"));
  exports.Set("gemmSolutions", Napi::Function::New<gemm_solutions>(env, "gemmSolutions"));
  exports.Set("probeArithmetic", Napi::Function::New<probe_arithmetic>(env, "probeArithmetic"));
  exports.Set("probeMemory", Napi::Function::New<probe_memory>(env, "probeMemory"));
  return exports;
}

}  // namespace

NODE_API_MODULE(rocjs_blas, initialize)

}  // namespace rocjs::binding
