// The paper's definitions, spelt out with no regard for speed and with none of the core's
// algorithms.
#pragma once

#include <optional>
#include <vector>

#include "core/scheme.h"
#include "core/solve.h"

namespace molgraph::reference {

// By index in the two graphs.
struct Weights {
  std::vector<std::vector<Weight>> atoms;
  std::vector<std::vector<Weight>> bonds;
};

Weights weights_of(const Scheme& scheme, Graph a, Graph b);

// A set of a graph's bonds: a flag for each.
using BondSet = std::vector<bool>;

class Subgraphs {
 public:
  explicit Subgraphs(const Graph& graph);

  const Graph& graph() const { return graph_; }
  int bond_between(int a, int b) const { return bond_between_[a][b]; }  // or kNone
  bool is_bridge(int bond) const { return blocks_[bond] == kNone; }

  BondSet induced_by(const std::vector<int>& atoms) const;

  // Whether the bonds lead from one atom to the other, never passing the atom `avoided`.
  bool connects(const BondSet& bonds, int from, int to, int avoided = kNone) const;

  // Each of its bridges is a bridge of the graph, and its blocks lie in different blocks of the
  // graph.
  bool preserves_blocks_and_bridges(const BondSet& bonds) const;

  // Whether the atoms induce a subgraph that the problem admits.
  bool is_admissible(const std::vector<int>& atoms, bool biconnected) const;

 private:
  // For each bond a number that it shares with the rest of its block; kNone for any other bond.
  std::vector<int> blocks_of(const BondSet& bonds) const;

  const Graph& graph_;
  std::vector<std::vector<int>> bond_between_;
  std::vector<std::vector<int>> bonds_at_;
  std::vector<int> blocks_;
};

// The weight of a mapping; nothing unless it is a common substructure without a forbidden pair.
std::optional<Weight> verify(const Subgraphs& a, const Subgraphs& b, const Weights& weights,
                             const Mapping& mapping, bool biconnected);

}  // namespace molgraph::reference
