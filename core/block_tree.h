// A graph taken apart into blocks and bridges: the paper's BC-tree, rooted, one per component.
#pragma once

#include <vector>

#include "core/graph.h"

namespace molgraph {

inline constexpr int kNone = -1;

// The integers begin, ..., end - 1.
struct Range {
  int begin = 0;
  int end = 0;

  int size() const { return end - begin; }
  bool contains(int value) const { return begin <= value && value < end; }
  bool overlaps(Range other) const {
    return size() > 0 && other.size() > 0 && begin < other.end && other.begin < end;
  }
};

enum class PieceKind {
  kRoot,         // the one atom at the top of a component
  kBridge,       // a bond in no ring
  kOuterplanar,  // a block, described whole by its inner faces
  kSearched,     // any other block
};

// A B-node of the BC-tree. It hangs from `parent` and owns its other atoms, so that every atom and
// every bond has exactly one owner.
struct Piece {
  PieceKind kind = PieceKind::kRoot;
  int parent = kNone;
  Range atoms;
  Range bonds;
  Range cycles;
  Range unlisted_lengths;  // of a searched block: induced cycles this long may be missing
  int parent_incidence = kNone;

  bool is_block() const { return kind == PieceKind::kOuterplanar || kind == PieceKind::kSearched; }
};

// An induced cycle: an inner face of an outerplanar block, or a short cycle of a searched one.
//
// The faces of a block form a tree (the weak dual) and are listed children first. A face's last
// step is the bond that it shares with its parent face. A cycle through its block's parent atom
// starts there.
struct Cycle {
  int piece = kNone;
  Range steps;

  int length() const { return steps.size(); }
  int after(int step) const { return step + 1 == steps.end ? steps.begin : step + 1; }
  int before(int step) const { return step == steps.begin ? steps.end - 1 : step - 1; }
};

// An atom of a cycle and the bond from it to the next one.
struct Step {
  int atom = kNone;
  int bond = kNone;
  int cycle = kNone;
  int twin = kNone;  // the same bond in the neighbouring face, where it runs the other way
};

// Pieces are in post-order, and atoms and bonds in the order of their owners.
//
// An incidence is a pair of an atom and a block or bridge at that atom. An atom's incidences are
// numbered consecutively: first that with its owner (a root has none), then those with its
// children.
struct BlockTree {
  Graph graph;
  std::vector<Piece> pieces;
  std::vector<Cycle> cycles;
  std::vector<Step> steps;

  // Derived by link().
  std::vector<int> owner;            // by atom
  std::vector<int> first_incidence;  // by atom, and one past the last
  std::vector<int> incident_piece;   // by incidence

  void link();

  int piece_count() const { return static_cast<int>(pieces.size()); }
  int incidence_count() const { return static_cast<int>(incident_piece.size()); }
  Range incidences(int atom) const { return {first_incidence[atom], first_incidence[atom + 1]}; }
  Range child_incidences(int atom) const {
    const bool is_root = pieces[owner[atom]].kind == PieceKind::kRoot;
    return {first_incidence[atom] + (is_root ? 0 : 1), first_incidence[atom + 1]};
  }
  int incidence(int atom, const Piece& piece) const {
    return atom == piece.parent ? piece.parent_incidence : first_incidence[atom];
  }
  // The incidence at the far end of a bridge.
  int across(int incidence, const Piece& bridge) const {
    return incidence == bridge.parent_incidence ? first_incidence[bridge.atoms.begin]
                                                : bridge.parent_incidence;
  }
};

// Renumbers atoms and bonds; Atom::number says which atom is which.
BlockTree decompose(const Graph& graph);

}  // namespace molgraph
