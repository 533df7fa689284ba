// A common substructure as a SMARTS pattern.
#pragma once

#include <string>

#include "core/chem/shared_part.h"

namespace molgraph::chem {

// The properties, beside the element, that the pattern spells out for each atom.
struct SmartsDetail {
  bool charge = false;
  bool isotope = false;
  bool aromatic = false;
  bool ring = false;
};

// RDKit matches the result in both molecules; it is empty where no atom is shared.
std::string shared_smarts(const SharedPart& part, const SmartsDetail& detail);

}  // namespace molgraph::chem
