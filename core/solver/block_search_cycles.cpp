// The first stage of a BlockSearch: single cycles, and whether anything larger is possible.
#include <numeric>

#include "core/interrupt.h"
#include "core/solver/alignment.h"
#include "core/solver/block_search.h"

namespace molgraph {
namespace {

bool has_cycle_of(const BlockTree& tree, const Piece& block, Range lengths) {
  for (int cycle = block.cycles.begin; cycle < block.cycles.end; ++cycle) {
    if (lengths.contains(tree.cycles[cycle].length())) return true;
  }
  return lengths.overlaps(block.unlisted_lengths);
}

}  // namespace

void BlockSearch::run(const Problem& problem, int piece_a, int piece_b, Client& client,
                      std::int64_t& work_left) {
  problem_ = &problem;
  block_a_ = &problem.a.pieces[piece_a];
  block_b_ = &problem.b.pieces[piece_b];
  client_ = &client;
  work_left_ = &work_left;

  match_cycles();
  const bool unlisted = may_share_unlisted_cycle();
  const bool must_search = unlisted || matched_cycles_touch();
  if (must_search && problem.bound_only) {
    offer_bound();
    return;
  }
  // The search meets the single cycles again.
  if (!must_search || !client.keeps_ties()) offer_cycles();
  if (must_search && spend(std::int64_t{block_a_->bonds.size()} * block_b_->bonds.size())) {
    prepare(unlisted);
    search_all_starts();
  }
}

void BlockSearch::match_cycles() {
  cycle_matches_.clear();
  for (int cycle = block_a_->cycles.begin; cycle < block_a_->cycles.end; ++cycle) {
    poll_interrupt();
    const Cycle& cycle_a = problem_->a.cycles[cycle];
    for (int other = block_b_->cycles.begin; other < block_b_->cycles.end; ++other) {
      if (problem_->b.cycles[other].length() != cycle_a.length()) continue;
      const Range alignments = Alignment::all_of(problem_->b.cycles[other]);
      for (int alignment = alignments.begin; alignment < alignments.end; ++alignment) {
        const Weight weight = weigh_cycle(cycle_a, alignment);
        if (weight != kForbidden) cycle_matches_.push_back({cycle, alignment, weight});
      }
    }
  }
}

Weight BlockSearch::weigh_cycle(const Cycle& cycle, int alignment) const {
  Alignment place(problem_->b, alignment);
  Weight total = 0;
  for (int index = cycle.steps.begin; index < cycle.steps.end; ++index, place.advance()) {
    const Step& step = problem_->a.steps[index];
    const Weight bond = problem_->weights.bonds[step.bond][place.bond()];
    if (bond == kForbidden) return kForbidden;
    const Weight atom = client_->search_value(step.atom, place.atom());
    if (atom == kForbidden) return kForbidden;
    total += bond + atom;
  }
  return total;
}

void BlockSearch::offer_cycles() {
  const BlockTree& a = problem_->a;
  for (const CycleMatch& match : cycle_matches_) {
    const Range steps = a.cycles[match.cycle].steps;
    Alignment place(problem_->b, match.alignment);
    const bool hangs = a.steps[steps.begin].atom == block_a_->parent && !problem_->biconnected;
    const int anchor = hangs ? place.atom() : kNone;
    if (match.weight < client_->search_floor(anchor)) continue;
    mapping_.clear();
    for (int step = steps.begin; step < steps.end; ++step, place.advance()) {
      mapping_.push_back({a.steps[step].atom, place.atom()});
    }
    client_->search_offer(anchor, match.weight, mapping_);
  }
}

bool BlockSearch::may_share_unlisted_cycle() const {
  return has_cycle_of(problem_->a, *block_a_, block_b_->unlisted_lengths) ||
         has_cycle_of(problem_->b, *block_b_, block_a_->unlisted_lengths);
}

// Whether two matched cycles share a bond, in each of the two blocks.
bool BlockSearch::matched_cycles_touch() {
  const auto touch = [&](const BlockTree& tree, const Piece& block, auto cycle_of) {
    cycle_on_bond_.assign(block.bonds.size(), kNone);
    for (const CycleMatch& match : cycle_matches_) {
      const int cycle = cycle_of(match);
      for (int step = tree.cycles[cycle].steps.begin; step < tree.cycles[cycle].steps.end; ++step) {
        int& seen = cycle_on_bond_[tree.steps[step].bond - block.bonds.begin];
        if (seen != kNone && seen != cycle) return true;
        seen = cycle;
      }
    }
    return false;
  };
  return block_a_->cycles.size() > 1 && block_b_->cycles.size() > 1 &&
         touch(problem_->a, *block_a_, [](const CycleMatch& match) { return match.cycle; }) &&
         touch(problem_->b, *block_b_, [&](const CycleMatch& match) {
           return problem_->b.steps[match.alignment / 2].cycle;
         });
}

// As if every atom of one block could have its best partner at once, at any anchor.
void BlockSearch::offer_bound() {
  *work_left_ = -1;
  a_.piece = *block_a_;
  b_.piece = *block_b_;
  b_.most_for_atom.assign(b_.atom_count(), 0);
  Weight most_in_a = 0;
  for (int atom = 0; atom < a_.atom_count(); ++atom) {
    Weight most = 0;
    for (int other = 0; other < b_.atom_count(); ++other) {
      const Weight weight = client_->search_value(a_.global_atom(atom), b_.global_atom(other));
      most = std::max(most, weight);
      b_.most_for_atom[other] = std::max(b_.most_for_atom[other], weight);
    }
    most_in_a += most;
  }
  Weight heaviest_bond = 0;
  for (int bond = 0; bond < a_.bond_count(); ++bond) {
    for (int other = 0; other < b_.bond_count(); ++other) {
      heaviest_bond = std::max(heaviest_bond, bond_weight(bond, other));
    }
  }
  const Weight most_in_b =
      std::accumulate(b_.most_for_atom.begin(), b_.most_for_atom.end(), Weight{0});
  const Weight bound =
      std::min(most_in_a, most_in_b) + heaviest_bond * std::min(a_.bond_count(), b_.bond_count());

  client_->search_offer(kNone, bound, {});
  for (int other = 0; other < b_.atom_count() && !problem_->biconnected; ++other) {
    const int anchor = b_.global_atom(other);
    if (client_->search_value(block_a_->parent, anchor) != kForbidden)
      client_->search_offer(anchor, bound, {});
  }
}

// Unless `any_bonds`, every cycle of a match is listed, so only bonds that lie on each other in
// some cycle match can be paired.
void BlockSearch::prepare(bool any_bonds) {
  a_.load(problem_->a, *block_a_);
  b_.load(problem_->b, *block_b_);
  values_.clear();
  for (int atom = 0; atom < a_.atom_count(); ++atom) {
    for (int other = 0; other < b_.atom_count(); ++other) {
      values_.push_back(client_->search_value(a_.global_atom(atom), b_.global_atom(other)));
    }
  }

  allowed_.assign(static_cast<std::size_t>(a_.bond_count()) * b_.bond_count(), 0);
  if (any_bonds) {
    for (int bond = 0; bond < a_.bond_count(); ++bond) {
      for (int other = 0; other < b_.bond_count(); ++other) {
        if (bond_weight(bond, other) == kForbidden) continue;
        allow(bond, other, false);
        allow(bond, other, true);
      }
    }
    return;
  }
  for (const CycleMatch& match : cycle_matches_) {
    const Range steps = problem_->a.cycles[match.cycle].steps;
    Alignment place(problem_->b, match.alignment);
    for (int index = steps.begin; index < steps.end; ++index, place.advance()) {
      const Step& step = problem_->a.steps[index];
      const bool forwards_a = problem_->a.graph.bonds[step.bond].from == step.atom;
      const bool forwards_b = problem_->b.graph.bonds[place.bond()].from == place.atom();
      allow(step.bond - block_a_->bonds.begin, place.bond() - block_b_->bonds.begin,
            forwards_a != forwards_b);
    }
  }
}

void BlockSearch::allow(int bond_a, int bond_b, bool reversed) {
  const Bond& in_a = a_.bonds[bond_a];
  const Bond& in_b = b_.bonds[bond_b];
  const AtomPair from{in_a.from, reversed ? in_b.to : in_b.from};
  const AtomPair to{in_a.to, reversed ? in_b.from : in_b.to};
  if (value(from.a, from.b) == kForbidden || value(to.a, to.b) == kForbidden) return;

  allowed_[bond_a * b_.bond_count() + bond_b] |= reversed ? 2 : 1;
  a_.banned[bond_a] = b_.banned[bond_b] = 0;
  const auto raise = [](Weight& most, Weight weight) { most = std::max(most, weight); };
  raise(a_.most_for_bond[bond_a], bond_weight(bond_a, bond_b));
  raise(b_.most_for_bond[bond_b], bond_weight(bond_a, bond_b));
  for (const AtomPair& pair : {from, to}) {
    raise(a_.most_for_atom[pair.a], value(pair.a, pair.b));
    raise(b_.most_for_atom[pair.b], value(pair.a, pair.b));
  }
}

}  // namespace molgraph
