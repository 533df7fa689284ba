// The second stage of a BlockSearch: the branch and bound.
#include <algorithm>
#include <limits>
#include <numeric>

#include "core/interrupt.h"
#include "core/solver/block_search.h"

namespace molgraph {
namespace {

constexpr int kNoNodeLimit = std::numeric_limits<int>::max();
constexpr int kWorkPerNode = 16;
// Dear enough that the budget also bounds the memory of the matches kept.
constexpr int kWorkPerAtomKept = 16;

}  // namespace

// Each bond of A in turn starts the matches that hold it and none of the bonds before it. Those at
// the parent atom come first, so that a start knows whether its matches are anchored.
//
// A first pass cuts each start short. It finishes the easy ones, and finds good matches that prune
// the others; should the budget run out, it has not all been spent on one start.
void BlockSearch::search_all_starts() {
  const int parent = a_.local_atom(block_a_->parent);
  std::vector<int> order(a_.bond_count());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(), [&](int bond) {
    return a_.bonds[bond].from == parent || a_.bonds[bond].to == parent;
  });

  std::vector<std::vector<Start>> unfinished(a_.bond_count());
  const std::vector<char> banned_at_first = a_.banned;
  const int first_limit = client_->keeps_ties() ? kNoNodeLimit : 2 * a_.atom_count();
  for (const bool is_first_pass : {true, false}) {
    a_.banned = banned_at_first;
    for (const int bond : order) {
      start_a_ = bond;
      const bool is_wanted = is_first_pass ? a_.banned[bond] == 0 : !unfinished[bond].empty();
      if (is_wanted && spend(a_.bond_count()) && a_.trim(bond)) {
        for (int index = 0; is_first_pass && index < 2 * b_.bond_count(); ++index) {
          const Start start{index / 2, index % 2 != 0};
          if (is_allowed(bond, start.bond_b, start.reversed) && !search_from(start, first_limit)) {
            unfinished[bond].push_back(start);
          }
          if (*work_left_ < 0) return;
        }
        for (std::size_t index = 0; !is_first_pass && index < unfinished[bond].size(); ++index) {
          if (!search_from(unfinished[bond][index], kNoNodeLimit)) return;
        }
      }
      a_.undo_to(0);
      a_.banned[bond] = 1;
    }
  }
}

// Returns whether it saw all the matches.
bool BlockSearch::search_from(Start start, int node_limit) {
  const std::size_t trail_a = a_.trail.size();
  const Bond& bond_a = a_.bonds[start_a_];
  const Bond& bond_b = b_.bonds[start.bond_b];
  start_b_ = start.bond_b;
  map(bond_a.from, start.reversed ? bond_b.to : bond_b.from);
  map(bond_a.to, start.reversed ? bond_b.from : bond_b.to);
  weight_ = bond_weight(start_a_, start_b_) + value(bond_a.from, a_.partner[bond_a.from]) +
            value(bond_a.to, a_.partner[bond_a.to]);
  const int parent_image = a_.partner[a_.local_atom(block_a_->parent)];
  anchor_ = parent_image < 0 || problem_->biconnected ? kNone : b_.global_atom(parent_image);
  floor_ = client_->search_floor(anchor_);

  branches_.clear();
  bool finished = weight_ + std::min(a_.most_left(), b_.most_left()) < floor_;
  spend(a_.bond_count() + b_.bond_count());
  while (!finished && node_limit-- > 0 && *work_left_ >= 0) {
    const Node node = settle();
    if (node == Node::kMatch) offer_match();
    if (node == Node::kBranch) {
      branches_.push_back({branch_atom_, 0, a_.trail.size(), b_.trail.size(), weight_});
    }
    finished = !take_next_branch();
  }
  a_.undo_to(trail_a);
  b_.undo_to(0);
  return finished;
}

// Draws the consequences of the last decision. Once no atom is left next to the match, it is all
// that remains of A's block after a trim, and so is biconnected.
BlockSearch::Node BlockSearch::settle() {
  // The smaller block is the quicker to trim, and the likelier to fail.
  const bool a_first = a_.bond_count() <= b_.bond_count();
  do {
    if (!tighten(a_first ? a_ : b_, a_first ? start_a_ : start_b_) ||
        !tighten(a_first ? b_ : a_, a_first ? start_b_ : start_a_) || !rule_out_hopeless()) {
      return Node::kDead;
    }
  } while (a_.needs_trim || b_.needs_trim);
  if (branch_atom_ != kNone) return Node::kBranch;
  return weight_ >= floor_ ? Node::kMatch : Node::kDead;
}

