// Reads mappings back out of the filled tables.
//
// A mapping is a unique sequence of choices: its top, a partner for each child of each atom, a
// match for each block, and whether to take a face that adds nothing. Every option offered keeps
// the maximum within reach, so counting through the choices like an odometer yields each maximum
// mapping once, and never meets a dead end.
#pragma once

#include <vector>

#include "core/solver/matching.h"
#include "core/solver/tables.h"

namespace molgraph {

class Traceback {
 public:
  explicit Traceback(const Tables& tables) : tables_(tables) {}

  void restart();

  // Yields one mapping only, unless the tables keep ties.
  bool next(Mapping& mapping);

 private:
  struct Choice {
    std::vector<int> options;
    std::size_t taken = 0;
  };
  struct PendingAtom {
    AtomPair atoms;
    int reserved;  // the incidence of B that the piece above has taken, or kNone
  };
  struct PendingFace {
    int face;
    int alignment;
  };

  template <typename List>
  int choose(List list_options);
  int choose_index(std::size_t count);
  bool turn_odometer();

  void follow_top(const Top& top);
  void follow_children(const PendingAtom& atom);
  void list_partners(Range children, std::vector<int>& options);
  void follow_piece(int piece, int incidence);
  void follow_match(const BlockMatch& match, int skipped_atom);
  void follow_faces(int face, int alignment);
  void add_atom(int atom_a, int atom_b, int reserved);

  const Tables& tables_;
  bool started_ = false;
  std::vector<Choice> choices_;
  std::size_t depth_ = 0;
  Mapping* mapping_ = nullptr;
  std::vector<PendingAtom> pending_atoms_;
  std::vector<PendingFace> pending_faces_;
  std::vector<int> free_incidences_;
  std::vector<int> options_;
  Matching matching_;
};

}  // namespace molgraph
