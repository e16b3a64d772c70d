#include "graph/graph.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

namespace rocjs::graph {
namespace {

using device::OperationKind;

std::unordered_map<hipGraph_t, std::unique_ptr<Graph>>& programs_graphs() {
  static auto& instance = *new std::unordered_map<hipGraph_t, std::unique_ptr<Graph>>;
  return instance;
}

hipGraphNodeType type_of(OperationKind kind) {
  switch (kind) {
    case OperationKind::kCopy:
      return hipGraphNodeTypeMemcpy;
    case OperationKind::kFill:
      return hipGraphNodeTypeMemset;
    case OperationKind::kHostCall:
      return hipGraphNodeTypeHost;
    case OperationKind::kChore:
      return hipGraphNodeTypeBatchMemOp;
    default:
      return hipGraphNodeTypeKernel;
  }
}

void link(Node& from, Node& to) {
  from.dependents.push_back(&to);
  to.dependencies.push_back(&from);
}

void unlink(Node& from, Node& to) {
  std::erase(from.dependents, &to);
  std::erase(to.dependencies, &from);
}

// Whether each pair names two nodes of the graph, once, and they are `linked` or not as required.
bool are_edges(const Graph& graph, Nodes from, Nodes to, bool linked) {
  std::set<std::pair<Node*, Node*>> seen;
  for (size_t i = 0; i < from.size(); ++i) {
    Node* source = graph.own(from[i]);
    Node* target = graph.own(to[i]);
    if (source == nullptr || target == nullptr || source == target) return false;
    if (!seen.emplace(source, target).second) return false;
    if ((std::ranges::count(target->dependencies, source) > 0) != linked) return false;
  }
  return true;
}

}  // namespace

std::unique_lock<std::recursive_mutex> lock() {
  static auto& mutex = *new std::recursive_mutex;
  return std::unique_lock(mutex);
}

Action Action::running(device::OperationRef operation) {
  const hipGraphNodeType type = type_of(operation->info().kind);
  return {type, std::move(operation)};
}

Node::Node(Graph& graph, Action action) : graph(graph), action(std::move(action)) {}

Node::~Node() = default;

void Node::embed(std::unique_ptr<Graph> graph) {
  child = std::move(graph);
  child->is_child = true;
}

hipGraph_t Graph::hand_over(std::unique_ptr<Graph> graph) {
  hipGraph_t handle = graph->handle();
  programs_graphs().emplace(handle, std::move(graph));
  return handle;
}

hipError_t Graph::destroy(hipGraph_t handle) {
  const Graph* graph = find(handle);
  if (graph != nullptr && graph->is_being_captured) return hipErrorIllegalState;
  return programs_graphs().extract(handle).empty() ? hipErrorInvalidValue : hipSuccess;
}

Node* Graph::own(hipGraphNode_t handle) const {
  Node* node = Node::find(handle);
  return node != nullptr && &node->graph == this ? node : nullptr;
}

bool Graph::owns(Nodes handles) const {
  std::unordered_set<hipGraphNode_t> seen;
  return std::ranges::all_of(handles, [&](hipGraphNode_t handle) {
    return own(handle) != nullptr && seen.insert(handle).second;
  });
}

bool Graph::manages_memory() const {
  return std::ranges::any_of(nodes_, [](const auto& node) { return !!node->action.memory; });
}

Node* Graph::add(Action action, Nodes dependencies) {
  if (!owns(dependencies)) return nullptr;
  Node& node = *nodes_.emplace_back(std::make_unique<Node>(*this, std::move(action)));
  for (hipGraphNode_t dependency : dependencies) link(*own(dependency), node);
  return &node;
}

void Graph::remove(Node& node) {
  while (!node.dependencies.empty()) unlink(*node.dependencies.back(), node);
  while (!node.dependents.empty()) unlink(node, *node.dependents.back());
  nodes_.erase(std::ranges::find(nodes_, &node, &std::unique_ptr<Node>::get));
}

hipError_t Graph::connect(Nodes from, Nodes to) {
  if (!are_edges(*this, from, to, false)) return hipErrorInvalidValue;
  for (size_t i = 0; i < from.size(); ++i) link(*own(from[i]), *own(to[i]));
  return hipSuccess;
}

hipError_t Graph::disconnect(Nodes from, Nodes to) {
  if (!are_edges(*this, from, to, true)) return hipErrorInvalidValue;
  for (size_t i = 0; i < from.size(); ++i) unlink(*own(from[i]), *own(to[i]));
  return hipSuccess;
}

std::unique_ptr<Graph> Graph::clone() const {
  auto copy = std::make_unique<Graph>();
  copy->user_objects = user_objects;
  std::unordered_map<const Node*, Node*> twins;
  for (const auto& node : nodes_) {
    Node* twin = twins[node.get()] = copy->add(node->action, {});
    twin->original = node->handle();
    if (node->child) twin->embed(node->child->clone());
  }
  for (const auto& node : nodes_) {
    for (const Node* dependency : node->dependencies) link(*twins[dependency], *twins[node.get()]);
  }
  return copy;
}

}  // namespace rocjs::graph