// The bound falls mostly when atoms are ruled out, so only then is it worth working out.
bool BlockSearch::tighten(SearchSide& side, int start_bond) {
  if (!side.needs_trim) return true;
  spend(side.bond_count());
  return side.trim(start_bond) && (weight_ >= floor_ || weight_ + side.most_left() >= floor_);
}

// An atom next to the match that has no candidate now will never have one. Also picks the atom to
// branch on: one that closes a ring, or else the one with the fewest candidates. Returns false at a
// dead end.
bool BlockSearch::rule_out_hopeless() {
  spend(kWorkPerNode + (a_.atom_count() + b_.atom_count()) / 4);
  wanted_.assign(b_.atom_count(), 0);
  branch_atom_ = kNone;
  std::pair<int, int> best_rank;
  for (int atom = 0; atom < a_.atom_count(); ++atom) {
    if (!a_.is_frontier(atom)) continue;
    int count = 0;
    for (const Neighbour& candidate : candidates(atom)) {
      if (gain(atom, candidate.atom) == kForbidden) continue;
      wanted_[candidate.atom] = 1;
      ++count;
    }
    const std::pair rank(-a_.mapped_neighbours[atom], count);
    if (count == 0) {
      if (!a_.rule_out(atom)) return false;
    } else if (branch_atom_ == kNone || rank < best_rank) {
      branch_atom_ = atom;
      best_rank = rank;
    }
  }
  for (int atom = 0; atom < b_.atom_count(); ++atom) {
    if (b_.is_frontier(atom) && wanted_[atom] == 0 && !b_.rule_out(atom)) return false;
  }
  return true;
}

// Gives the latest branching atom its next candidate or, after the last, rules it out.
bool BlockSearch::take_next_branch() {
  while (!branches_.empty()) {
    Branch& branch = branches_.back();
    const int atom = branch.atom;
    a_.undo_to(branch.trail_a);
    b_.undo_to(branch.trail_b);
    weight_ = branch.weight;
    const std::span<const Neighbour> options = candidates(atom);
    while (branch.next_candidate < static_cast<int>(options.size())) {
      const int other = options[branch.next_candidate++].atom;
      const Weight added = gain(atom, other);
      if (added == kForbidden) continue;
      weight_ += added;
      map(atom, other);
      return true;
    }
    branches_.pop_back();
    if (a_.rule_out(atom)) return true;
  }
  return false;
}

std::span<const Neighbour> BlockSearch::candidates(int atom_a) const {
  for (const Neighbour& neighbour : a_.adjacency[atom_a]) {
    if (a_.partner[neighbour.atom] >= 0) return b_.adjacency[a_.partner[neighbour.atom]];
  }
  return {};
}

// What mapping the two atoms adds; kForbidden unless their mapped neighbours correspond.
Weight BlockSearch::gain(int atom_a, int atom_b) const {
  if (b_.partner[atom_b] != SearchSide::kFree ||
      a_.mapped_neighbours[atom_a] != b_.mapped_neighbours[atom_b]) {
    return kForbidden;
  }
  Weight total = value(atom_a, atom_b);
  if (total == kForbidden) return kForbidden;
  for (const Neighbour& neighbour : a_.adjacency[atom_a]) {
    const int image = a_.partner[neighbour.atom];
    if (image < 0) continue;
    const int bond_b = b_.adjacency.bond_between(atom_b, image);
    if (bond_b == kNone || a_.banned[neighbour.bond] != 0) return kForbidden;
    const bool reversed =
        (a_.bonds[neighbour.bond].from == atom_a) != (b_.bonds[bond_b].from == atom_b);
    if (!is_allowed(neighbour.bond, bond_b, reversed)) return kForbidden;
    total += bond_weight(neighbour.bond, bond_b);
  }
  return total;
}

void BlockSearch::map(int atom_a, int atom_b) {
  a_.map(atom_a, atom_b);
  b_.map(atom_b, atom_a);
}

void BlockSearch::offer_match() {
  mapping_.clear();
  for (int atom = 0; atom < a_.atom_count(); ++atom) {
    if (a_.partner[atom] < 0) continue;
    mapping_.push_back({a_.global_atom(atom), b_.global_atom(a_.partner[atom])});
  }
  spend(kWorkPerAtomKept * static_cast<std::int64_t>(mapping_.size()));
  client_->search_offer(anchor_, weight_, mapping_);
  floor_ = client_->search_floor(anchor_);
}

bool BlockSearch::spend(std::int64_t work) {
  poll_interrupt();
  *work_left_ -= work;
  return *work_left_ >= 0;
}

}  // namespace molgraph
