#include "graph/actions.hpp"

#include "device/host_call.hpp"
#include "device/transfer.hpp"
#include "kernel/launch.hpp"
#include "kernel/symbols.hpp"

namespace rocjs::graph {
namespace {

Checked running(hipError_t status, device::OperationRef operation) {
  return {status, status == hipSuccess ? Action::running(std::move(operation)) : Action{}};
}

Checked on_event(hipGraphNodeType type, hipEvent_t handle) {
  auto event = device::Event::handles().find(handle);
  if (!event) return {hipErrorInvalidValue};
  return {hipSuccess, {type, nullptr, std::move(event), handle}};
}

}  // namespace

Checked action_of(const hipKernelNodeParams& parameters) {
  kernel::LaunchRef launch;
  const hipError_t status = kernel::make_launch(parameters, launch);
  return running(status, launch);
}

Checked action_of(const hipMemcpy3DParms& parameters) {
  device::OperationRef copy;
  const hipError_t status = device::make_copy(parameters, copy);
  return running(status, copy);
}

Checked action_of(const hipMemsetParams& parameters) {
  device::OperationRef fill;
  const hipError_t status = device::make_fill(parameters, fill);
  return running(status, fill);
}

Checked action_of(const hipHostNodeParams& parameters) {
  if (parameters.fn == nullptr) return {hipErrorInvalidValue};
  return running(hipSuccess, std::make_shared<device::HostCall>(parameters));
}

Checked action_of(const hipEventRecordNodeParams& parameters) {
  return on_event(hipGraphNodeTypeEventRecord, parameters.event);
}

Checked action_of(const hipEventWaitNodeParams& parameters) {
  return on_event(hipGraphNodeTypeWaitEvent, parameters.event);
}

Checked action_of(const hipMemAllocNodeParams& parameters) {
  Checked checked{hipSuccess, {hipGraphNodeTypeMemAlloc}};
  checked.status = GraphMemory::create(parameters, checked.action.memory);
  return checked;
}

Checked action_of(const hipMemFreeNodeParams& parameters) {
  Action action{.type = hipGraphNodeTypeMemFree, .memory = GraphMemory::find(parameters.dptr)};
  return {action.memory ? hipSuccess : hipErrorInvalidValue, action};
}

Checked action_of(const hipGraphNodeParams& parameters) {
  switch (parameters.type) {
    case hipGraphNodeTypeKernel:
      return action_of(parameters.kernel);
    case hipGraphNodeTypeMemcpy:
      return action_of(parameters.memcpy.copyParams);
    case hipGraphNodeTypeMemset:
      return action_of(parameters.memset);
    case hipGraphNodeTypeHost:
      return action_of(parameters.host);
    case hipGraphNodeTypeEmpty:
      return {};
    case hipGraphNodeTypeWaitEvent:
      return action_of(parameters.eventWait);
    case hipGraphNodeTypeEventRecord:
      return action_of(parameters.eventRecord);
    case hipGraphNodeTypeMemAlloc:
      return action_of(parameters.alloc);
    case hipGraphNodeTypeMemFree:
      return action_of(parameters.free);
    default:
      return {hipErrorInvalidValue};
  }
}

Checked copy_linear(void* dst, const void* src, size_t bytes, hipMemcpyKind kind) {
  return action_of(device::linear_copy(dst, src, bytes, kind));
}

Checked copy_from_symbol(void* dst, const void* symbol, size_t bytes, size_t offset,
                         hipMemcpyKind kind) {
  void* src = nullptr;
  const hipError_t status = kernel::symbol_range(symbol, bytes, offset, kernel::Access::kRead, src);
  return status == hipSuccess ? copy_linear(dst, src, bytes, kind) : Checked{status};
}

Checked copy_to_symbol(const void* symbol, const void* src, size_t bytes, size_t offset,
                       hipMemcpyKind kind) {
  void* dst = nullptr;
  const hipError_t status =
      kernel::symbol_range(symbol, bytes, offset, kernel::Access::kWrite, dst);
  return status == hipSuccess ? copy_linear(dst, src, bytes, kind) : Checked{status};
}

}  // namespace rocjs::graph
