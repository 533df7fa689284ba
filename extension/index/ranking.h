// An ordered scan: verifies the best bound first, and gives a row out once its exact distance is no
// worse than every bound left. It needs no LIMIT, and goes on for as long as it is asked.
//
// Bounds are rounded down to levels. The scan goes in rounds, each of which sweeps the signatures
// for one band of levels, so that it never holds the rows that are far from being needed. A row's
// bound is fixed, so it falls in exactly one band. A row whose score needs a search of ring systems
// is first bounded more tightly by the solver, and postponed until the scan gets that far. On the
// C++ side of the boundary.
#pragma once

#include <vector>

#include "extension/index/search.h"
#include "extension/index/spill.h"

namespace molgraph::pg {

class Ranking {
 public:
  // Gives no NULLs. With several orderings, every row is verified and sorted first.
  Ranking(Search& search, std::vector<Ordering> orderings, MemoryContext context);

  bool next(ItemPointerData& heap_tid);

  // On PostgreSQL's side.
  void release() { spill_.release(); }

 private:
  struct Verified {
    double distance;
    ItemPointerData heap_tid;

    bool operator>(const Verified& other) const { return distance > other.distance; }
  };
  struct Postponed {
    int level;
    Candidate record;

    bool operator>(const Postponed& other) const { return level > other.level; }
  };
  struct RankedClass {
    int best_level;
    int size_class;
  };

  int level_of(const Overlap& best) const;
  double distance_at(int level) const;
  int best_unswept_level() const;

  void start_round();
  void sweep();
  void verify_best_candidate();
  void verify_best_postponed();
  bool keep_or_postpone(Candidate record, const Row& row, int level);
  void keep_exactly(const Row& row);
  bool narrow_band();
  void keep(const Verified& row);
  void spill(const Verified& row);

  Search& search_;
  std::vector<Ordering> orderings_;
  const Probe& lead_;
  Measure measure_;
  int level_count_;
  std::vector<RankedClass> classes_;  // best first

  Range band_;
  std::size_t next_class_ = 0;  // being swept if `class_is_open_`
  bool class_is_open_ = false;

  std::vector<std::vector<Candidate>> candidates_;  // by level
  std::size_t candidate_count_ = 0;
  std::size_t most_candidates_;
  int best_level_;  // of the candidates; level_count_ if there are none
  int deepest_verified_ = kNone;

  std::vector<Postponed> postponed_;  // a heap, best first

  std::vector<Verified> verified_;  // a heap, nearest first
  std::size_t most_verified_;
  double spill_from_;  // no spilled row is nearer, and no kept row is further
  Spill spill_;
  std::vector<double> distances_;
};

}  // namespace molgraph::pg
