// Common biconnected induced subgraphs of two blocks, one at least of which is not outerplanar.
//
// Such a subgraph is either one induced cycle, or several that share bonds. Single listed cycles
// are laid on each other directly, outside the budget, and for most pairs of blocks that settles
// it. Otherwise a branch and bound grows matches from a pair of bonds, atom by atom. What keeps it
// small is that leaving out one atom usually cuts a whole chain of others out of the block.
#pragma once

#include <vector>

#include "core/solve.h"
#include "core/solver/search_side.h"

namespace molgraph {

class BlockSearch {
 public:
  // An anchor is the atom of B that a match gives to the parent atom of A's block; kNone if the
  // match leaves that atom out, or if the problem is biconnected.
  class Client {
   public:
    virtual Weight search_value(int atom_a, int atom_b) const = 0;
    // The least weight that is still of interest.
    virtual Weight search_floor(int anchor) = 0;
    virtual void search_offer(int anchor, Weight weight, const Mapping& mapping) = 0;
    // Whether matches of equal weight are all wanted; then each is offered once only.
    virtual bool keeps_ties() const = 0;

   protected:
    ~Client() = default;
  };

  // Leaves `work_left` negative if it had to stop early.
  void run(const Problem& problem, int piece_a, int piece_b, Client& client,
           std::int64_t& work_left);

 private:
  struct CycleMatch {
    int cycle;
    int alignment;
    Weight weight;
  };
  struct Start {
    int bond_b;
    bool reversed;
  };
  struct Branch {
    int atom;
    int next_candidate;
    std::size_t trail_a;
    std::size_t trail_b;
    Weight weight;
  };
  enum class Node { kDead, kMatch, kBranch };

  void match_cycles();
  Weight weigh_cycle(const Cycle& cycle, int alignment) const;
  void offer_cycles();
  bool may_share_unlisted_cycle() const;
  bool matched_cycles_touch();

  void offer_bound();

  void prepare(bool any_bonds);
  void allow(int bond_a, int bond_b, bool reversed);
  void search_all_starts();
  bool search_from(Start start, int node_limit);
  Node settle();
  bool tighten(SearchSide& side, int start_bond);
  bool rule_out_hopeless();
  bool take_next_branch();
  Weight gain(int atom_a, int atom_b) const;
  std::span<const Neighbour> candidates(int atom_a) const;
  void map(int atom_a, int atom_b);
  void offer_match();
  bool spend(std::int64_t work);

  Weight value(int atom_a, int atom_b) const { return values_[atom_a * b_.atom_count() + atom_b]; }
  Weight bond_weight(int bond_a, int bond_b) const {
    return problem_->weights.bonds[block_a_->bonds.begin + bond_a][block_b_->bonds.begin + bond_b];
  }
  bool is_allowed(int bond_a, int bond_b, bool reversed) const {
    return (allowed_[bond_a * b_.bond_count() + bond_b] & (reversed ? 2 : 1)) != 0;
  }

  const Problem* problem_ = nullptr;
  const Piece* block_a_ = nullptr;
  const Piece* block_b_ = nullptr;
  Client* client_ = nullptr;
  std::int64_t* work_left_ = nullptr;

  std::vector<CycleMatch> cycle_matches_;
  std::vector<int> cycle_on_bond_;
  SearchSide a_;
  SearchSide b_;
  std::vector<Weight> values_;         // by pair of atoms
  std::vector<std::uint8_t> allowed_;  // by pair of bonds: a bit for each direction
  std::vector<char> wanted_;           // by atom of B: it is a candidate for some atom of A
  std::vector<Branch> branches_;
  Mapping mapping_;

  int start_a_ = kNone;  // the bonds that the current match grows from
  int start_b_ = kNone;
  int anchor_ = kNone;
  int branch_atom_ = kNone;
  Weight weight_ = 0;
  Weight floor_ = 0;
};

}  // namespace molgraph
