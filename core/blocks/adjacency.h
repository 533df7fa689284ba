// The neighbours of each atom, in one array.
#pragma once

#include <span>
#include <vector>

#include "core/block_tree.h"

namespace molgraph {

struct Neighbour {
  int atom;
  int bond;
};

class Adjacency {
 public:
  Adjacency() = default;
  Adjacency(int atom_count, std::span<const Bond> bonds) { assign(atom_count, bonds); }

  void assign(int atom_count, std::span<const Bond> bonds) {
    first_.assign(atom_count + 1, 0);
    for (const Bond& bond : bonds) {
      ++first_[bond.from];
      ++first_[bond.to];
    }
    for (int atom = 1; atom <= atom_count; ++atom) first_[atom] += first_[atom - 1];
    neighbours_.resize(2 * bonds.size());
    for (int index = static_cast<int>(bonds.size()) - 1; index >= 0; --index) {
      const Bond& bond = bonds[index];
      neighbours_[--first_[bond.from]] = {bond.to, index};
      neighbours_[--first_[bond.to]] = {bond.from, index};
    }
  }

  int atom_count() const { return static_cast<int>(first_.size()) - 1; }
  int degree(int atom) const { return first_[atom + 1] - first_[atom]; }
  std::span<const Neighbour> operator[](int atom) const {
    return {neighbours_.data() + first_[atom], neighbours_.data() + first_[atom + 1]};
  }
  int bond_between(int atom, int other) const {
    for (const Neighbour& neighbour : (*this)[atom]) {
      if (neighbour.atom == other) return neighbour.bond;
    }
    return kNone;
  }

 private:
  std::vector<int> first_;
  std::vector<Neighbour> neighbours_;
};

}  // namespace molgraph
