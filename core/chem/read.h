// Text to graph, through RDKit. Every function throws Error (kBadText or kLimit) on refusal.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/graph.h"

namespace molgraph::chem {

inline constexpr int kMaxHeavyAtoms = 1000;
inline constexpr int kMaxAtoms = 5000;  // explicit hydrogens included
inline constexpr int kMaxRings = 200;
inline constexpr std::size_t kMaxTextBytes = 1 << 20;

struct Structure {
  std::string text;              // what the value prints; reading it gives this Structure again
  std::string canonical_smiles;  // isomeric; decides equality
  Graph graph;                   // atoms in canonical order, so that spelling cannot sway a search
};

// Reads SMILES, CXSMILES or a molblock, in UTF-8.
Structure read_structure(std::string_view input);

// For each atom number of the value that `input` makes, the atom's number in `input`.
std::vector<int> atom_order(std::string_view input);

}  // namespace molgraph::chem
