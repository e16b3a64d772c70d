// From the handles of graphs to their objects. A handle that names nothing is an invalid value.
#pragma once

#include "abi/entry.hpp"
#include "graph/executable.hpp"
#include "graph/graph.hpp"

namespace rocjs::abi {

// These two run the body under the lock of the graphs.
template <class Body>
hipError_t with(hipGraph_t handle, Body body) {
  const auto guard = graph::lock();
  graph::Graph* found = graph::Graph::find(handle);
  return found != nullptr ? body(*found) : hipErrorInvalidValue;
}

template <class Body>
hipError_t with(hipGraphNode_t handle, Body body) {
  const auto guard = graph::lock();
  graph::Node* found = graph::Node::find(handle);
  return found != nullptr ? body(*found) : hipErrorInvalidValue;
}

template <class Body>
hipError_t with(hipGraphExec_t handle, Body body) {
  const auto found = graph::Executable::handles().find(handle);
  return found ? body(*found) : hipErrorInvalidValue;
}

inline hipError_t make_plan(hipGraph_t handle, graph::Plan& plan) {
  return with(handle, [&](const graph::Graph& source) {
    plan = graph::plan_of(source);
    return hipSuccess;
  });
}

inline bool is_list(const hipGraphNode_t* nodes, size_t count) {
  return nodes != nullptr || count == 0;
}

}  // namespace rocjs::abi
