// The blocks and bridges of a graph, before any of them is chosen as a root.
#pragma once

#include <vector>

#include "core/blocks/adjacency.h"

namespace molgraph {

struct BiconnectedParts {
  std::vector<std::vector<int>> bonds;  // by part; a bridge has one
  std::vector<int> component;           // by atom: the lowest atom of its component
};

BiconnectedParts find_biconnected_parts(const Graph& graph);

}  // namespace molgraph
