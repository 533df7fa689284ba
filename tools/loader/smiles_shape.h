// Whether text has the shape of a structure. This finds the structure column; the server alone
// decides what is a molecule.
#pragma once

#include <string_view>

namespace molgraph::loader {

// SMILES with balanced branches and rings, CXSMILES, or a molblock.
bool looks_like_structure(std::string_view text);

// Mostly made of what SMILES is made of: a mistyped structure rather than a column's name.
bool resembles_smiles(std::string_view text);

}  // namespace molgraph::loader
