// RDKit's molecule from and to SMILES, and the guard that every call to RDKit runs under.
#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/chem/child_process.h"
#include "core/chem/read.h"
#include "core/chem/smiles_text.h"

namespace RDKit {
class ROMol;
class RWMol;
}  // namespace RDKit

namespace molgraph::chem {

using Molecule = std::unique_ptr<RDKit::RWMol>;

// Runs `work` with RDKit's logger off and its exceptions turned into Error; `work` must not poll.
// Unless the input is routine, that happens in a child process.
std::string run_rdkit(bool routine, const std::function<std::string()>& work,
                      const Allowance& allowance = {});

// RDKit's own words, which may quote the input, as part of one of our messages.
std::string message_of(const std::exception& exception);

// The functions below are for use inside `work`.

// What RDKit's MolFromSmiles gives.
Molecule parse_molecule(const SmilesText& smiles);

// Hydrogens that RDKit keeps as atoms included.
unsigned count_atoms(const SmilesText& smiles);

Structure make_structure(const SmilesText& smiles);

struct WrittenStructure {
  Structure structure;
  std::vector<int> source_atoms;  // for each atom number of `structure`, the index it came from
};

// Writes a SMILES that RDKit can read back: the canonical one where that gives the same molecule.
WrittenStructure write_structure(const RDKit::ROMol& molecule);

}  // namespace molgraph::chem
