#include "core/chem/read.h"

#include <numeric>

#include "core/chem/molblock.h"
#include "core/chem/molblock_text.h"
#include "core/chem/molecule.h"
#include "core/chem/routine_molblock.h"

namespace molgraph::chem {
namespace {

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

WrittenStructure read_molblock(std::string_view input) {
  const std::string molblock = check_molblock(input);
  const bool routine = is_routine_molblock(molblock);
  return run_reader(routine, [&] {
    if (!routine) screen_molblock(molblock);
    return convert_molblock(molblock);
  });
}

}  // namespace

Structure read_structure(std::string_view input) {
  check_text_size(input);
  if (is_molblock(input)) return read_molblock(input).structure;
  const SmilesText smiles = check_smiles(input);
  const auto read = [&] { return WrittenStructure{make_structure(smiles), {}}; };
  return run_reader(smiles.is_routine(), read).structure;
}

std::vector<int> atom_order(std::string_view input) {
  check_text_size(input);
  if (is_molblock(input)) return read_molblock(input).source_atoms;
  const SmilesText smiles = check_smiles(input);
  const auto number_atoms = [&] {
    WrittenStructure written{{}, std::vector<int>(count_atoms(smiles))};
    std::iota(written.source_atoms.begin(), written.source_atoms.end(), 0);
    return written;
  };
  return run_reader(smiles.is_routine(), number_atoms).source_atoms;
}

}  // namespace molgraph::chem
