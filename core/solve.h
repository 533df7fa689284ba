// The general solver: a maximum common connected induced subgraph that preserves blocks and bridges
// (BBP-MCIS), for any two graphs and any weight function.
//
// Droschinsky, Kriege and Mutzel, "Finding Largest Common Substructures of Molecules in Quadratic
// Time". Outerplanar graphs take O(Δn²); a pair of blocks that are not both outerplanar is
// searched.
#pragma once

#include <memory>
#include <vector>

#include "core/block_tree.h"
#include "core/weights.h"

namespace molgraph {

// In atoms and bonds visited by the searches of one comparison. Scores depend on it where it runs
// out, so it must never be lowered.
inline constexpr std::int64_t kWorkBudget = 30'000'000;

struct AtomPair {
  int a;
  int b;

  bool operator==(const AtomPair&) const = default;
  bool operator<(const AtomPair& other) const { return a != other.a ? a < other.a : b < other.b; }
};

using Mapping = std::vector<AtomPair>;

struct Problem {
  const BlockTree& a;
  const BlockTree& b;
  const PairWeights& weights;
  // The paper's 2-MCIS: match within one block of each graph.
  bool biconnected = false;
  std::int64_t work_budget = kWorkBudget;
  // Lets searches prune; a maximum below it may come out lower still.
  Weight least = 0;
  // Runs no search. An inexact weight is then an upper bound, and has no mapping.
  bool bound_only = false;
};

struct Score {
  Weight weight = 0;
  bool exact = true;  // if not, the budget ran out, and a heavier common subgraph may exist
};

class Tables;
class Traceback;

// Keeps its memory from one problem to the next.
class Solver {
 public:
  Solver();
  ~Solver();

  Score solve(const Problem& problem);

  // A mapping with the weight of the last problem solved, which must still be alive.
  Mapping mapping();

 private:
  std::unique_ptr<Tables> tables_;
  std::unique_ptr<Traceback> traceback_;
};

// Every mapping of the maximum weight, each once, one at a time.
class MappingEnumerator {
 public:
  // `maximum` is the problem's exact score. What the problem refers to must outlive the enumerator.
  MappingEnumerator(const Problem& problem, Weight maximum);
  ~MappingEnumerator();

  bool next(Mapping& mapping);

  // If not, the budget ran out, and mappings may be missing.
  bool is_complete() const;

 private:
  std::unique_ptr<Tables> tables_;
  std::unique_ptr<Traceback> traceback_;
};

}  // namespace molgraph
