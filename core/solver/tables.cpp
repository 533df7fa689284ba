#include "core/solver/tables.h"

#include <array>

#include "core/interrupt.h"

namespace molgraph {
namespace {

constexpr int kFewIncidences = 4;

template <typename Item>
void grow(std::vector<Item>& items, std::size_t size) {
  if (items.size() < size) items.resize(size);
}

}  // namespace

void Tables::fill(const Problem& problem, std::optional<Weight> maximum) {
  problem_.emplace(problem);
  keeps_ties_ = maximum.has_value();
  best_ = maximum.value_or(kForbidden);
  to_beat_ = maximum.value_or(problem.least - 1);
  work_left_ = problem.work_budget;
  tops_.clear();
  searched_tops_.clear();
  searched_matches_.clear();
  most_outside_.clear();
  allocate();

  for (int index = 0; index < problem.a.piece_count(); ++index) {
    poll_interrupt();
    const Piece& piece = problem.a.pieces[index];
    if (!problem.biconnected) {
      for (int atom = piece.atoms.begin; atom < piece.atoms.end; ++atom) fill_atom(atom);
      if (piece.kind == PieceKind::kBridge) fill_bridge(index);
    }
    if (piece.is_block()) fill_block(index);
  }
}

void Tables::allocate() {
  const BlockTree& a = problem_->a;
  incidences_ = problem_->b.incidence_count();
  alignments_ = 2 * static_cast<int>(problem_->b.steps.size());

  std::size_t end = incidences_;
  gain_rows_.assign(a.graph.atom_count(), 0);
  for (int atom = 0; atom < a.graph.atom_count() && !problem_->biconnected; ++atom) {
    if (a.child_incidences(atom).size() == 0) continue;
    gain_rows_[atom] = end;
    end += incidences_;
  }
  grow(gains_, end);
  std::fill_n(gains_.begin(), incidences_, 0);
  piece_values_.assign(a.pieces.size() * incidences_, kForbidden);
  face_values_.assign(a.cycles.size() * alignments_, kForbidden);
}

// The atom against every atom of B: as a top (the paper's BBP-SingleVertex), and below a parent.
void Tables::fill_atom(int atom) {
  const BlockTree& a = problem_->a;
  const BlockTree& b = problem_->b;
  const Weight* weights = problem_->weights.atoms[atom];
  const Range children = a.child_incidences(atom);
  Weight* gains = gains_.data() + gain_rows_[atom];

  std::array<const Weight*, 3> values{};
  for (int child = 0; child < std::min(children.size(), 3); ++child) {
    values[child] =
        piece_values_.data() +
        static_cast<std::size_t>(a.incident_piece[children.begin + child]) * incidences_;
  }

  for (int other = 0; other < b.graph.atom_count(); ++other) {
    Weight weight = weights[other];
    if (children.size() > 0) {
      if (weight == kForbidden) continue;
      const Range incidences = b.incidences(other);
      if (children.size() > 3 || incidences.size() > kFewIncidences) {
        weight += match_many(children, incidences, gains);
      } else if (children.size() == 1) {
        weight += match_few<1>(values.data(), incidences, gains);
      } else if (children.size() == 2) {
        weight += match_few<2>(values.data(), incidences, gains);
      } else {
        weight += match_few<3>(values.data(), incidences, gains);
      }
    }
    if (weight >= best_ && weight != kForbidden) record_top(weight, {Top::kAtom, atom, other});
  }
}

// best[set] is the best matching of that set of children to the incidences seen so far. Adding
// kForbidden only lowers a sum, so it needs no test.
template <int Children>
Weight Tables::match_few(const Weight* const* values, Range incidences, Weight* gains) const {
  constexpr int kAll = (1 << Children) - 1;
  using Sets = std::array<Weight, kAll + 1>;
  const auto offer = [&](Sets& best, int incidence) {
#pragma GCC unroll 8
    for (int set = kAll; set > 0; --set) {
#pragma GCC unroll 4
      for (int child = 0; child < Children; ++child) {
        if ((set >> child & 1) == 0) continue;
        best[set] = std::max(best[set], best[set ^ 1 << child] + values[child][incidence]);
      }
    }
  };

  Sets before{};
  for (int reserved = incidences.begin; reserved < incidences.end; ++reserved) {
    Sets others = before;
    for (int later = reserved + 1; later < incidences.end; ++later) offer(others, later);
    gains[reserved] = others[kAll];
    offer(before, reserved);
  }
  return before[kAll];
}

Weight Tables::match_many(Range children, Range incidences, Weight* gains) {
  matching_.solve(children.size(), incidences.size(), [&](int row, int column) {
    return piece_value(problem_->a.incident_piece[children.begin + row], incidences.begin + column);
  });
  const std::vector<Weight>& without = matching_.totals_without_column();
  std::copy(without.begin(), without.end(), gains + incidences.begin);
  return matching_.total();
}

void Tables::fill_bridge(int piece) {
  const BlockTree& b = problem_->b;
  const int atom = problem_->a.pieces[piece].atoms.begin;
  const Weight* weights = problem_->weights.bonds[problem_->a.pieces[piece].bonds.begin];
  for (const Piece& bridge : b.pieces) {
    if (bridge.kind != PieceKind::kBridge) continue;
    const Weight weight = weights[bridge.bonds.begin];
    if (weight == kForbidden) continue;
    const int lower = b.first_incidence[bridge.atoms.begin];
    const int upper = bridge.parent_incidence;
    const Weight downwards = atom_value(atom, bridge.atoms.begin, lower);
    const Weight upwards = atom_value(atom, bridge.parent, upper);
    piece_cell(piece, upper) = downwards == kForbidden ? kForbidden : downwards + weight;
    piece_cell(piece, lower) = upwards == kForbidden ? kForbidden : upwards + weight;
  }
}

void Tables::fill_block(int piece) {
  const BlockTree& b = problem_->b;
  const Piece& block = problem_->a.pieces[piece];
  for (int index = 0; index < b.piece_count(); ++index) {
    const Piece& other = b.pieces[index];
    if (!other.is_block()) continue;
    if (block.kind == PieceKind::kSearched || other.kind == PieceKind::kSearched) {
      searched_a_ = piece;
      searched_b_ = index;
      search_.run(*problem_, piece, index, *this, work_left_);
      continue;
    }
    for (int face = block.cycles.begin; face < block.cycles.end; ++face) {
      for (int face_b = other.cycles.begin; face_b < other.cycles.end; ++face_b) {
        if (b.cycles[face_b].length() != problem_->a.cycles[face].length()) continue;
        fill_face(face, b.cycles[face_b]);
      }
    }
  }
}

// Algorithm 1. A face on an alignment fixes a maximal isomorphism (Lemma 1), which spreads from
// face to face across shared bonds. A face with a forbidden pair splits it; the cell of the topmost
// face of each split isomorphism holds its weight. Each pair of faces is walked once per alignment.
void Tables::fill_face(int face, const Cycle& face_b) {
  const BlockTree& a = problem_->a;
  const Cycle& cycle = a.cycles[face];
  const int first_atom = a.steps[cycle.steps.begin].atom;
  const bool hangs = first_atom == a.pieces[cycle.piece].parent && !problem_->biconnected;

  const Range alignments = Alignment::all_of(face_b);
  for (int number = alignments.begin; number < alignments.end; ++number) {
    const Alignment alignment(problem_->b, number);
    if (problem_->weights.atoms[first_atom][alignment.atom()] == kForbidden) continue;
    face_values_[static_cast<std::size_t>(face) * alignments_ + number] =
        walk_face(cycle, alignment);
    const Weight closed = closed_face_value(face, number);
    if (closed == kForbidden) continue;
    if (hangs) {
      Weight& cell = piece_cell(cycle.piece, alignment.incidence());
      cell = std::max(cell, closed);
    } else {
      record_top(closed + atom_value(first_atom, alignment.atom(), alignment.incidence()),
                 {Top::kFace, face, number});
    }
  }
}

Weight Tables::walk_face(const Cycle& face, Alignment alignment) const {
  const BlockTree& a = problem_->a;
  Weight total = 0;
  for (int index = face.steps.begin; index + 1 < face.steps.end; ++index) {
    const Step& step = a.steps[index];
    const Weight bond = problem_->weights.bonds[step.bond][alignment.bond()];
    const Weight atom = index == face.steps.begin
                            ? 0
                            : atom_value(step.atom, alignment.atom(), alignment.incidence());
    if (bond == kForbidden || atom == kForbidden) return kForbidden;
    total += bond + atom;
    if (step.twin != kNone) {
      total += std::max<Weight>(face_value(a.steps[step.twin].cycle, alignment.beyond()), 0);
    }
    alignment.advance();
  }
  return total;
}

Weight Tables::closed_face_value(int face, int alignment) const {
  const Weight inner = face_value(face, alignment);
  if (inner == kForbidden) return kForbidden;
  const Step& last = problem_->a.steps[problem_->a.cycles[face].steps.end - 1];
  Alignment place(problem_->b, alignment);
  place.retreat();
  const Weight bond = problem_->weights.bonds[last.bond][place.bond()];
  const Weight atom = atom_value(last.atom, place.atom(), place.incidence());
  return bond == kForbidden || atom == kForbidden ? kForbidden : inner + bond + atom;
}

bool Tables::record_top(Weight weight, Top top) {
  if (weight > best_) {
    best_ = weight;
    to_beat_ = std::max(to_beat_, weight);
    tops_.clear();
  } else if (weight < best_ || !keeps_ties_) {
    return false;
  }
  tops_.push_back(top);
  return true;
}

}  // namespace molgraph
