// The structure of graphs.
#include <cstdio>

#include "abi/graph_handles.hpp"
#include "graph/dot.hpp"

namespace rocjs::abi {

using namespace graph;

namespace {

// Answers a question for a list, as hip/api/graphs.h describes it.
hipError_t report(const std::vector<Node*>& nodes, hipGraphNode_t* list, size_t* count) {
  if (count == nullptr) return hipErrorInvalidValue;
  if (list == nullptr) return store(count, nodes.size());
  for (size_t i = 0; i < *count; ++i) list[i] = i < nodes.size() ? nodes[i]->handle() : nullptr;
  return store(count, std::min(*count, nodes.size()));
}

hipError_t report_nodes(hipGraph_t handle, bool roots_only, hipGraphNode_t* list, size_t* count) {
  return with(handle, [&](const Graph& graph) {
    std::vector<Node*> nodes;
    for (const auto& node : graph.nodes()) {
      if (!roots_only || node->dependencies.empty()) nodes.push_back(node.get());
    }
    return report(nodes, list, count);
  });
}

}  // namespace

hipError_t hipGraphCreate(hipGraph_t* graph, unsigned flags) {
  if (graph == nullptr || flags != 0) return hipErrorInvalidValue;
  const auto guard = lock();
  return store(graph, Graph::hand_over(std::make_unique<Graph>()));
}

hipError_t hipGraphDestroy(hipGraph_t graph) {
  const auto guard = lock();
  return Graph::destroy(graph);
}

hipError_t hipGraphClone(hipGraph_t* clone, hipGraph_t original) {
  return with(original, [&](const Graph& graph) {
    if (clone == nullptr) return hipErrorInvalidValue;
    if (graph.manages_memory()) return hipErrorNotSupported;
    return store(clone, Graph::hand_over(graph.clone()));
  });
}

hipError_t hipGraphNodeFindInClone(hipGraphNode_t* node, hipGraphNode_t original,
                                   hipGraph_t clone) {
  return with(clone, [&](const Graph& graph) {
    for (const auto& twin : graph.nodes()) {
      if (original != nullptr && twin->original == original) return store(node, twin->handle());
    }
    return hipErrorInvalidValue;
  });
}

hipError_t hipGraphDestroyNode(hipGraphNode_t handle) {
  return with(handle, [](Node& node) {
    node.graph.remove(node);
    return hipSuccess;
  });
}

hipError_t hipGraphNodeGetType(hipGraphNode_t handle, hipGraphNodeType* type) {
  return with(handle, [&](const Node& node) { return store(type, node.action.type); });
}

hipError_t hipGraphAddDependencies(hipGraph_t handle, const hipGraphNode_t* from,
                                   const hipGraphNode_t* to, size_t count) {
  if (!is_list(from, count) || !is_list(to, count)) return hipErrorInvalidValue;
  return with(handle, [&](Graph& graph) { return graph.connect({from, count}, {to, count}); });
}

hipError_t hipGraphRemoveDependencies(hipGraph_t handle, const hipGraphNode_t* from,
                                      const hipGraphNode_t* to, size_t count) {
  if (!is_list(from, count) || !is_list(to, count)) return hipErrorInvalidValue;
  return with(handle, [&](Graph& graph) { return graph.disconnect({from, count}, {to, count}); });
}

hipError_t hipGraphGetNodes(hipGraph_t graph, hipGraphNode_t* nodes, size_t* count) {
  return report_nodes(graph, false, nodes, count);
}

hipError_t hipGraphGetRootNodes(hipGraph_t graph, hipGraphNode_t* nodes, size_t* count) {
  return report_nodes(graph, true, nodes, count);
}

hipError_t hipGraphGetEdges(hipGraph_t handle, hipGraphNode_t* from, hipGraphNode_t* to,
                            size_t* count) {
  if (count == nullptr || (from == nullptr) != (to == nullptr)) return hipErrorInvalidValue;
  return with(handle, [&](const Graph& graph) {
    std::vector<Node*> sources;
    std::vector<Node*> targets;
    for (const auto& node : graph.nodes()) {
      sources.insert(sources.end(), node->dependencies.begin(), node->dependencies.end());
      targets.resize(sources.size(), node.get());
    }
    size_t room = from != nullptr ? *count : 0;
    report(sources, from, &room);
    return report(targets, to, count);
  });
}

hipError_t hipGraphNodeGetDependencies(hipGraphNode_t node, hipGraphNode_t* nodes, size_t* count) {
  return with(node, [&](const Node& found) { return report(found.dependencies, nodes, count); });
}

hipError_t hipGraphNodeGetDependentNodes(hipGraphNode_t node, hipGraphNode_t* nodes,
                                         size_t* count) {
  return with(node, [&](const Node& found) { return report(found.dependents, nodes, count); });
}

hipError_t hipGraphDebugDotPrint(hipGraph_t handle, const char* path, unsigned flags) {
  if (path == nullptr) return hipErrorInvalidValue;
  return with(handle, [&](const Graph& graph) {
    const std::string dot = to_dot(graph, flags);
    std::FILE* file = std::fopen(path, "w");
    if (file == nullptr) return hipErrorOperatingSystem;
    const bool written = std::fputs(dot.c_str(), file) >= 0;
    return std::fclose(file) == 0 && written ? hipSuccess : hipErrorOperatingSystem;
  });
}

}  // namespace rocjs::abi
