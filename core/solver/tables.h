// The dynamic programme (the paper's sections 3 and 4).
//
// Only graph A is rooted. Every common subgraph has a unique top in A: an atom, or a match within a
// block that leaves out the block's parent atom. That is the paper's partition of the isomorphisms.
// Working up through A's pieces, the tables hold the best weight below each atom, face and piece
// for every place in B that it can be mapped to.
#pragma once

#include <map>
#include <optional>

#include "core/solve.h"
#include "core/solver/alignment.h"
#include "core/solver/block_search.h"
#include "core/solver/matching.h"

namespace molgraph {

struct Top {
  enum Kind { kAtom, kFace, kSearched } kind;
  int in_a;  // the atom; the face; the piece
  int in_b;  // the atom; the alignment; an index into Tables::searched_tops()
};

// A biconnected match found by search.
struct BlockMatch {
  int piece_b;
  Mapping mapping;
};

class Tables final : private BlockSearch::Client {
 public:
  // Given the maximum, keeps every way to reach it; otherwise one.
  void fill(const Problem& problem, std::optional<Weight> maximum);

  const Problem& problem() const { return *problem_; }
  bool keeps_ties() const override { return keeps_ties_; }
  bool is_exact() const { return work_left_ >= 0; }
  Weight best() const { return best_; }  // kForbidden if no pair at all can be mapped
  const std::vector<Top>& tops() const { return tops_; }
  const std::vector<BlockMatch>& searched_tops() const { return searched_tops_; }

  // The best weight that a piece of A and all below it add, when at least one of its bonds is
  // mapped and its parent atom goes to the atom of `incidence`. The paper's BBP-Edge.
  Weight piece_value(int piece, int incidence) const {
    return piece_values_[static_cast<std::size_t>(piece) * incidences_ + incidence];
  }

  // The paper's table D: the best weight of a face of A and the faces below it, on an alignment of
  // B. The bond to the parent face and its two atoms are left to the parent.
  Weight face_value(int face, int alignment) const {
    if (alignment == kNone) return kForbidden;
    return face_values_[static_cast<std::size_t>(face) * alignments_ + alignment];
  }

  // face_value() with the last atom and the last bond, but not the first atom.
  Weight closed_face_value(int face, int alignment) const;

  // The best matches behind piece_value(), where a search found them.
  const std::vector<BlockMatch>& searched_matches(int piece, int incidence) const {
    return searched_matches_.at({piece, incidence});
  }

 private:
  // The weight of a pair of atoms and of all below the one in A, when the piece above it is mapped
  // into the piece of `incidence`.
  Weight atom_value(int atom_a, int atom_b, int incidence) const {
    const Weight weight = problem_->weights.atoms[atom_a][atom_b];
    return weight == kForbidden ? kForbidden : weight + gains_[gain_rows_[atom_a] + incidence];
  }

  void allocate();
  void fill_atom(int atom);
  template <int Children>
  Weight match_few(const Weight* const* values, Range incidences, Weight* gains) const;
  Weight match_many(Range children, Range incidences, Weight* gains);
  void fill_bridge(int piece);
  void fill_block(int piece);
  void fill_face(int face, const Cycle& face_b);
  Weight walk_face(const Cycle& face, Alignment alignment) const;
  bool record_top(Weight weight, Top top);
  Weight most_outside(int piece);

  Weight search_value(int atom_a, int atom_b) const override;
  Weight search_floor(int anchor) override;
  void search_offer(int anchor, Weight weight, const Mapping& mapping) override;

  Weight& piece_cell(int piece, int incidence) {
    return piece_values_[static_cast<std::size_t>(piece) * incidences_ + incidence];
  }

  std::optional<Problem> problem_;
  bool keeps_ties_ = false;
  int incidences_ = 0;  // of B
  int alignments_ = 0;  // of B

  // The best matching of an atom's children to the other pieces at an incidence's atom. Atoms
  // without children share the first row, which is all zero.
  std::vector<Weight> gains_;
  std::vector<std::size_t> gain_rows_;
  std::vector<Weight> piece_values_;
  std::vector<Weight> face_values_;

  Weight best_ = kForbidden;
  Weight to_beat_ = kForbidden;  // the tables will yield this much already, or it is not wanted
  std::vector<Top> tops_;
  std::vector<BlockMatch> searched_tops_;
  std::map<std::pair<int, int>, std::vector<BlockMatch>> searched_matches_;

  Matching matching_;
  BlockSearch search_;
  std::int64_t work_left_ = 0;
  int searched_a_ = kNone;  // the pair of pieces being searched
  int searched_b_ = kNone;
  std::vector<Weight> most_outside_;  // by piece of A; filled on first use
};

}  // namespace molgraph
