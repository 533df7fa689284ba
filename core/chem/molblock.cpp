#include "core/chem/molblock.h"

#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/QueryOps.h>
#include <GraphMol/SanitException.h>

#include <algorithm>

#include "core/chem/text.h"
#include "core/error.h"

namespace molgraph::chem {
namespace {

constexpr const char* kPositionProperty = "molgraphPosition";

// Some faults surface only as a failed check inside RDKit, whose words would mean nothing.
std::string cause_of(const std::exception& exception) {
  const std::string message = message_of(exception);
  if (message == "idx" || contains(message, "AtomIdx") || contains(message, "atom bookmark")) {
    return "a bond or property refers to an atom that is not there";
  }
  return contains(message, "substr") ? "a line is too short" : message;
}

// Keeps the hydrogens, so that atoms are numbered as in the text.
Molecule parse_molblock(const std::string& molblock, bool sanitize) {
  Molecule molecule;
  try {
    molecule.reset(RDKit::MolBlockToMol(molblock, sanitize, /*removeHs=*/false));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const RDKit::MolSanitizeException&) {
    throw;
  } catch (const std::exception& exception) {
    throw Error(ErrorKind::kBadText, "invalid molblock: " + cause_of(exception),
                "Check that the counts line agrees with the atom and bond lines, and that the "
                "spacing is intact.");
  }
  if (!molecule || molecule->getNumAtoms() == 0) {
    throw Error(ErrorKind::kBadText, "the molblock has no atoms",
                "Use NULL for a missing structure.");
  }
  return molecule;
}

// RDKit calls such queries AtomOr, SingleOrDoubleBond and the like.
template <class Query>
bool has_alternatives(const Query& query) {
  const std::string& name = query.getDescription();
  return name.ends_with("Or") || contains(name, "leOr") ||
         std::any_of(query.beginChildren(), query.endChildren(),
                     [](const auto& child) { return has_alternatives(*child); });
}

// SMILES would turn a list of alternatives into one of them, or into a wildcard.
void refuse_alternatives(const RDKit::ROMol& molecule) {
  const auto refuse = [](const char* what, unsigned index) {
    throw Error(ErrorKind::kBadText,
                what + std::to_string(index) + " of the molblock is a list of alternatives",
                "Atoms and bonds count from 0. A molgraph holds one definite structure, not a "
                "query pattern.");
  };
  for (const RDKit::Atom* atom : molecule.atoms()) {
    if (!atom->hasQuery()) continue;
    if (has_alternatives(*atom->getQuery()) ||
        (atom->getQuery()->getNegation() && atom->getAtomicNum() != 0)) {
      refuse("atom ", atom->getIdx());
    }
  }
  for (const RDKit::Bond* bond : molecule.bonds()) {
    if (bond->hasQuery() && has_alternatives(*bond->getQuery())) {
      refuse("bond ", bond->getIdx());
    }
  }
}

void check_limits(const RDKit::ROMol& molecule) {
  Shape shape;
  for (const RDKit::Atom* atom : molecule.atoms()) {
    shape.add_atom(kind_of_element(atom->getAtomicNum()));
  }
  for (const RDKit::Bond* bond : molecule.bonds()) {
    shape.add_bond(static_cast<int>(bond->getBeginAtomIdx()),
                   static_cast<int>(bond->getEndAtomIdx()));
  }
}

// As RDKit's reader does, which takes no stereochemistry from where an imine's hydrogen is drawn.
void remove_hydrogens(RDKit::RWMol& molecule) {
  RDKit::MolOps::RemoveHsParameters parameters;
  parameters.removeDefiningBondStereo = true;
  parameters.updateExplicitCount = false;
  RDKit::MolOps::removeHs(molecule, parameters);
  RDKit::MolOps::assignStereochemistry(molecule, /*cleanIt=*/true, /*force=*/true);
}

}  // namespace

void screen_molblock(const std::string& molblock) {
  const Molecule molecule = parse_molblock(molblock, false);
  check_limits(*molecule);
  refuse_alternatives(*molecule);
}

WrittenStructure convert_molblock(const std::string& molblock) {
  const Molecule molecule = parse_molblock(molblock, true);
  bool has_hydrogens = false;
  for (RDKit::Atom* atom : molecule->atoms()) {
    atom->setProp(kPositionProperty, static_cast<int>(atom->getIdx()));
    has_hydrogens |= atom->getAtomicNum() == 1;
  }
  if (has_hydrogens) remove_hydrogens(*molecule);
  WrittenStructure written = write_structure(*molecule);
  for (int& atom : written.source_atoms) {
    atom = molecule->getAtomWithIdx(atom)->getProp<int>(kPositionProperty);
  }
  return written;
}

}  // namespace molgraph::chem
