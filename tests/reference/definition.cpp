#include "tests/reference/definition.h"

#include <algorithm>
#include <numeric>

namespace molgraph::reference {

Weights weights_of(const Scheme& scheme, Graph a, Graph b) {
  for (Graph* graph : {&a, &b}) {
    const Subgraphs subgraphs(*graph);
    for (int index = 0; index < graph->bond_count(); ++index) {
      if (subgraphs.is_bridge(index)) continue;
      graph->atoms[graph->bonds[index].from].in_ring = true;
      graph->atoms[graph->bonds[index].to].in_ring = true;
    }
  }
  Weights weights;
  for (const Atom& atom : a.atoms) {
    std::vector<Weight>& row = weights.atoms.emplace_back();
    for (const Atom& other : b.atoms) row.push_back(scheme.atom_weight(atom, other));
  }
  for (const Bond& bond : a.bonds) {
    std::vector<Weight>& row = weights.bonds.emplace_back();
    for (const Bond& other : b.bonds) row.push_back(scheme.bond_weight(bond.type, other.type));
  }
  return weights;
}

Subgraphs::Subgraphs(const Graph& graph)
    : graph_(graph),
      bond_between_(graph.atom_count(), std::vector<int>(graph.atom_count(), kNone)),
      bonds_at_(graph.atom_count()) {
  for (int index = 0; index < graph.bond_count(); ++index) {
    const Bond& bond = graph.bonds[index];
    bond_between_[bond.from][bond.to] = bond_between_[bond.to][bond.from] = index;
    bonds_at_[bond.from].push_back(index);
    bonds_at_[bond.to].push_back(index);
  }
  blocks_ = blocks_of(BondSet(graph.bond_count(), true));
}

BondSet Subgraphs::induced_by(const std::vector<int>& atoms) const {
  BondSet bonds(graph_.bond_count(), false);
  for (const int a : atoms) {
    for (const int b : atoms) {
      if (bond_between(a, b) != kNone) bonds[bond_between(a, b)] = true;
    }
  }
  return bonds;
}

bool Subgraphs::connects(const BondSet& bonds, int from, int to, int avoided) const {
  std::vector<bool> seen(graph_.atom_count(), false);
  std::vector<int> reached;
  reached.reserve(graph_.atom_count());
  reached.push_back(from);
  seen[from] = true;
  for (std::size_t index = 0; index < reached.size() && !seen[to]; ++index) {
    for (const int bond : bonds_at_[reached[index]]) {
      const int next = graph_.bonds[bond].other_end(reached[index]);
      if (!bonds[bond] || seen[next] || next == avoided) continue;
      seen[next] = true;
      reached.push_back(next);
    }
  }
  return seen[to];
}

// Two bonds at an atom are in one block if that atom does not separate their far ends.
std::vector<int> Subgraphs::blocks_of(const BondSet& bonds) const {
  std::vector<int> blocks(graph_.bond_count(), kNone);
  for (int atom = 0; atom < graph_.atom_count(); ++atom) {
    for (const int first : bonds_at_[atom]) {
      for (const int second : bonds_at_[atom]) {
        if (first >= second || !bonds[first] || !bonds[second] ||
            !connects(bonds, graph_.bonds[first].other_end(atom),
                      graph_.bonds[second].other_end(atom), atom)) {
          continue;
        }
        if (blocks[first] == kNone) blocks[first] = first;
        if (blocks[second] == kNone) blocks[second] = second;
        std::replace(blocks.begin(), blocks.end(), int{blocks[second]}, int{blocks[first]});
      }
    }
  }
  return blocks;
}

bool Subgraphs::preserves_blocks_and_bridges(const BondSet& bonds) const {
  const std::vector<int> blocks = blocks_of(bonds);
  for (int first = 0; first < graph_.bond_count(); ++first) {
    if (!bonds[first] || is_bridge(first)) continue;
    if (blocks[first] == kNone) return false;
    for (int second = 0; second < first; ++second) {
      if (bonds[second] && blocks_[first] == blocks_[second] && blocks[first] != blocks[second]) {
        return false;
      }
    }
  }
  return true;
}

bool Subgraphs::is_admissible(const std::vector<int>& atoms, bool biconnected) const {
  const BondSet bonds = induced_by(atoms);
  for (const int atom : atoms) {
    if (!connects(bonds, atoms.front(), atom)) return false;
  }
  if (!biconnected) return preserves_blocks_and_bridges(bonds);
  if (atoms.size() < 3) return false;
  for (const int removed : atoms) {
    const int start = removed == atoms[0] ? atoms[1] : atoms[0];
    for (const int atom : atoms) {
      if (atom != removed && !connects(bonds, start, atom, removed)) return false;
    }
  }
  return true;
}

std::optional<Weight> verify(const Subgraphs& a, const Subgraphs& b, const Weights& weights,
                             const Mapping& mapping, bool biconnected) {
  if (mapping.empty()) return 0;
  std::vector<int> atoms_a;
  std::vector<int> atoms_b;
  std::vector<Weight> terms;
  for (const AtomPair& pair : mapping) {
    terms.push_back(weights.atoms[pair.a][pair.b]);
    for (std::size_t index = 0; index < atoms_a.size(); ++index) {
      const int bond_a = a.bond_between(pair.a, atoms_a[index]);
      const int bond_b = b.bond_between(pair.b, atoms_b[index]);
      if (pair.a == atoms_a[index] || pair.b == atoms_b[index]) return std::nullopt;
      if ((bond_a == kNone) != (bond_b == kNone)) return std::nullopt;
      if (bond_a != kNone) terms.push_back(weights.bonds[bond_a][bond_b]);
    }
    atoms_a.push_back(pair.a);
    atoms_b.push_back(pair.b);
  }
  if (std::count(terms.begin(), terms.end(), kForbidden) > 0 ||
      !a.is_admissible(atoms_a, biconnected) || !b.is_admissible(atoms_b, biconnected)) {
    return std::nullopt;
  }
  return std::accumulate(terms.begin(), terms.end(), Weight{0});
}

}  // namespace molgraph::reference
