// What the dynamic programme tells a search of two blocks, and what it keeps of the results.
#include "core/solver/tables.h"

namespace molgraph {

Weight Tables::search_value(int atom_a, int atom_b) const {
  if (atom_a == problem_->a.pieces[searched_a_].parent && !problem_->biconnected) {
    // Its weight is counted where it is owned.
    return std::min<Weight>(problem_->weights.atoms[atom_a][atom_b], 0);
  }
  const BlockTree& b = problem_->b;
  return atom_value(atom_a, atom_b, b.incidence(atom_b, b.pieces[searched_b_]));
}

Weight Tables::search_floor(int anchor) {
  const Weight margin = keeps_ties_ ? 0 : 1;
  if (anchor == kNone) return to_beat_ + margin;
  const BlockTree& b = problem_->b;
  const Weight known = piece_value(searched_a_, b.incidence(anchor, b.pieces[searched_b_]));
  // Working out what lies outside pays only for a search.
  if (problem_->bound_only) return known + margin;
  return std::max(known, to_beat_ - most_outside(searched_a_)) + margin;
}

void Tables::search_offer(int anchor, Weight weight, const Mapping& mapping) {
  if (anchor == kNone) {
    if (weight > best_) searched_tops_.clear();
    if (record_top(weight,
                   {Top::kSearched, searched_a_, static_cast<int>(searched_tops_.size())})) {
      searched_tops_.push_back({searched_b_, mapping});
    }
    return;
  }
  const BlockTree& b = problem_->b;
  const int incidence = b.incidence(anchor, b.pieces[searched_b_]);
  Weight& cell = piece_cell(searched_a_, incidence);
  if (!problem_->bound_only) {
    std::vector<BlockMatch>& matches = searched_matches_[{searched_a_, incidence}];
    if (weight > cell) matches.clear();
    matches.push_back({searched_b_, mapping});
  }
  cell = weight;
  const int parent = problem_->a.pieces[searched_a_].parent;
  to_beat_ = std::max(to_beat_, weight + problem_->weights.atoms[parent][anchor]);
}

// The most that the rest of its component can add to a piece and what lies below it.
Weight Tables::most_outside(int piece) {
  if (!most_outside_.empty()) return most_outside_[piece];
  const BlockTree& a = problem_->a;
  const Graph& b = problem_->b.graph;
  const auto sum_of_row_maxima = [](const WeightTable& table, Range rows, int columns) {
    Weight sum = 0;
    for (int row = rows.begin; row < rows.end; ++row) {
      sum += std::max<Weight>(*std::max_element(table[row], table[row] + columns), 0);
    }
    return sum;
  };

  std::vector<Weight>& most = most_outside_;
  most.assign(a.piece_count(), 0);
  for (int index = 0; index < a.piece_count(); ++index) {
    const Piece& below = a.pieces[index];
    most[index] += sum_of_row_maxima(problem_->weights.atoms, below.atoms, b.atom_count()) +
                   sum_of_row_maxima(problem_->weights.bonds, below.bonds, b.bond_count());
    if (below.parent != kNone) most[a.owner[below.parent]] += most[index];
  }
  Weight component = 0;
  for (int index = a.piece_count() - 1; index >= 0; --index) {
    if (a.pieces[index].kind == PieceKind::kRoot) component = most[index];
    most[index] = component - most[index];
  }
  return most[piece];
}

}  // namespace molgraph
