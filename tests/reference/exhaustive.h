// Solvers that try everything the definition allows.
#pragma once

#include <optional>
#include <set>

#include "tests/reference/definition.h"

namespace molgraph::reference {

struct Optimum {
  Weight weight = 0;
  std::set<Mapping> mappings;  // each sorted; none if no pair at all can be mapped
};

// BBP-MCIS, or 2-MCIS, for a first graph of up to about 16 atoms.
Optimum exhaustive_mcis(const Graph& a, const Graph& b, const Weights& weights, bool biconnected);

// BBP-MCES, in which the common subgraph need not be induced: its atoms + bonds, with equal labels
// required. Nothing if the search takes more than `most_steps`.
std::optional<int> exhaustive_mces(const Graph& a, const Graph& b, int most_steps);

}  // namespace molgraph::reference
