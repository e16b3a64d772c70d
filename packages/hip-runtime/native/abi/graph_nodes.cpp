// Adding each kind of node, reading its parameters and changing them.
#include <rocjs/extensions.h>

#include "abi/graph_handles.hpp"
#include "device/host_call.hpp"
#include "device/transfer.hpp"
#include "graph/actions.hpp"
#include "kernel/launch.hpp"

namespace rocjs::abi {

using namespace graph;

// Runs body(node) if the handle names a node of that type.
template <class Body>
static hipError_t with(hipGraphNode_t handle, hipGraphNodeType type, Body body) {
  return with(handle, [&](Node& node) {
    return node.action.type == type ? body(node) : hipErrorInvalidValue;
  });
}

namespace {

hipError_t add(hipGraphNode_t* added, hipGraph_t handle, const hipGraphNode_t* dependencies,
               size_t count, const Checked& checked) {
  if (added == nullptr || !is_list(dependencies, count)) return hipErrorInvalidValue;
  if (checked.status != hipSuccess) return checked.status;
  return with(handle, [&](Graph& graph) {
    if (checked.action.memory && graph.is_child) return hipErrorNotSupported;
    const Node* node = graph.add(checked.action, {dependencies, count});
    return node != nullptr ? store(added, node->handle()) : hipErrorInvalidValue;
  });
}

Checked action_of_model(hipGraphNode_t model) {
  Checked checked;
  checked.status = with(model, [&](const Node& node) {
    checked.action = node.action;
    return node.child ? hipErrorNotSupported : hipSuccess;
  });
  return checked;
}

// Other nodes rely on the address of an allocation.
hipError_t check_replacement(const Checked& checked) {
  if (checked.status != hipSuccess) return checked.status;
  return checked.action.memory ? hipErrorNotSupported : hipSuccess;
}

hipError_t set(hipGraphNode_t handle, const Checked& checked) {
  if (const hipError_t status = check_replacement(checked); status != hipSuccess) return status;
  return with(handle, checked.action.type, [&](Node& node) {
    node.action = checked.action;
    return hipSuccess;
  });
}

hipError_t set(hipGraphExec_t handle, hipGraphNode_t node, const Checked& checked) {
  if (const hipError_t status = check_replacement(checked); status != hipSuccess) return status;
  return with(handle, [&](Executable& exec) { return exec.set_action(node, checked.action); });
}

template <class Operation, class Result, class Parameters>
hipError_t get(hipGraphNode_t handle, hipGraphNodeType type, Result (Operation::*read)() const,
               Parameters* parameters) {
  return with(handle, type, [&](const Node& node) {
    const auto* operation = dynamic_cast<const Operation*>(node.action.operation.get());
    return operation != nullptr ? store(parameters, (operation->*read)()) : hipErrorNotSupported;
  });
}

hipError_t get_event(hipGraphNode_t handle, hipGraphNodeType type, hipEvent_t* event) {
  return with(handle, type,
              [&](const Node& node) { return store(event, node.action.event_handle); });
}

}  // namespace

hipError_t hipGraphAddNode(hipGraphNode_t* node, hipGraph_t graph,
                           const hipGraphNode_t* dependencies, size_t dependencyCount,
                           hipGraphNodeParams* parameters) {
  if (parameters != nullptr && parameters->type == hipGraphNodeTypeGraph) {
    return abi::hipGraphAddChildGraphNode(node, graph, dependencies, dependencyCount,
                                          parameters->graph.graph);
  }
  const Checked checked = action_of(parameters);
  const hipError_t status = add(node, graph, dependencies, dependencyCount, checked);
  if (status == hipSuccess && parameters->type == hipGraphNodeTypeMemAlloc) {
    parameters->alloc.dptr = checked.action.memory->parameters().dptr;
  }
  return status;
}

hipError_t hipGraphNodeSetParams(hipGraphNode_t node, hipGraphNodeParams* parameters) {
  return set(node, action_of(parameters));
}

hipError_t hipGraphExecNodeSetParams(hipGraphExec_t exec, hipGraphNode_t node,
                                     hipGraphNodeParams* parameters) {
  if (parameters != nullptr && parameters->type == hipGraphNodeTypeGraph) {
    return abi::hipGraphExecChildGraphNodeSetParams(exec, node, parameters->graph.graph);
  }
  return set(exec, node, action_of(parameters));
}

hipError_t hipGraphAddEmptyNode(hipGraphNode_t* node, hipGraph_t graph,
                                const hipGraphNode_t* dependencies, size_t dependencyCount) {
  return add(node, graph, dependencies, dependencyCount, {});
}

hipError_t hipGraphAddKernelNode(hipGraphNode_t* node, hipGraph_t graph,
                                 const hipGraphNode_t* dependencies, size_t dependencyCount,
                                 const hipKernelNodeParams* parameters) {
  return add(node, graph, dependencies, dependencyCount, action_of(parameters));
}

hipError_t hipGraphKernelNodeGetParams(hipGraphNode_t node, hipKernelNodeParams* parameters) {
  return get(node, hipGraphNodeTypeKernel, &kernel::Launch::node_params, parameters);
}

hipError_t hipGraphKernelNodeSetParams(hipGraphNode_t node, const hipKernelNodeParams* parameters) {
  return set(node, action_of(parameters));
}

hipError_t hipGraphExecKernelNodeSetParams(hipGraphExec_t exec, hipGraphNode_t node,
                                           const hipKernelNodeParams* parameters) {
  return set(exec, node, action_of(parameters));
}

hipError_t hipGraphAddMemcpyNode(hipGraphNode_t* node, hipGraph_t graph,
                                 const hipGraphNode_t* dependencies, size_t dependencyCount,
                                 const hipMemcpy3DParms* parameters) {
  return add(node, graph, dependencies, dependencyCount, action_of(parameters));
}

hipError_t hipGraphMemcpyNodeGetParams(hipGraphNode_t node, hipMemcpy3DParms* parameters) {
  return get(node, hipGraphNodeTypeMemcpy, &device::Copy::parameters, parameters);
}

hipError_t hipGraphMemcpyNodeSetParams(hipGraphNode_t node, const hipMemcpy3DParms* parameters) {
  return set(node, action_of(parameters));
}

hipError_t hipGraphExecMemcpyNodeSetParams(hipGraphExec_t exec, hipGraphNode_t node,
                                           hipMemcpy3DParms* parameters) {
  return set(exec, node, action_of(parameters));
}

hipError_t hipGraphAddMemcpyNode1D(hipGraphNode_t* node, hipGraph_t graph,
                                   const hipGraphNode_t* dependencies, size_t dependencyCount,
                                   void* dst, const void* src, size_t bytes, hipMemcpyKind kind) {
  return add(node, graph, dependencies, dependencyCount, copy_linear(dst, src, bytes, kind));
}

hipError_t hipGraphMemcpyNodeSetParams1D(hipGraphNode_t node, void* dst, const void* src,
                                         size_t bytes, hipMemcpyKind kind) {
  return set(node, copy_linear(dst, src, bytes, kind));
}

hipError_t hipGraphExecMemcpyNodeSetParams1D(hipGraphExec_t exec, hipGraphNode_t node, void* dst,
                                             const void* src, size_t bytes, hipMemcpyKind kind) {
  return set(exec, node, copy_linear(dst, src, bytes, kind));
}

hipError_t hipGraphAddMemcpyNodeFromSymbol(hipGraphNode_t* node, hipGraph_t graph,
                                           const hipGraphNode_t* dependencies,
                                           size_t dependencyCount, void* dst, const void* symbol,
                                           size_t bytes, size_t offset, hipMemcpyKind kind) {
  return add(node, graph, dependencies, dependencyCount,
             copy_from_symbol(dst, symbol, bytes, offset, kind));
}

hipError_t hipGraphMemcpyNodeSetParamsFromSymbol(hipGraphNode_t node, void* dst, const void* symbol,
                                                 size_t bytes, size_t offset, hipMemcpyKind kind) {
  return set(node, copy_from_symbol(dst, symbol, bytes, offset, kind));
}

hipError_t hipGraphExecMemcpyNodeSetParamsFromSymbol(hipGraphExec_t exec, hipGraphNode_t node,
                                                     void* dst, const void* symbol, size_t bytes,
                                                     size_t offset, hipMemcpyKind kind) {
  return set(exec, node, copy_from_symbol(dst, symbol, bytes, offset, kind));
}

hipError_t hipGraphAddMemcpyNodeToSymbol(hipGraphNode_t* node, hipGraph_t graph,
                                         const hipGraphNode_t* dependencies, size_t dependencyCount,
                                         const void* symbol, const void* src, size_t bytes,
                                         size_t offset, hipMemcpyKind kind) {
  return add(node, graph, dependencies, dependencyCount,
             copy_to_symbol(symbol, src, bytes, offset, kind));
}

hipError_t hipGraphMemcpyNodeSetParamsToSymbol(hipGraphNode_t node, const void* symbol,
                                               const void* src, size_t bytes, size_t offset,
                                               hipMemcpyKind kind) {
  return set(node, copy_to_symbol(symbol, src, bytes, offset, kind));
}

hipError_t hipGraphExecMemcpyNodeSetParamsToSymbol(hipGraphExec_t exec, hipGraphNode_t node,
                                                   const void* symbol, const void* src,
                                                   size_t bytes, size_t offset,
                                                   hipMemcpyKind kind) {
  return set(exec, node, copy_to_symbol(symbol, src, bytes, offset, kind));
}

hipError_t hipGraphAddMemsetNode(hipGraphNode_t* node, hipGraph_t graph,
                                 const hipGraphNode_t* dependencies, size_t dependencyCount,
                                 const hipMemsetParams* parameters) {
  return add(node, graph, dependencies, dependencyCount, action_of(parameters));
}

hipError_t hipGraphMemsetNodeGetParams(hipGraphNode_t node, hipMemsetParams* parameters) {
  return get(node, hipGraphNodeTypeMemset, &device::Fill::parameters, parameters);
}

hipError_t hipGraphMemsetNodeSetParams(hipGraphNode_t node, const hipMemsetParams* parameters) {
  return set(node, action_of(parameters));
}

hipError_t hipGraphExecMemsetNodeSetParams(hipGraphExec_t exec, hipGraphNode_t node,
                                           const hipMemsetParams* parameters) {
  return set(exec, node, action_of(parameters));
}

hipError_t hipGraphAddHostNode(hipGraphNode_t* node, hipGraph_t graph,
                               const hipGraphNode_t* dependencies, size_t dependencyCount,
                               const hipHostNodeParams* parameters) {
  return add(node, graph, dependencies, dependencyCount, action_of(parameters));
}

hipError_t hipGraphHostNodeGetParams(hipGraphNode_t node, hipHostNodeParams* parameters) {
  return get(node, hipGraphNodeTypeHost, &device::HostCall::parameters, parameters);
}

hipError_t hipGraphHostNodeSetParams(hipGraphNode_t node, const hipHostNodeParams* parameters) {
  return set(node, action_of(parameters));
}

hipError_t hipGraphExecHostNodeSetParams(hipGraphExec_t exec, hipGraphNode_t node,
                                         const hipHostNodeParams* parameters) {
  return set(exec, node, action_of(parameters));
}

hipError_t hipGraphAddChildGraphNode(hipGraphNode_t* node, hipGraph_t graph,
                                     const hipGraphNode_t* dependencies, size_t dependencyCount,
                                     hipGraph_t child) {
  return with(child, [&](const Graph& source) {
    if (child == graph) return hipErrorInvalidValue;
    if (source.manages_memory()) return hipErrorNotSupported;
    // Cloned first, since `source` may be an ancestor of `graph`.
    auto clone = source.clone();
    const hipError_t status =
        add(node, graph, dependencies, dependencyCount, {hipSuccess, {hipGraphNodeTypeGraph}});
    if (status == hipSuccess) Node::find(*node)->embed(std::move(clone));
    return status;
  });
}

hipError_t hipGraphChildGraphNodeGetGraph(hipGraphNode_t node, hipGraph_t* child) {
  return with(node, hipGraphNodeTypeGraph,
              [&](const Node& found) { return store(child, found.child->handle()); });
}

hipError_t hipGraphExecChildGraphNodeSetParams(hipGraphExec_t exec, hipGraphNode_t node,
                                               hipGraph_t child) {
  Plan plan;
  if (const hipError_t status = make_plan(child, plan); status != hipSuccess) return status;
  return with(exec, [&](Executable& found) { return found.update_child(node, plan); });
}

hipError_t hipGraphAddEventRecordNode(hipGraphNode_t* node, hipGraph_t graph,
                                      const hipGraphNode_t* dependencies, size_t dependencyCount,
                                      hipEvent_t event) {
  return add(node, graph, dependencies, dependencyCount,
             action_of(hipEventRecordNodeParams{event}));
}

hipError_t hipGraphEventRecordNodeGetEvent(hipGraphNode_t node, hipEvent_t* event) {
  return get_event(node, hipGraphNodeTypeEventRecord, event);
}

hipError_t hipGraphEventRecordNodeSetEvent(hipGraphNode_t node, hipEvent_t event) {
  return set(node, action_of(hipEventRecordNodeParams{event}));
}

hipError_t hipGraphExecEventRecordNodeSetEvent(hipGraphExec_t exec, hipGraphNode_t node,
                                               hipEvent_t event) {
  return set(exec, node, action_of(hipEventRecordNodeParams{event}));
}

hipError_t hipGraphAddEventWaitNode(hipGraphNode_t* node, hipGraph_t graph,
                                    const hipGraphNode_t* dependencies, size_t dependencyCount,
                                    hipEvent_t event) {
  return add(node, graph, dependencies, dependencyCount, action_of(hipEventWaitNodeParams{event}));
}

hipError_t hipGraphEventWaitNodeGetEvent(hipGraphNode_t node, hipEvent_t* event) {
  return get_event(node, hipGraphNodeTypeWaitEvent, event);
}

hipError_t hipGraphEventWaitNodeSetEvent(hipGraphNode_t node, hipEvent_t event) {
  return set(node, action_of(hipEventWaitNodeParams{event}));
}

hipError_t hipGraphExecEventWaitNodeSetEvent(hipGraphExec_t exec, hipGraphNode_t node,
                                             hipEvent_t event) {
  return set(exec, node, action_of(hipEventWaitNodeParams{event}));
}

hipError_t hipGraphAddMemAllocNode(hipGraphNode_t* node, hipGraph_t graph,
                                   const hipGraphNode_t* dependencies, size_t dependencyCount,
                                   hipMemAllocNodeParams* parameters) {
  const Checked checked = action_of(parameters);
  const hipError_t status = add(node, graph, dependencies, dependencyCount, checked);
  if (status == hipSuccess) parameters->dptr = checked.action.memory->parameters().dptr;
  return status;
}

hipError_t hipGraphMemAllocNodeGetParams(hipGraphNode_t node, hipMemAllocNodeParams* parameters) {
  return with(node, hipGraphNodeTypeMemAlloc, [&](const Node& found) {
    return store(parameters, found.action.memory->parameters());
  });
}

hipError_t hipGraphAddMemFreeNode(hipGraphNode_t* node, hipGraph_t graph,
                                  const hipGraphNode_t* dependencies, size_t dependencyCount,
                                  void* pointer) {
  return add(node, graph, dependencies, dependencyCount, action_of(hipMemFreeNodeParams{pointer}));
}

hipError_t hipGraphMemFreeNodeGetParams(hipGraphNode_t node, void* pointerOut) {
  return with(node, hipGraphNodeTypeMemFree, [&](const Node& found) {
    return store(static_cast<void**>(pointerOut), found.action.memory->parameters().dptr);
  });
}

}  // namespace rocjs::abi

using namespace rocjs::abi;

hipError_t rocjsGraphAddNodeLike(hipGraphNode_t* node, hipGraph_t graph,
                                 const hipGraphNode_t* dependencies, size_t count,
                                 hipGraphNode_t model) {
  return enter([&] { return add(node, graph, dependencies, count, action_of_model(model)); });
}

hipError_t rocjsGraphNodeAssign(hipGraphExec_t exec, hipGraphNode_t node, hipGraphNode_t model) {
  return enter([&] {
    const Checked checked = action_of_model(model);
    return exec != nullptr ? set(exec, node, checked) : set(node, checked);
  });
}
