// From a molblock to a Structure. Both functions are for use under call_rdkit or run_rdkit.
#pragma once

#include "core/chem/molblock_text.h"
#include "core/chem/molecule.h"

namespace molgraph::chem {

// Refuses what it can without perceiving rings, and returns whether the structure is small.
bool screen_molblock(const MolblockText& molblock);

// The source atoms are positions in the molblock, hydrogens counted.
WrittenStructure convert_molblock(const MolblockText& molblock);

}  // namespace molgraph::chem
