#include "core/chem/parent.h"

#include <GraphMol/MolOps.h>
#include <GraphMol/MolStandardize/Fragment.h>
#include <GraphMol/MolStandardize/MolStandardize.h>
#include <GraphMol/SanitException.h>

#include <sstream>

#include "core/chem/molecule.h"
#include "core/error.h"

namespace molgraph::chem {
namespace {

namespace standardize = RDKit::MolStandardize;

// Fewer than for reading, as normalising starts afresh after each group that it rewrites.
constexpr int kRoutineAtoms = 70;

bool has_carbon(const RDKit::ROMol& molecule) {
  for (const RDKit::Atom* atom : molecule.atoms()) {
    if (atom->getAtomicNum() == 6) return true;
  }
  return false;
}

// A known counter-ion or solvent may be the largest fragment, as with a small amine in toluene.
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

// The largest fragment as it was spelt, or the whole text where the dots do not simply divide it.
std::string largest_fragment(const SmilesText& smiles) {
  if (smiles.has_extensions) return smiles.text;
  SmilesText largest;
  std::istringstream pieces(smiles.text);
  try {
    for (std::string piece; std::getline(pieces, piece, '.');) {
      SmilesText fragment = check_smiles(piece);
      if (fragment.shape.atoms() > largest.shape.atoms()) largest = std::move(fragment);
    }
  } catch (const Error&) {
    return smiles.text;
  }
  return largest.text;
}

}  // namespace

std::string parent_smiles(std::string_view text) {
  const SmilesText smiles = check_smiles(text);
  return run_rdkit(smiles.is_routine() && smiles.shape.atoms() <= kRoutineAtoms, [&] {
    const Molecule molecule = parse_molecule(smiles);
    try {
      return standardised_parent(*molecule);
    } catch (const RDKit::MolSanitizeException&) {
      // RDKit reads some structures that it cannot sanitise again, as its standardiser does.
      return largest_fragment(smiles);
    }
  });
}

}  // namespace molgraph::chem
