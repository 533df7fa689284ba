// The neutral parent of a structure, by RDKit's standardiser.
#pragma once

#include <string>
#include <string_view>

namespace molgraph::chem {

// Takes a value's text; returns a SMILES without salts or solvents, neutralised where possible.
std::string parent_smiles(std::string_view text);

}  // namespace molgraph::chem
