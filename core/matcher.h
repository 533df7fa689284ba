// Compares two stored molecules with the general solver.
//
// The result does not depend on their order, even where the work budget runs out.
#pragma once

#include <memory>
#include <vector>

#include "core/scheme.h"
#include "core/solve.h"
#include "core/value.h"

namespace molgraph {

// A common substructure, by atom numbers, in the order of those of the first molecule.
struct Substructure {
  std::vector<int> atoms_a;
  std::vector<int> atoms_b;
  std::vector<int> elements_a;
  int bonds = 0;
};

// Keeps its memory from one pair to the next. The scheme must outlive it.
class Matcher {
 public:
  explicit Matcher(const Scheme& scheme) : scheme_(scheme) {}

  // With a `least`, there is no match to ask about, and a weight below it may come out as 0,
  // sooner.
  Score match(const Molecule& a, const Molecule& b, Weight least = 0);

  // What can be known without a search: the weight if `exact`, and otherwise an upper bound on it.
  // Leaves no match to ask about.
  Score bound(const Molecule& a, const Molecule& b);

  // The weight of a molecule against itself. May take the place of the last match.
  Weight own_weight(const Molecule& molecule);

  // Of the last match.
  Substructure substructure();

  // Of the last match: each maximum substructure in turn, once.
  bool next_substructure(Substructure& substructure);

  // Once next_substructure() has returned false: whether it has given them all.
  bool listed_all() const { return enumerator_ != nullptr && enumerator_->is_complete(); }

 private:
  struct Part {
    Weight weight = kForbidden;
    Range pieces;
  };

  Problem problem() const { return {first_, second_, weights_, scheme_.is_biconnected()}; }
  void load(const Molecule& a, const Molecule& b);
  Score solve(Weight least);
  Score solve_bound();
  Part heaviest_part() const;
  Substructure describe(Mapping mapping) const;

  const Scheme& scheme_;
  BlockTree first_;
  BlockTree second_;
  bool swapped_ = false;
  Part identical_part_;  // where both are one graph, the part that is mapped onto itself
  PairWeights weights_;
  Solver solver_;
  Score score_;
  std::unique_ptr<MappingEnumerator> enumerator_;
  bool listed_any_ = false;
  std::vector<Weight> scratch_;
};

}  // namespace molgraph
