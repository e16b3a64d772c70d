// Instantiating graphs, updating and launching them.
#include <cstdio>

#include "abi/graph_handles.hpp"

namespace rocjs::abi {

using namespace graph;
using device::Stream;

hipError_t hipGraphInstantiateWithParams(hipGraphExec_t* exec, hipGraph_t graph,
                                         hipGraphInstantiateParams* parameters) {
  constexpr unsigned long long kKnown =
      hipGraphInstantiateFlagAutoFreeOnLaunch | hipGraphInstantiateFlagUpload |
      hipGraphInstantiateFlagDeviceLaunch | hipGraphInstantiateFlagUseNodePriority;
  if (parameters == nullptr) return hipErrorInvalidValue;
  parameters->errNode_out = nullptr;
  parameters->result_out = hipGraphInstantiateError;
  if (exec == nullptr || (parameters->flags & ~kKnown) != 0) return hipErrorInvalidValue;
  if ((parameters->flags & hipGraphInstantiateFlagDeviceLaunch) != 0) return hipErrorNotSupported;
  Plan plan;
  if (const hipError_t status = make_plan(graph, plan); status != hipSuccess) return status;
  if (plan.stuck != nullptr) {
    parameters->errNode_out = plan.stuck;
    parameters->result_out = hipGraphInstantiateInvalidStructure;
    return hipErrorInvalidValue;
  }
  *exec =
      Executable::handles().add(std::make_shared<Executable>(std::move(plan), parameters->flags));
  parameters->result_out = hipGraphInstantiateSuccess;
  return hipSuccess;
}

hipError_t hipGraphInstantiateWithFlags(hipGraphExec_t* exec, hipGraph_t graph,
                                        unsigned long long flags) {
  hipGraphInstantiateParams parameters{};
  parameters.flags = flags;
  return abi::hipGraphInstantiateWithParams(exec, graph, &parameters);
}

hipError_t hipGraphInstantiate(hipGraphExec_t* exec, hipGraph_t graph, hipGraphNode_t* errorNode,
                               char* log, size_t logSize) {
  hipGraphInstantiateParams parameters{};
  const hipError_t status = abi::hipGraphInstantiateWithParams(exec, graph, &parameters);
  if (errorNode != nullptr) *errorNode = parameters.errNode_out;
  const bool cyclic = parameters.result_out == hipGraphInstantiateInvalidStructure;
  if (log != nullptr) std::snprintf(log, logSize, "%s", cyclic ? "the graph has a cycle" : "");
  return status;
}

hipError_t hipGraphExecGetFlags(hipGraphExec_t handle, unsigned long long* flags) {
  return with(handle, [&](const Executable& exec) { return store(flags, exec.flags()); });
}

hipError_t hipGraphExecUpdate(hipGraphExec_t handle, hipGraph_t graph, hipGraphNode_t* errorNode,
                              hipGraphExecUpdateResult* result) {
  if (store(result, hipGraphExecUpdateError) != hipSuccess) return hipErrorInvalidValue;
  Plan plan;
  if (const hipError_t status = make_plan(graph, plan); status != hipSuccess) return status;
  return with(handle, [&](Executable& exec) {
    const UpdateOutcome outcome = exec.update(plan);
    if (errorNode != nullptr) *errorNode = outcome.node;
    *result = outcome.result;
    return *result == hipGraphExecUpdateSuccess ? hipSuccess : hipErrorGraphExecUpdateFailure;
  });
}

hipError_t hipGraphNodeSetEnabled(hipGraphExec_t handle, hipGraphNode_t node, unsigned enabled) {
  return with(handle, [&](Executable& exec) { return exec.set_enabled(node, enabled != 0); });
}

hipError_t hipGraphNodeGetEnabled(hipGraphExec_t handle, hipGraphNode_t node, unsigned* enabled) {
  return with(handle, [&](Executable& exec) {
    bool is_enabled = false;
    const hipError_t status = exec.get_enabled(node, is_enabled);
    return status != hipSuccess ? status : store(enabled, is_enabled ? 1U : 0U);
  });
}

hipError_t hipGraphUpload(hipGraphExec_t exec, hipStream_t stream) {
  if (!Executable::handles().find(exec)) return hipErrorInvalidValue;
  return Stream::find(stream) ? hipSuccess : hipErrorInvalidHandle;
}

hipError_t hipGraphLaunch(hipGraphExec_t handle, hipStream_t target) {
  return with(handle, [&](Executable& exec) {
    return with(target, [&](Stream& stream) { return exec.launch(stream); });
  });
}

hipError_t hipGraphExecDestroy(hipGraphExec_t handle) {
  return Executable::handles().remove(handle) ? hipSuccess : hipErrorInvalidValue;
}

}  // namespace rocjs::abi
