// Graphs as they are built: nodes, and the dependencies between them.
#pragma once

#include <memory>
#include <mutex>
#include <span>
#include <unordered_map>
#include <vector>

#include "device/event.hpp"
#include "device/operation.hpp"
#include "device/registry.hpp"
#include "graph/graph_memory.hpp"
#include "graph/user_object.hpp"

namespace rocjs::graph {

// One lock guards all graphs, nodes and captures. It is recursive because dropping a node can run
// a user's destructor.
[[nodiscard]] std::unique_lock<std::recursive_mutex> lock();

// An object that its handle names for as long as it exists.
template <class Handle, class Object>
class Named {
 public:
  Named(const Named&) = delete;
  Named& operator=(const Named&) = delete;

  // Null if the handle names nothing.
  static Object* find(Handle handle) {
    const auto found = table().find(handle);
    return found == table().end() ? nullptr : static_cast<Object*>(found->second);
  }
  Handle handle() const { return handle_; }

 protected:
  Named() { table().emplace(handle_, this); }
  ~Named() { table().erase(handle_); }

 private:
  static std::unordered_map<Handle, Named*>& table() {
    static auto& instance = *new std::unordered_map<Handle, Named*>;
    return instance;
  }

  const Handle handle_ = reinterpret_cast<Handle>(device::next_handle());
};

// What a node does. Its type says which other member counts; for some types none does.
struct Action {
  hipGraphNodeType type = hipGraphNodeTypeEmpty;
  device::OperationRef operation = nullptr;
  std::shared_ptr<device::Event> event = nullptr;
  hipEvent_t event_handle = nullptr;
  std::shared_ptr<GraphMemory> memory = nullptr;

  static Action running(device::OperationRef operation);
};

class Graph;
using Nodes = std::span<const hipGraphNode_t>;

struct Node : Named<hipGraphNode_t, Node> {
  Node(Graph& graph, Action action);
  ~Node();
  void embed(std::unique_ptr<Graph> graph);

  Graph& graph;
  Action action;
  std::unique_ptr<Graph> child;
  std::vector<Node*> dependencies;
  std::vector<Node*> dependents;
  hipGraphNode_t original = nullptr;  // of a node in a clone
};

class Graph : public Named<hipGraph_t, Graph> {
 public:
  // Gives a graph to the program, whose `destroy` ends it. A child graph is its node's.
  static hipGraph_t hand_over(std::unique_ptr<Graph> graph);
  static hipError_t destroy(hipGraph_t handle);

  // In order of creation.
  const std::vector<std::unique_ptr<Node>>& nodes() const { return nodes_; }
  // Null unless the handle names a node of this graph.
  Node* own(hipGraphNode_t handle) const;
  // Whether they are nodes of this graph, each listed once.
  bool owns(Nodes handles) const;
  bool manages_memory() const;

  // Null, with nothing added, unless the graph `owns` the dependencies.
  Node* add(Action action, Nodes dependencies);
  void remove(Node& node);
  // Each changes all the edges from[i] -> to[i], or none.
  hipError_t connect(Nodes from, Nodes to);
  hipError_t disconnect(Nodes from, Nodes to);

  std::unique_ptr<Graph> clone() const;

  References user_objects;
  bool is_being_captured = false;
  bool is_child = false;

 private:
  std::vector<std::unique_ptr<Node>> nodes_;
};

}  // namespace rocjs::graph
