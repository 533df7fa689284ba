// The cycles without a chord in a block that is not outerplanar.
#pragma once

#include <vector>

#include "core/blocks/adjacency.h"

namespace molgraph {

inline constexpr int kLongestListedCycle = 7;
inline constexpr int kMostListedCycles = 64;

struct CycleList {
  std::vector<std::vector<int>> cycles;  // the atoms of each, in order
  Range unlisted_lengths;                // covers every induced cycle that is not in `cycles`
};

// Lists the short cycles if they have at most `most_steps` atoms between them, and otherwise none.
// A cage has exponentially many long ones, so of those only the lengths are bounded.
CycleList list_induced_cycles(const Adjacency& block, int most_steps);

}  // namespace molgraph
