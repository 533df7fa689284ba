// From a molblock to a Structure. Both functions take what check_molblock returns, under run_rdkit.
#pragma once

#include <string>

#include "core/chem/molecule.h"

namespace molgraph::chem {

// Refuses queries and what is past a limit, without perceiving rings. A routine molblock passes.
void screen_molblock(const std::string& molblock);

// The source atoms are positions in the molblock, hydrogens counted.
WrittenStructure convert_molblock(const std::string& molblock);

}  // namespace molgraph::chem
