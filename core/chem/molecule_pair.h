// A shared part with its two molecules as RDKit reads them.
#pragma once

#include <GraphMol/RWMol.h>

#include <vector>

#include "core/chem/molecule.h"
#include "core/chem/shared_part.h"

namespace molgraph::chem {

struct SharedBond {
  int from = 0;  // indices into SharedPart::atoms_a and atoms_b
  int to = 0;
  unsigned in_a = 0;  // RDKit's bond indices
  unsigned in_b = 0;
};

struct MoleculePair {
  Molecule a;
  Molecule b;
  std::vector<SharedBond> bonds;  // those that join mapped atoms in both molecules
};

// For use under run_rdkit. Throws Error (kBadParameter) unless `part` maps atoms one to one.
MoleculePair parse_pair(const SmilesText& a, const SmilesText& b, const SharedPart& part);

}  // namespace molgraph::chem
