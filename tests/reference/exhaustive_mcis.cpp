#include "tests/reference/exhaustive.h"

namespace molgraph::reference {
namespace {

class Embedder {
 public:
  Embedder(const Graph& a, const Graph& b, const Weights& weights, bool biconnected)
      : a_(a), b_(b), weights_(weights), biconnected_(biconnected) {}

  Optimum run() {
    const int count = a_.graph().atom_count();
    for (unsigned subset = (1U << count) - 1; subset > 0; --subset) {
      atoms_.clear();
      for (int atom = 0; atom < count; ++atom) {
        if ((subset >> atom & 1) != 0) atoms_.push_back(atom);
      }
      if (a_.is_admissible(atoms_, biconnected_)) embed(0);
    }
    return optimum_;
  }

 private:
  void embed(Weight weight) {
    if (mapping_.size() == atoms_.size()) {
      if (weight < optimum_.weight || !verify(a_, b_, weights_, mapping_, biconnected_)) return;
      if (weight > optimum_.weight) optimum_ = {weight, {}};
      optimum_.mappings.insert(mapping_);
      return;
    }
    for (int other = 0; other < b_.graph().atom_count(); ++other) {
      const AtomPair pair{atoms_[mapping_.size()], other};
      const Weight added = weight_added_by(pair);
      if (added == kForbidden) continue;
      mapping_.push_back(pair);
      embed(weight + added);
      mapping_.pop_back();
    }
  }

  Weight weight_added_by(AtomPair pair) const {
    Weight added = weights_.atoms[pair.a][pair.b];
    if (added == kForbidden) return kForbidden;
    for (const AtomPair& earlier : mapping_) {
      const int bond_a = a_.bond_between(pair.a, earlier.a);
      const int bond_b = b_.bond_between(pair.b, earlier.b);
      if (earlier.b == pair.b || (bond_a == kNone) != (bond_b == kNone)) return kForbidden;
      if (bond_a == kNone) continue;
      if (weights_.bonds[bond_a][bond_b] == kForbidden) return kForbidden;
      added += weights_.bonds[bond_a][bond_b];
    }
    return added;
  }

  Subgraphs a_;
  Subgraphs b_;
  const Weights& weights_;
  bool biconnected_;
  std::vector<int> atoms_;
  Mapping mapping_;
  Optimum optimum_;
};

}  // namespace

Optimum exhaustive_mcis(const Graph& a, const Graph& b, const Weights& weights, bool biconnected) {
  return Embedder(a, b, weights, biconnected).run();
}

}  // namespace molgraph::reference
