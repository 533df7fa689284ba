// Sorts the atoms and bonds that a row may have into classes that weigh alike against one query.
#pragma once

#include <array>
#include <vector>

#include "core/scheme.h"

namespace molgraph::kernel {

class LabelClasses {
 public:
  LabelClasses(const Graph& query, const Scheme& scheme);

  int atom_class(const Atom& atom) const {
    const std::uint32_t traits = scheme_.traits(atom);
    for (const TraitGroup& group : groups_) {
      if (group.traits == traits) return group.class_of_element[atom.element];
    }
    return 0;
  }
  int bond_class(int type) const { return class_of_bond_type_[type]; }

  // By class, then by atom or bond of the query.
  const std::vector<std::vector<Weight>>& atom_weights() const { return atom_weights_; }
  const std::vector<std::vector<Weight>>& bond_weights() const { return bond_weights_; }

 private:
  struct TraitGroup {
    std::uint32_t traits;
    std::array<int, kElementCount> class_of_element;
  };

  const Scheme& scheme_;
  std::vector<TraitGroup> groups_;  // one for each set of traits in the query
  std::array<int, kBondTypeCount> class_of_bond_type_{};
  std::vector<std::vector<Weight>> atom_weights_;  // class 0 differs from every atom of the query
  std::vector<std::vector<Weight>> bond_weights_;
};

}  // namespace molgraph::kernel
