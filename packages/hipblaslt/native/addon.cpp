// The addon: the names of its operations, and functions that run one call or a group of them.
#include "algorithms.hpp"
#include "connection.hpp"
#include "job.hpp"
#include "operands.hpp"
#include "operation.hpp"

namespace rocjs::binding {
namespace {

int dispatch(napi_env env, const Connection& connection, const napi_value* operands) {
  Job job(connection.frame);
  Observation observation(*connection.device, connection.frame, job);
  if (observation.refusal() != kHipSuccess) return observation.refusal();
  OperandBinder binder(env, *connection.device, job.call());
  if (!binder.bind(operands)) return -1 - binder.refused_slot();
  return submit(connection, observation, binder.on_host(), job);
}

// The arguments are the calls' frames, end to end, and one list of all their operands.
int dispatch_group(napi_env env, const Connection& connection, const napi_value* arguments) {
  std::size_t length = 0;
  void* frames = nullptr;
  napi_get_typedarray_info(env, arguments[0], nullptr, &length, &frames, nullptr, nullptr);
  Group group;
  group.jobs.reserve(length / kFrameSize);
  for (std::size_t i = 0; i < length / kFrameSize; ++i) {
    group.jobs.emplace_back(static_cast<double*>(frames) + i * kFrameSize);
  }
  Observation observation(*connection.device, connection.frame, group);
  if (observation.refusal() != kHipSuccess) return observation.refusal();
  bool on_host = false;
  std::uint32_t next = 0;
  for (std::size_t i = 0; i < group.jobs.size(); ++i) {
    Call& call = group.jobs[i].call();
    std::array<napi_value, frame::kMaxArguments> operands{};
    napi_value* operand = operands.data();
    for (int slot = 0; slot < call.kernel().slot_count; ++slot) {
      if (call.kernel().slots[slot].role < Role::kInput) continue;
      napi_get_element(env, arguments[1], next++, operand++);
    }
    connection.frame[frame::kRefusedMember] = static_cast<double>(i);
    OperandBinder binder(env, *connection.device, call);
    if (!binder.bind(operands.data())) return -1 - binder.refused_slot();
    on_host = on_host || binder.on_host();
  }
  return submit(connection, observation, on_host, group);
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  Napi::Array names = Napi::Array::New(env);
  for (const Operation* operation : Operation::all()) names.Set(names.Length(), operation->name);
  exports.Set("operations", names);
  exports.Set("connect", Napi::Function::New<connect<dispatch, frame::kMaxArguments>>(env));
  exports.Set("connectGroups", Napi::Function::New<connect<dispatch_group, 2>>(env));
  exports.Set("matmulAlgorithms", Napi::Function::New<matmul_algorithms>(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(rocjs_blaslt, initialize)

}  // namespace rocjs::binding
