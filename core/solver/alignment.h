// A cycle read from one of its atoms in one of the two directions.
#pragma once

#include "core/block_tree.h"

namespace molgraph {

// Laying a face of one graph on an alignment of the other fixes what the paper calls an edge pair
// and the type of its mapping. Alignments are numbered 2 * step + (1 if backwards).
class Alignment {
 public:
  Alignment(const BlockTree& tree, int number)
      : tree_(tree),
        cycle_(tree.cycles[tree.steps[number / 2].cycle]),
        step_(number / 2),
        backwards_(number % 2 != 0) {}

  static Range all_of(const Cycle& cycle) { return {2 * cycle.steps.begin, 2 * cycle.steps.end}; }

  int atom() const { return tree_.steps[step_].atom; }
  int incidence() const { return tree_.incidence(atom(), tree_.pieces[cycle_.piece]); }

  // The bond from atom() to the next one.
  int bond() const { return tree_.steps[bond_step()].bond; }

  // The alignment of the face beyond bond() that starts at atom() and ends at the next atom; kNone
  // where the outer face lies there.
  int beyond() const {
    const int twin = tree_.steps[bond_step()].twin;
    if (twin == kNone) return kNone;
    return backwards_ ? 2 * twin + 1 : 2 * tree_.cycles[tree_.steps[twin].cycle].after(twin);
  }

  void advance() { step_ = backwards_ ? cycle_.before(step_) : cycle_.after(step_); }
  void retreat() { step_ = backwards_ ? cycle_.after(step_) : cycle_.before(step_); }

 private:
  int bond_step() const { return backwards_ ? cycle_.before(step_) : step_; }

  const BlockTree& tree_;
  Cycle cycle_;
  int step_;
  bool backwards_;
};

}  // namespace molgraph
