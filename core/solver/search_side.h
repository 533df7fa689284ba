// One of the two blocks in a search: which of its atoms are mapped, still free, or ruled out.
#pragma once

#include <vector>

#include "core/blocks/adjacency.h"
#include "core/weights.h"

namespace molgraph {

// Atoms and bonds are numbered within the block; its parent atom comes last.
struct SearchSide {
  static constexpr int kFree = -1;
  static constexpr int kOut = -2;

  void load(const BlockTree& tree, const Piece& block);

  int atom_count() const { return piece.atoms.size() + 1; }
  int bond_count() const { return piece.bonds.size(); }
  int local_atom(int atom) const {
    return atom == piece.parent ? piece.atoms.size() : atom - piece.atoms.begin;
  }
  int global_atom(int atom) const {
    return atom == piece.atoms.size() ? piece.parent : piece.atoms.begin + atom;
  }
  bool is_frontier(int atom) const { return partner[atom] == kFree && mapped_neighbours[atom] > 0; }

  void map(int atom, int other) {
    partner[atom] = other;
    trail.push_back(atom);
    for (const Neighbour& neighbour : adjacency[atom]) ++mapped_neighbours[neighbour.atom];
  }

  // Returns false if that leaves a mapped atom without two neighbours, which is how most dead ends
  // show, and far cheaper to see than by a trim.
  bool rule_out(int atom) {
    partner[atom] = kOut;
    trail.push_back(atom);
    needs_trim = true;
    for (const Neighbour& neighbour : adjacency[atom]) {
      if (partner[neighbour.atom] < 0) continue;
      int left = 0;
      for (const Neighbour& next : adjacency[neighbour.atom]) {
        left += partner[next.atom] != kOut && banned[next.bond] == 0 ? 1 : 0;
      }
      if (left < 2) return false;
    }
    return true;
  }

  void undo_to(std::size_t trail_size);

  // Rules out the atoms that are no longer in one block with this bond. Returns false if a mapped
  // atom is among them, or if the bond is left on no cycle.
  bool trim(int bond);

  // The most that the free atoms and their bonds can still add.
  Weight most_left() const;

  Piece piece;
  std::vector<Bond> bonds;
  Adjacency adjacency;
  std::vector<char> banned;  // by bond: its atoms may not both be mapped
  std::vector<Weight> most_for_atom;
  std::vector<Weight> most_for_bond;
  std::vector<int> partner;  // by atom: an atom of the other side, kFree or kOut
  std::vector<int> mapped_neighbours;
  std::vector<int> trail;
  bool needs_trim = false;

 private:
  struct Visit {
    int time;
    int low;
    int above;
    int cursor;
  };
  std::vector<Visit> visits_;
  std::vector<int> visit_order_;
};

}  // namespace molgraph
