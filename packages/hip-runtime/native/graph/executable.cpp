#include "graph/executable.hpp"

#include <algorithm>
#include <queue>
#include <unordered_set>

#include "graph/capture.hpp"

namespace rocjs::graph {
namespace {

using device::Stream;

// Kahn's algorithm, taking the oldest of the nodes that are ready.
void append_steps(const Graph& graph, Plan& plan) {
  struct State {
    size_t age = 0;
    size_t awaited = 0;
    size_t place = 0;
  };
  std::unordered_map<const Node*, State> states;
  std::priority_queue<size_t, std::vector<size_t>, std::greater<>> ready;
  for (size_t age = 0; age < graph.nodes().size(); ++age) {
    const Node& node = *graph.nodes()[age];
    states[&node] = {age, node.dependencies.size()};
    if (node.dependencies.empty()) ready.push(age);
  }

  for (size_t place = 0; !ready.empty(); ++place) {
    const Node& node = *graph.nodes()[ready.top()];
    ready.pop();
    states[&node].place = place;
    Step step{node.handle(), node.action, {}};
    for (const Node* before : node.dependencies) step.dependencies.push_back(states[before].place);
    std::ranges::sort(step.dependencies);
    plan.steps.push_back(std::move(step));
    const size_t end = plan.steps.size();
    if (node.child) append_steps(*node.child, plan);
    plan.steps[end - 1].nested = plan.steps.size() - end;
    if (node.action.memory) plan.resources.push_back(node.action.memory);
    for (const Node* after : node.dependents) {
      if (--states[after].awaited == 0) ready.push(states[after].age);
    }
  }

  for (const auto& node : graph.nodes()) {
    if (states[node.get()].awaited > 0 && plan.stuck == nullptr) plan.stuck = node->handle();
  }
  if (!graph.user_objects.empty()) {
    plan.resources.push_back(std::make_shared<References>(graph.user_objects));
  }
}

UpdateOutcome take_actions(std::span<Step> steps, const Plan& plan) {
  if (plan.stuck != nullptr || plan.steps.size() != steps.size()) {
    return {hipGraphExecUpdateErrorTopologyChanged, plan.stuck};
  }
  for (size_t i = 0; i < steps.size(); ++i) {
    const Step& step = plan.steps[i];
    if (step.dependencies != steps[i].dependencies || step.nested != steps[i].nested) {
      return {hipGraphExecUpdateErrorTopologyChanged, step.node};
    }
    if (step.action.type != steps[i].action.type) {
      return {hipGraphExecUpdateErrorNodeTypeChanged, step.node};
    }
  }
  for (size_t i = 0; i < steps.size(); ++i) steps[i].action = plan.steps[i].action;
  return {};
}

hipError_t queue(const Action& action, Stream& stream) {
  if (action.operation) return stream.submit(action.operation);
  if (action.type == hipGraphNodeTypeEventRecord) return action.event->record(stream);
  if (action.type == hipGraphNodeTypeWaitEvent) return stream.await(action.event->fence());
  return hipSuccess;
}

}  // namespace

Plan plan_of(const Graph& graph) {
  Plan plan;
  append_steps(graph, plan);
  return plan;
}

Executable::Executable(Plan plan, unsigned long long flags)
    : flags_(flags), plan_(std::move(plan)) {
  for (size_t i = 0; i < plan_.steps.size(); ++i) places_.emplace(plan_.steps[i].node, i);
}

device::Registry<hipGraphExec_t, Executable>& Executable::handles() {
  static auto& instance = *new device::Registry<hipGraphExec_t, Executable>;
  return instance;
}

// Allocates and frees in the order of the steps, or does neither.
hipError_t Executable::claim_memory() {
  const bool auto_free = (flags_ & hipGraphInstantiateFlagAutoFreeOnLaunch) != 0;
  std::unordered_set<const GraphMemory*> fresh;
  for (const Step& step : plan_.steps) {
    const GraphMemory* memory = step.action.memory.get();
    if (step.action.type == hipGraphNodeTypeMemAlloc) {
      if (memory->is_allocated() && !auto_free) return hipErrorInvalidValue;
      fresh.insert(memory);
    } else if (memory != nullptr && !memory->is_allocated() && !fresh.contains(memory)) {
      return hipErrorInvalidValue;
    }
  }
  for (const Step& step : plan_.steps) {
    const auto& memory = step.action.memory;
    if (memory) memory->set_allocated(step.action.type == hipGraphNodeTypeMemAlloc);
  }
  return hipSuccess;
}

hipError_t Executable::record_into_capture(Stream& stream) {
  // The new graph would hold the nodes without what they need kept alive.
  if (!plan_.resources.empty()) return capture::check_not_capturing(stream);
  for (const Step& step : plan_.steps) {
    if (!step.enabled || step.action.type == hipGraphNodeTypeGraph) continue;
    const hipError_t status = capture::add(stream, step.action).value_or(hipErrorIllegalState);
    if (status != hipSuccess) return status;
  }
  return hipSuccess;
}

hipError_t Executable::launch(Stream& stream) {
  const std::lock_guard guard(mutex_);
  if (capture::is_capturing(stream)) return record_into_capture(stream);
  hipError_t status = capture::check_not_capturing(stream);
  if (status == hipSuccess && !plan_.resources.empty()) status = claim_memory();
  if (status == hipSuccess) status = stream.await(previous_launch_);
  if (status != hipSuccess) return status;
  for (const Step& step : plan_.steps) {
    if (step.enabled && status == hipSuccess) status = queue(step.action, stream);
  }
  if (!plan_.resources.empty()) {
    const hipError_t kept = stream.launch([resources = plan_.resources] {});
    if (status == hipSuccess) status = kept;
  }
  previous_launch_ = stream.backlog();
  return status;
}

UpdateOutcome Executable::update(const Plan& plan) {
  const std::lock_guard guard(mutex_);
  const UpdateOutcome outcome = take_actions(plan_.steps, plan);
  if (outcome.result == hipGraphExecUpdateSuccess) plan_.resources = plan.resources;
  return outcome;
}

hipError_t Executable::update_child(hipGraphNode_t node, const Plan& plan) {
  const std::lock_guard guard(mutex_);
  Step* step = find(node);
  if (step == nullptr || step->action.type != hipGraphNodeTypeGraph ||
      take_actions({step + 1, step->nested}, plan).result != hipGraphExecUpdateSuccess) {
    return hipErrorInvalidValue;
  }
  plan_.resources.insert(plan_.resources.end(), plan.resources.begin(), plan.resources.end());
  return hipSuccess;
}

Step* Executable::find(hipGraphNode_t node) {
  const auto found = places_.find(node);
  return found == places_.end() ? nullptr : &plan_.steps[found->second];
}

hipError_t Executable::set_action(hipGraphNode_t node, Action action) {
  const std::lock_guard guard(mutex_);
  Step* step = find(node);
  if (step == nullptr || step->action.type != action.type) return hipErrorInvalidValue;
  step->action = std::move(action);
  return hipSuccess;
}

// HIP lets kernels, copies and fills be switched off.
Step* Executable::find_switchable(hipGraphNode_t node) {
  Step* step = find(node);
  return step != nullptr && step->action.type <= hipGraphNodeTypeMemset ? step : nullptr;
}

hipError_t Executable::set_enabled(hipGraphNode_t node, bool enabled) {
  const std::lock_guard guard(mutex_);
  Step* step = find_switchable(node);
  if (step == nullptr) return hipErrorInvalidValue;
  step->enabled = enabled;
  return hipSuccess;
}

hipError_t Executable::get_enabled(hipGraphNode_t node, bool& enabled) {
  const std::lock_guard guard(mutex_);
  const Step* step = find_switchable(node);
  if (step == nullptr) return hipErrorInvalidValue;
  enabled = step->enabled;
  return hipSuccess;
}

}  // namespace rocjs::graph
