// A graph in Graphviz's DOT language.
#pragma once

#include <string>

#include "graph/graph.hpp"

namespace rocjs::graph {

// Needs the lock of the graphs. `flags` are hipGraphDebugDotFlags.
std::string to_dot(const Graph& graph, unsigned flags);

}  // namespace rocjs::graph
