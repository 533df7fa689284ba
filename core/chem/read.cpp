#include "core/chem/read.h"

#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/QueryOps.h>
#include <RDGeneral/FileParseException.h>

#include <algorithm>
#include <numeric>

#include "core/chem/molblock_text.h"
#include "core/chem/molecule.h"
#include "core/chem/text.h"
#include "core/error.h"

namespace molgraph::chem {
namespace {

constexpr const char* kPositionProperty = "molgraphPosition";

// A result crosses from a child process as its sequences, each after its length.
template <class Sequence>
void pack(const Sequence& sequence, std::string& bytes) {
  const std::size_t size = sequence.size();
  bytes.append(reinterpret_cast<const char*>(&size), sizeof size);
  bytes.append(reinterpret_cast<const char*>(sequence.data()), size * sizeof sequence[0]);
}

template <class Sequence>
void unpack(Sequence& sequence, std::string_view& bytes) {
  std::size_t size = 0;
  bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(&size), sizeof size));
  sequence.resize(size);
  bytes.remove_prefix(
      bytes.copy(reinterpret_cast<char*>(sequence.data()), size * sizeof sequence[0]));
}

template <class Visit>
void for_each_sequence(WrittenStructure& written, const Visit& visit) {
  visit(written.structure.text);
  visit(written.structure.canonical_smiles);
  visit(written.structure.graph.atoms);
  visit(written.structure.graph.bonds);
  visit(written.source_atoms);
}

WrittenStructure run_reader(bool routine, const std::function<WrittenStructure()>& read) {
  const std::string reply = run_rdkit(routine, [&] {
    WrittenStructure written = read();
    std::string bytes;
    for_each_sequence(written, [&](const auto& sequence) { pack(sequence, bytes); });
    return bytes;
  });
  WrittenStructure written;
  std::string_view bytes = reply;
  for_each_sequence(written, [&](auto& sequence) { unpack(sequence, bytes); });
  return written;
}

// Keeps the hydrogens, so that atoms are numbered as in the text.
Molecule parse_molblock(const MolblockText& molblock, bool sanitize) {
  constexpr std::size_t kMessageCharacters = 160;
  Molecule molecule;
  try {
    molecule.reset(RDKit::MolBlockToMol(molblock.text, sanitize, /*removeHs=*/false));
  } catch (const RDKit::FileParseException& exception) {
    throw Error(ErrorKind::kBadText,
                "invalid molblock: " + excerpt(trimmed(exception.what()), kMessageCharacters));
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

Shape shape_of(const RDKit::ROMol& molecule) {
  Shape shape;
  for (const RDKit::Atom* atom : molecule.atoms()) shape.add_atom(atom->getAtomicNum() == 1);
  for (const RDKit::Bond* bond : molecule.bonds()) {
    shape.add_bond(static_cast<int>(bond->getBeginAtomIdx()),
                   static_cast<int>(bond->getEndAtomIdx()));
  }
  return shape;
}

// Refuses what it can without perceiving rings, and returns whether the structure is small.
bool screen_molblock(const MolblockText& molblock) {
  const Molecule molecule = parse_molblock(molblock, false);
  const bool small = shape_of(*molecule).is_small();
  refuse_alternatives(*molecule);
  return small;
}

WrittenStructure convert_molblock(const MolblockText& molblock) {
  const Molecule molecule = parse_molblock(molblock, true);
  bool has_hydrogens = false;
  for (RDKit::Atom* atom : molecule->atoms()) {
    atom->setProp(kPositionProperty, static_cast<int>(atom->getIdx()));
    has_hydrogens |= atom->getAtomicNum() == 1;
  }
  if (has_hydrogens) {
    RDKit::MolOps::removeHs(*molecule, /*implicitOnly=*/false, /*updateExplicitCount=*/false);
    RDKit::MolOps::assignStereochemistry(*molecule, /*cleanIt=*/true, /*force=*/true);
  }
  WrittenStructure written = write_structure(*molecule);
  for (int& atom : written.source_atoms) {
    atom = molecule->getAtomWithIdx(atom)->getProp<int>(kPositionProperty);
  }
  return written;
}

WrittenStructure read_molblock(std::string_view input) {
  const MolblockText molblock = check_molblock(input);
  bool routine = molblock.is_routine;
  if (routine) call_rdkit([&] { routine = screen_molblock(molblock); });
  return run_reader(routine, [&] {
    if (!molblock.is_routine) screen_molblock(molblock);
    return convert_molblock(molblock);
  });
}

}  // namespace

Structure read_structure(std::string_view input) {
  check_text_size(input);
  if (is_molblock(input)) return read_molblock(input).structure;
  const SmilesText smiles = check_smiles(input);
  return run_reader(smiles.is_routine(),
                    [&] {
                      return WrittenStructure{make_structure(smiles), {}};
                    })
      .structure;
}

std::vector<int> atom_order(std::string_view input) {
  check_text_size(input);
  if (is_molblock(input)) return read_molblock(input).source_atoms;
  const SmilesText smiles = check_smiles(input);
  return run_reader(smiles.is_routine(),
                    [&] {
                      WrittenStructure written{
                          {}, std::vector<int>(parse_molecule(smiles)->getNumAtoms())};
                      std::iota(written.source_atoms.begin(), written.source_atoms.end(), 0);
                      return written;
                    })
      .source_atoms;
}

}  // namespace molgraph::chem
