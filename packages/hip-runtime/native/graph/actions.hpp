// The action of each kind of node, from the parameters that the C ABI takes.
#pragma once

#include "graph/graph.hpp"

namespace rocjs::graph {

// An action, or why its parameters were refused.
struct Checked {
  hipError_t status = hipSuccess;
  Action action = {};
};

Checked action_of(const hipKernelNodeParams& parameters);
Checked action_of(const hipMemcpy3DParms& parameters);
Checked action_of(const hipMemsetParams& parameters);
Checked action_of(const hipHostNodeParams& parameters);
Checked action_of(const hipEventRecordNodeParams& parameters);
Checked action_of(const hipEventWaitNodeParams& parameters);
Checked action_of(const hipMemAllocNodeParams& parameters);
Checked action_of(const hipMemFreeNodeParams& parameters);
// For any type but a child graph, which is more than an action.
Checked action_of(const hipGraphNodeParams& parameters);

template <class Parameters>
Checked action_of(const Parameters* parameters) {
  return parameters != nullptr ? action_of(*parameters) : Checked{hipErrorInvalidValue};
}

Checked copy_linear(void* dst, const void* src, size_t bytes, hipMemcpyKind kind);
Checked copy_from_symbol(void* dst, const void* symbol, size_t bytes, size_t offset,
                         hipMemcpyKind kind);
Checked copy_to_symbol(const void* symbol, const void* src, size_t bytes, size_t offset,
                       hipMemcpyKind kind);

}  // namespace rocjs::graph
