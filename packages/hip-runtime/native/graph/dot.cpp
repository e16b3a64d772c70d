#include "graph/dot.hpp"

#include <string_view>

namespace rocjs::graph {
namespace {

using std::to_string;

std::string number_of(const void* handle) { return to_string(reinterpret_cast<uintptr_t>(handle)); }

std::string text_of(dim3 size) {
  return to_string(size.x) + " x " + to_string(size.y) + " x " + to_string(size.z);
}

std::string quote(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\' || letter == '\n') quoted += '\\';
    quoted += letter == '\n' ? 'n' : letter;
  }
  return quoted + '"';
}

struct Description {
  std::string title;
  unsigned details_flag = 0;
  std::string details = {};
};

Description describe(const Action& action) {
  const auto info = action.operation ? action.operation->info() : device::OperationInfo{};
  const std::string bytes =
      to_string(action.memory ? action.memory->parameters().bytesize : info.bytes) + " bytes";
  const std::string event = "event " + number_of(action.event_handle);
  switch (action.type) {
    case hipGraphNodeTypeKernel:
      if (info.kind == device::OperationKind::kLibraryCall) {
        return {std::string("LIBRARY CALL\n") + info.name};
      }
      return {std::string("KERNEL\n") + info.name, hipGraphDebugDotFlagsKernelNodeParams,
              "grid " + text_of(info.grid) + "\nblock " + text_of(info.block) + "\n" +
                  to_string(info.shared_bytes) + " shared bytes"};
    case hipGraphNodeTypeMemcpy:
      return {"MEMCPY", hipGraphDebugDotFlagsMemcpyNodeParams, bytes};
    case hipGraphNodeTypeMemset:
      return {"MEMSET", hipGraphDebugDotFlagsMemsetNodeParams, bytes};
    case hipGraphNodeTypeHost:
      return {"HOST"};
    case hipGraphNodeTypeGraph:
      return {"CHILD GRAPH"};
    case hipGraphNodeTypeWaitEvent:
      return {"EVENT WAIT", hipGraphDebugDotFlagsEventNodeParams, event};
    case hipGraphNodeTypeEventRecord:
      return {"EVENT RECORD", hipGraphDebugDotFlagsEventNodeParams, event};
    case hipGraphNodeTypeMemAlloc:
      return {"MEM ALLOC", hipGraphDebugDotFlagsVerbose, bytes};
    case hipGraphNodeTypeMemFree:
      return {"MEM FREE", hipGraphDebugDotFlagsVerbose, bytes};
    case hipGraphNodeTypeBatchMemOp:
      return {"MEMORY OPERATION"};
    default:
      return {"EMPTY"};
  }
}

std::string name_of(const Node& node) { return "node" + number_of(node.handle()); }

void append(std::string& dot, const Graph& graph, unsigned flags, const std::string& indent) {
  for (const auto& node : graph.nodes()) {
    auto [label, details_flag, details] = describe(node->action);
    if ((flags & details_flag) != 0) label.append("\n").append(details);
    if ((flags & hipGraphDebugDotFlagsHandles) != 0) label.append("\n").append(name_of(*node));
    dot += indent + name_of(*node) + " [label=" + quote(label) + "];\n";
    if (!node->child) continue;
    dot += indent + "subgraph cluster_" + name_of(*node) + " {\n";
    append(dot, *node->child, flags, indent + "  ");
    dot += indent + "}\n";
    for (const auto& inner : node->child->nodes()) {
      if (!inner->dependencies.empty()) continue;
      dot += indent + name_of(*node) + " -> " + name_of(*inner) + " [style=dashed];\n";
    }
  }
  for (const auto& node : graph.nodes()) {
    for (const Node* dependency : node->dependencies) {
      dot += indent + name_of(*dependency) + " -> " + name_of(*node) + ";\n";
    }
  }
}

}  // namespace

std::string to_dot(const Graph& graph, unsigned flags) {
  std::string dot = "digraph hip {\n  node [shape=box];\n";
  append(dot, graph, (flags & hipGraphDebugDotFlagsVerbose) != 0 ? ~0U : flags, "  ");
  return dot + "}\n";
}

}  // namespace rocjs::graph
