// The outerplanarity test for a block.
#pragma once

#include <vector>

#include "core/blocks/adjacency.h"

namespace molgraph {

// The atoms of a biconnected graph in their order round the outer face, which is unique up to
// mirroring. Empty if the graph is not outerplanar.
std::vector<int> outer_cycle(const Adjacency& block);

}  // namespace molgraph
