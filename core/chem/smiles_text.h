// The syntax of SMILES, checked ahead of RDKit, which names no position and may stop half-way.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/chem/shape.h"

namespace molgraph::chem {

inline constexpr const char* kQueryHint =
    "This looks like a query pattern (SMARTS). A molgraph holds one definite structure.";
inline constexpr const char* kReactionHint =
    "Give the reactants or the products alone, with \".\" between them.";

inline constexpr long kMaxCharge = 99;
inline constexpr long kMaxIsotope = 65535;

struct SmilesText {
  std::string text;  // trimmed, and all ASCII
  Shape shape;
  std::vector<std::size_t> bracket_atoms;  // offsets in `text` of each "["
  bool has_stereo = false;
  bool has_hydrogen_atoms = false;
  bool has_extensions = false;       // it is a CXSMILES
  bool has_rare_extensions = false;  // such as S-groups, which RDKit takes on trust

  // Whether RDKit is sure to be quick and safe on it.
  bool is_routine() const { return shape.is_small() && !has_rare_extensions; }
};

// Throws Error (kBadText or kLimit). Leaves the insides of bracket atoms and extensions to RDKit.
SmilesText check_smiles(std::string_view input);

// " at position N", counting from 1.
std::string at_position(std::size_t offset);

}  // namespace molgraph::chem
