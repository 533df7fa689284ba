#include "core/solver/traceback.h"

#include <numeric>

#include "core/interrupt.h"

namespace molgraph {

void Traceback::restart() {
  started_ = false;
  choices_.clear();
}

bool Traceback::next(Mapping& mapping) {
  poll_interrupt();
  mapping.clear();
  if (tables_.tops().empty() || (started_ && !turn_odometer())) return false;
  started_ = true;
  depth_ = 0;
  mapping_ = &mapping;
  pending_atoms_.clear();
  follow_top(tables_.tops()[choose_index(tables_.tops().size())]);
  while (!pending_atoms_.empty()) {
    const PendingAtom atom = pending_atoms_.back();
    pending_atoms_.pop_back();
    follow_children(atom);
  }
  return true;
}

// Options are listed once, and again only after an earlier choice has changed.
template <typename List>
int Traceback::choose(List list_options) {
  if (!tables_.keeps_ties()) {
    options_.clear();
    list_options(options_);
    return options_.front();
  }
  if (depth_ == choices_.size()) list_options(choices_.emplace_back().options);
  const Choice& choice = choices_[depth_++];
  return choice.options[choice.taken];
}

int Traceback::choose_index(std::size_t count) {
  if (count == 1) return 0;
  return choose([&](std::vector<int>& options) {
    options.resize(count);
    std::iota(options.begin(), options.end(), 0);
  });
}

bool Traceback::turn_odometer() {
  while (!choices_.empty() && ++choices_.back().taken == choices_.back().options.size()) {
    choices_.pop_back();
  }
  return !choices_.empty();
}

void Traceback::follow_top(const Top& top) {
  const Problem& problem = tables_.problem();
  switch (top.kind) {
    case Top::kAtom:
      add_atom(top.in_a, top.in_b, kNone);
      break;
    case Top::kFace: {
      const Alignment alignment(problem.b, top.in_b);
      add_atom(problem.a.steps[problem.a.cycles[top.in_a].steps.begin].atom, alignment.atom(),
               alignment.incidence());
      follow_faces(top.in_a, top.in_b);
      break;
    }
    case Top::kSearched:
      follow_match(tables_.searched_tops()[top.in_b], kNone);
      break;
  }
}

void Traceback::follow_children(const PendingAtom& atom) {
  const BlockTree& a = tables_.problem().a;
  const Range children = a.child_incidences(atom.atoms.a);
  const Range incidences = tables_.problem().b.incidences(atom.atoms.b);
  free_incidences_.clear();
  for (int incidence = incidences.begin; incidence < incidences.end; ++incidence) {
    if (incidence != atom.reserved) free_incidences_.push_back(incidence);
  }
  if (free_incidences_.empty()) return;

  if (!tables_.keeps_ties()) {
    matching_.solve(children.size(), static_cast<int>(free_incidences_.size()),
                    [&](int row, int column) {
                      return tables_.piece_value(a.incident_piece[children.begin + row],
                                                 free_incidences_[column]);
                    });
  }
  for (int child = children.begin; child < children.end; ++child) {
    int partner = kNone;
    if (tables_.keeps_ties()) {
      partner = choose([&](auto& options) { list_partners({child, children.end}, options); });
      std::erase(free_incidences_, partner);
    } else if (const int column = matching_.column_of(child - children.begin); column != kNone) {
      partner = free_incidences_[column];
    }
    if (partner != kNone) follow_piece(a.incident_piece[child], partner);
  }
}

// The free incidences that the first of these children has in some maximum matching; and kNone, if
// one leaves it out.
void Traceback::list_partners(Range children, std::vector<int>& options) {
  const auto value = [&](int child, int column) {
    return tables_.piece_value(tables_.problem().a.incident_piece[child], free_incidences_[column]);
  };
  const int columns = static_cast<int>(free_incidences_.size());
  matching_.solve(children.size() - 1, columns,
                  [&](int row, int column) { return value(children.begin + 1 + row, column); });
  const std::vector<Weight>& without = matching_.totals_without_column();

  Weight best = matching_.total();
  options.push_back(kNone);
  for (int column = 0; column < columns; ++column) {
    if (value(children.begin, column) == kForbidden) continue;
    const Weight total = value(children.begin, column) + without[column];
    if (total > best) options.clear();
    best = std::max(best, total);
    if (total == best) options.push_back(free_incidences_[column]);
  }
}

void Traceback::follow_piece(int piece, int incidence) {
  const BlockTree& a = tables_.problem().a;
  const BlockTree& b = tables_.problem().b;
  const Piece& piece_a = a.pieces[piece];
  const Piece& piece_b = b.pieces[b.incident_piece[incidence]];

  if (piece_a.kind == PieceKind::kBridge) {
    const bool downwards = incidence == piece_b.parent_incidence;
    add_atom(piece_a.atoms.begin, downwards ? piece_b.atoms.begin : piece_b.parent,
             b.across(incidence, piece_b));
    return;
  }
  if (piece_a.kind == PieceKind::kSearched || piece_b.kind == PieceKind::kSearched) {
    const std::vector<BlockMatch>& matches = tables_.searched_matches(piece, incidence);
    follow_match(matches[choose_index(matches.size())], piece_a.parent);
    return;
  }

  // An option names a face of A and an alignment of B.
  const int alignment_count = 2 * static_cast<int>(b.steps.size());
  const int option = choose([&](std::vector<int>& options) {
    const int first_step = b.cycles[piece_b.cycles.begin].steps.begin;
    const int end_step = b.cycles[piece_b.cycles.end - 1].steps.end;
    for (int face = piece_a.cycles.begin; face < piece_a.cycles.end; ++face) {
      if (a.steps[a.cycles[face].steps.begin].atom != piece_a.parent) continue;
      for (int number = 2 * first_step; number < 2 * end_step; ++number) {
        if (b.incidence(b.steps[number / 2].atom, piece_b) == incidence &&
            tables_.closed_face_value(face, number) == tables_.piece_value(piece, incidence)) {
          options.push_back(face * alignment_count + number);
        }
      }
    }
  });
  follow_faces(option / alignment_count, option % alignment_count);
}

void Traceback::follow_match(const BlockMatch& match, int skipped_atom) {
  const BlockTree& b = tables_.problem().b;
  for (const AtomPair& pair : match.mapping) {
    if (pair.a == skipped_atom) continue;
    add_atom(pair.a, pair.b, b.incidence(pair.b, b.pieces[match.piece_b]));
  }
}

// Maps a face but for its first atom, and the faces below it.
void Traceback::follow_faces(int face, int alignment) {
  const BlockTree& a = tables_.problem().a;
  Alignment last(tables_.problem().b, alignment);
  last.retreat();
  add_atom(a.steps[a.cycles[face].steps.end - 1].atom, last.atom(), last.incidence());

  pending_faces_.assign(1, {face, alignment});
  while (!pending_faces_.empty()) {
    const Range steps = a.cycles[pending_faces_.back().face].steps;
    Alignment place(tables_.problem().b, pending_faces_.back().alignment);
    pending_faces_.pop_back();
    for (int index = steps.begin; index + 1 < steps.end; ++index, place.advance()) {
      const Step& step = a.steps[index];
      if (index != steps.begin) add_atom(step.atom, place.atom(), place.incidence());
      if (step.twin == kNone) continue;
      const PendingFace child{a.steps[step.twin].cycle, place.beyond()};
      const Weight value = tables_.face_value(child.face, child.alignment);
      if (value > 0 || (value == 0 && choose_index(2) == 0)) pending_faces_.push_back(child);
    }
  }
}

void Traceback::add_atom(int atom_a, int atom_b, int reserved) {
  mapping_->push_back({atom_a, atom_b});
  const Problem& problem = tables_.problem();
  if (!problem.biconnected && problem.a.child_incidences(atom_a).size() > 0) {
    pending_atoms_.push_back({{atom_a, atom_b}, reserved});
  }
}

}  // namespace molgraph
