#include "core/solver/search_side.h"

namespace molgraph {

void SearchSide::load(const BlockTree& tree, const Piece& block) {
  piece = block;
  bonds.clear();
  for (int index = block.bonds.begin; index < block.bonds.end; ++index) {
    const Bond& bond = tree.graph.bonds[index];
    bonds.push_back({local_atom(bond.from), local_atom(bond.to), bond.type});
  }
  adjacency.assign(atom_count(), bonds);
  banned.assign(bond_count(), 1);
  most_for_atom.assign(atom_count(), 0);
  most_for_bond.assign(bond_count(), 0);
  partner.assign(atom_count(), kFree);
  mapped_neighbours.assign(atom_count(), 0);
  trail.clear();
  needs_trim = false;
  visits_.resize(atom_count());
}

void SearchSide::undo_to(std::size_t trail_size) {
  for (; trail.size() > trail_size; trail.pop_back()) {
    const int atom = trail.back();
    if (partner[atom] != kOut) {
      for (const Neighbour& neighbour : adjacency[atom]) --mapped_neighbours[neighbour.atom];
    }
    partner[atom] = kFree;
  }
  needs_trim = false;
}

// A depth-first search that enters through the bond. An atom is in the bond's block if the atom
// above it is, and its subtree reaches back past that one.
bool SearchSide::trim(int bond) {
  needs_trim = false;
  const int root = bonds[bond].from;
  const int second = bonds[bond].to;
  for (Visit& visit : visits_) visit.time = kNone;
  visits_[root] = {0, 0, kNone, 0};
  visits_[second] = {1, 1, root, 0};
  visit_order_.clear();
  for (int atom = second; atom != root;) {
    Visit& visit = visits_[atom];
    const std::span<const Neighbour> neighbours = adjacency[atom];
    int next = visit.above;
    while (visit.cursor < static_cast<int>(neighbours.size())) {
      const Neighbour neighbour = neighbours[visit.cursor++];
      if (neighbour.atom == visit.above || banned[neighbour.bond] != 0 ||
          partner[neighbour.atom] == kOut) {
        continue;
      }
      if (visits_[neighbour.atom].time == kNone) {
        next = neighbour.atom;
        break;
      }
      visit.low = std::min(visit.low, visits_[neighbour.atom].time);
    }
    if (next == visit.above) {
      visits_[next].low = std::min(visits_[next].low, visit.low);
    } else {
      const int time = static_cast<int>(visit_order_.size()) + 2;
      visits_[next] = {time, time, atom, 0};
      visit_order_.push_back(next);
    }
    atom = next;
  }
  if (visits_[second].low != 0) return false;

  for (const int atom : visit_order_) {
    Visit& visit = visits_[atom];
    if (visit.low >= visits_[visit.above].time) visit.time = kNone;
  }
  for (int atom = 0; atom < atom_count(); ++atom) {
    if (visits_[atom].time != kNone || partner[atom] == kOut) continue;
    if (partner[atom] != kFree) return false;
    partner[atom] = kOut;
    trail.push_back(atom);
  }
  return true;
}

Weight SearchSide::most_left() const {
  Weight most = 0;
  for (int atom = 0; atom < atom_count(); ++atom) {
    most += partner[atom] == kFree ? most_for_atom[atom] : 0;
  }
  for (int bond = 0; bond < bond_count(); ++bond) {
    const bool open = std::min(partner[bonds[bond].from], partner[bonds[bond].to]) == kFree;
    most += open && banned[bond] == 0 ? most_for_bond[bond] : 0;
  }
  return most;
}

}  // namespace molgraph
