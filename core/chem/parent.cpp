#include "core/chem/parent.h"

#include <GraphMol/MolOps.h>
#include <GraphMol/MolStandardize/Fragment.h>
#include <GraphMol/MolStandardize/MolStandardize.h>
#include <GraphMol/SanitException.h>

#include "core/chem/molecule.h"

namespace molgraph::chem {
namespace {

namespace standardize = RDKit::MolStandardize;

bool has_carbon(const RDKit::ROMol& molecule) {
  for (const RDKit::Atom* atom : molecule.atoms()) {
    if (atom->getAtomicNum() == 6) return true;
  }
  return false;
}

// A known counter-ion may be the largest fragment, as in piperazine citrate.
Molecule without_known_salts(Molecule molecule) {
  static standardize::FragmentRemover remover("", /*leave_last=*/false, /*skip_if_all_match=*/true);
  std::vector<int> fragment_of;
  if (RDKit::MolOps::getMolFrags(*molecule, fragment_of) == 1) return molecule;
  const std::unique_ptr<RDKit::ROMol> rest(remover.remove(*molecule));
  if (!has_carbon(*rest)) return molecule;
  molecule = std::make_unique<RDKit::RWMol>(*rest);
  RDKit::MolOps::sanitizeMol(*molecule);
  return molecule;
}

std::string standardised_parent(const RDKit::RWMol& molecule) {
  standardize::CleanupParameters parameters;
  parameters.preferOrganic = true;
  const Molecule clean = without_known_salts(Molecule(standardize::cleanup(molecule, parameters)));
  const Molecule parent(standardize::chargeParent(*clean, parameters, /*skip_standardize=*/true));
  return write_structure(*parent).structure.text;
}

}  // namespace

std::string parent_smiles(std::string_view text) {
  const SmilesText smiles = check_smiles(text);
  return run_rdkit(smiles.is_routine(), [&] {
    const Molecule molecule = parse_molecule(smiles);
    return standardised_parent(*molecule);
  });
}

}  // namespace molgraph::chem
