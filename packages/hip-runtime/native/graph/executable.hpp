// Instantiated graphs. A launch queues the nodes one after another, in an order that keeps their
// dependencies: each kernel has the whole pool, so branches would gain nothing side by side.
#pragma once

#include <mutex>
#include <vector>

#include "graph/graph.hpp"

namespace rocjs::graph {

struct Step {
  hipGraphNode_t node = nullptr;
  Action action;
  std::vector<size_t> dependencies;  // places among the steps of the same graph, ascending
  size_t nested = 0;                 // how many of the following steps are its child graph's
  bool enabled = true;
};

// A graph's steps in order, cut loose from the graph.
struct Plan {
  std::vector<Step> steps;
  std::vector<std::shared_ptr<const void>> resources;  // what a launch must keep alive
  hipGraphNode_t stuck = nullptr;                      // a node that a cycle keeps from running
};

// Needs the lock of the graphs. Graphs that were built alike give the same order.
Plan plan_of(const Graph& graph);

struct UpdateOutcome {
  hipGraphExecUpdateResult result = hipGraphExecUpdateSuccess;
  hipGraphNode_t node = nullptr;  // of the new graph, if one is at fault
};

// Its members are not to be called with the lock of the graphs held. A change affects later
// launches only. Nodes go by the handles that they had in the instantiated graph.
class Executable {
 public:
  Executable(Plan plan, unsigned long long flags);

  static device::Registry<hipGraphExec_t, Executable>& handles();

  unsigned long long flags() const { return flags_; }
  // Also waits for the previous launch, on whichever stream that is.
  hipError_t launch(device::Stream& stream);

  // Each takes the actions of a plan of the same shape, or changes nothing.
  UpdateOutcome update(const Plan& plan);
  hipError_t update_child(hipGraphNode_t node, const Plan& plan);

  hipError_t set_action(hipGraphNode_t node, Action action);
  hipError_t set_enabled(hipGraphNode_t node, bool enabled);
  hipError_t get_enabled(hipGraphNode_t node, bool& enabled);

 private:
  Step* find(hipGraphNode_t node);
  Step* find_switchable(hipGraphNode_t node);
  hipError_t record_into_capture(device::Stream& stream);
  hipError_t claim_memory();

  const unsigned long long flags_;
  std::mutex mutex_;
  Plan plan_;
  std::unordered_map<hipGraphNode_t, size_t> places_;
  device::Fence previous_launch_;
};

}  // namespace rocjs::graph
