// Which molblocks RDKit may read in this process. Its parser leaks the molecule on many errors, and
// takes S-groups and queries on trust, so it gets only those in which it will find no fault.
#pragma once

#include <string_view>

namespace molgraph::chem {

// Whether `molblock`, as check_molblock returns it, is a small structure in strict V2000 or V3000,
// with no more than atoms, bonds, charges, isotopes, radicals and wedges.
bool is_routine_molblock(std::string_view molblock);

}  // namespace molgraph::chem
