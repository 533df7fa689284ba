#include "core/block_tree.h"

namespace molgraph {

void BlockTree::link() {
  const int atom_count = graph.atom_count();
  owner.resize(atom_count);
  first_incidence.assign(atom_count + 1, 0);
  for (int index = 0; index < piece_count(); ++index) {
    const Piece& piece = pieces[index];
    const int own_incidences = piece.kind == PieceKind::kRoot ? 0 : 1;
    for (int atom = piece.atoms.begin; atom < piece.atoms.end; ++atom) {
      owner[atom] = index;
      first_incidence[atom] += own_incidences;
    }
    if (piece.parent != kNone) ++first_incidence[piece.parent];
  }

  // Counts become ends, and filling each atom's list from the back turns the ends into beginnings.
  for (int atom = 1; atom <= atom_count; ++atom) first_incidence[atom] += first_incidence[atom - 1];
  incident_piece.resize(first_incidence[atom_count]);
  for (int index = piece_count() - 1; index >= 0; --index) {
    Piece& piece = pieces[index];
    if (piece.parent == kNone) continue;
    piece.parent_incidence = --first_incidence[piece.parent];
    incident_piece[piece.parent_incidence] = index;
  }
  for (int atom = 0; atom < atom_count; ++atom) {
    if (pieces[owner[atom]].kind == PieceKind::kRoot) continue;
    incident_piece[--first_incidence[atom]] = owner[atom];
  }
}

}  // namespace molgraph
