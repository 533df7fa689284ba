// RDKit's molecule from and to SMILES, and the guard that every call to RDKit runs under.
#pragma once

#include <GraphMol/RWMol.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/chem/read.h"
#include "core/chem/smiles_text.h"

namespace molgraph::chem {

using Molecule = std::unique_ptr<RDKit::RWMol>;

// Runs `work` with RDKit's logger off and its exceptions turned into Error; `work` must not poll.
void call_rdkit(const std::function<void()>& work);

// The same, in a child process unless the input is routine.
std::string run_rdkit(bool routine, const std::function<std::string()>& work);

// The functions below are for use inside `work`.

// What RDKit's MolFromSmiles gives.
Molecule parse_molecule(const SmilesText& smiles);

Structure make_structure(const SmilesText& smiles);

struct WrittenStructure {
  Structure structure;
  std::vector<int> source_atoms;  // for each atom number of `structure`, the index it came from
};

// Writes a SMILES that RDKit can read back: the canonical one where that gives the same molecule.
WrittenStructure write_structure(const RDKit::ROMol& molecule);

}  // namespace molgraph::chem
