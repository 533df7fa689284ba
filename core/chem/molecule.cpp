#include "core/chem/molecule.h"

#include <GraphMol/MolOps.h>
#include <GraphMol/RWMol.h>
#include <GraphMol/SanitException.h>
#include <GraphMol/SmilesParse/SmilesParse.h>
#include <GraphMol/SmilesParse/SmilesWrite.h>
#include <RDGeneral/RDLog.h>

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>

#include "core/chem/text.h"
#include "core/error.h"
#include "core/interrupt.h"

namespace molgraph::chem {
namespace {

constexpr std::size_t kMessageCharacters = 160;
constexpr std::size_t kListedAtoms = 20;

// The loggers are shared with the RDKit cartridge, so they are left as they were found.
class Silence {
 public:
  Silence() {
    for (std::size_t i = 0; i < loggers_.size(); ++i) {
      if (loggers_[i] != nullptr) enabled_[i] = std::exchange(loggers_[i]->df_enabled, false);
    }
  }
  Silence(const Silence&) = delete;
  Silence& operator=(const Silence&) = delete;
  ~Silence() {
    for (std::size_t i = 0; i < loggers_.size(); ++i) {
      if (loggers_[i] != nullptr) loggers_[i]->df_enabled = enabled_[i];
    }
  }

 private:
  std::array<boost::logging::rdLogger*, 4> loggers_{rdErrorLog.get(), rdWarningLog.get(),
                                                    rdInfoLog.get(), rdDebugLog.get()};
  std::array<bool, 4> enabled_{};
};

std::string list_of(const std::vector<unsigned>& atoms) {
  std::string list;
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    if (i == kListedAtoms) return list + " and " + std::to_string(atoms.size() - i) + " more";
    list += (i == 0 ? "" : ", ") + std::to_string(atoms[i]);
  }
  return list;
}

template <class Parse>
bool parses(const Parse& parse) {
  try {
    return std::unique_ptr<RDKit::RWMol>(parse()) != nullptr;
  } catch (const RDKit::SmilesParseException&) {
    return false;
  }
}

// check_smiles has passed the rest, so a bracket atom is the likely cause.
[[noreturn]] void refuse_syntax(const SmilesText& smiles) {
  constexpr std::size_t kLongestPattern = 100;
  for (const std::size_t start : smiles.bracket_atoms) {
    const std::string atom = smiles.text.substr(start, smiles.text.find(']', start) + 1 - start);
    if (parses([&] { return RDKit::SmilesToMol(atom, 0, /*sanitize=*/false); })) continue;
    const bool is_symbol = atom.size() == 4 && atom[1] >= 'A' && atom[2] >= 'a';  // such as [Xx]
    const bool is_query = !is_symbol && atom.size() <= kLongestPattern && !contains(atom, "(") &&
                          parses([&] { return RDKit::SmartsToMol(atom); });
    throw Error(ErrorKind::kBadText, "invalid atom " + quote(atom) + at_position(start),
                is_query ? kQueryHint
                         : "A bracket atom holds isotope, element, chirality, hydrogens and "
                           "charge, in that order, as in [13CH3+].");
  }
  throw Error(ErrorKind::kBadText, "RDKit cannot parse the SMILES " + quote(smiles.text));
}

[[noreturn]] void refuse_extensions(const SmilesText& smiles) {
  throw Error(ErrorKind::kBadText,
              "invalid CXSMILES extensions " + quote(smiles.text.substr(smiles.text.find('|'))));
}

Molecule parse_text(const SmilesText& smiles, bool sanitize) {
  RDKit::SmilesParserParams parameters;
  parameters.sanitize = parameters.removeHs = sanitize;
  parameters.allowCXSMILES = smiles.has_extensions;
  parameters.parseName = false;
  Molecule molecule;
  try {
    molecule.reset(RDKit::SmilesToMol(smiles.text, parameters));
  } catch (const RDKit::SmilesParseException&) {
    if (smiles.has_extensions) refuse_extensions(smiles);
  } catch (const std::bad_cast&) {  // from a malformed number
    if (smiles.has_extensions) refuse_extensions(smiles);
  }
  if (!molecule) refuse_syntax(smiles);
  return molecule;
}

// Leaves out the steps that matter only to hydrogen atoms and stereochemistry.
Molecule parse_flat_molecule(const SmilesText& smiles) {
  namespace ops = RDKit::MolOps;
  Molecule molecule = parse_text(smiles, false);
  unsigned failed_step = 0;
  ops::sanitizeMol(*molecule, failed_step,
                   ops::SANITIZE_ALL ^ ops::SANITIZE_SETCONJUGATION ^
                       ops::SANITIZE_SETHYBRIDIZATION ^ ops::SANITIZE_CLEANUPCHIRALITY);
  molecule->setProp(RDKit::common_properties::_StereochemDone, 1, true);
  return molecule;
}

// The atoms in the order of the SMILES last written for `molecule`.
std::vector<unsigned> written_order(const RDKit::ROMol& molecule) {
  return molecule.getProp<std::vector<unsigned>>(RDKit::common_properties::_smilesAtomOutputOrder);
}

Graph make_graph(const RDKit::ROMol& molecule, const std::vector<unsigned>& order) {
  constexpr int kHydrogen = -1;
  Graph graph;
  graph.atoms.reserve(order.size());
  graph.bonds.reserve(molecule.getNumBonds());
  std::vector<int> place(order.size(), kHydrogen);
  for (const unsigned number : order) {
    const RDKit::Atom& atom = *molecule.getAtomWithIdx(number);
    if (atom.getAtomicNum() == 1) continue;
    place[number] = graph.atom_count();
    graph.atoms.push_back({static_cast<std::uint8_t>(atom.getAtomicNum()),
                           static_cast<std::int8_t>(atom.getFormalCharge()), atom.getIsAromatic(),
                           static_cast<std::uint16_t>(atom.getIsotope()),
                           static_cast<std::uint16_t>(number)});
  }
  for (const RDKit::Bond* bond : molecule.bonds()) {
    const auto [from, to] =
        std::minmax(place[bond->getBeginAtomIdx()], place[bond->getEndAtomIdx()]);
    if (from == kHydrogen) continue;
    graph.bonds.push_back({from, to, static_cast<BondType>(bond->getBondType())});
  }
  std::sort(graph.bonds.begin(), graph.bonds.end(), [](const Bond& a, const Bond& b) {
    return std::tie(a.from, a.to) < std::tie(b.from, b.to);
  });
  return graph;
}

enum class Spelling { kCanonical, kKekule, kKekuleInGivenOrder };

std::string spell(RDKit::RWMol& molecule, Spelling spelling) {
  RDKit::SmilesWriteParams parameters;
  if (spelling != Spelling::kCanonical) {
    RDKit::MolOps::Kekulize(molecule);
    parameters.doKekule = true;
  }
  parameters.allHsExplicit = spelling == Spelling::kKekuleInGivenOrder;
  parameters.canonical = spelling != Spelling::kKekuleInGivenOrder;
  return RDKit::MolToSmiles(molecule, parameters);
}

// What plain SMILES cannot say about the compound: racemic or relative centres, and repeat units.
std::string extensions_of(const RDKit::ROMol& molecule) {
  namespace write = RDKit::SmilesWrite;
  const std::string extensions = write::getCXExtensions(
      molecule, write::CX_ENHANCEDSTEREO | write::CX_POLYMER | write::CX_LINKNODES);
  return extensions.empty() ? extensions : ' ' + extensions;
}

std::string call_rdkit(const std::function<std::string()>& work) {
  const Silence silence;
  try {
    return work();
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const RDKit::KekulizeException& exception) {
    throw Error(
        ErrorKind::kBadText,
        "cannot kekulise the aromatic atoms " + list_of(exception.getAtomIndices()),
        "Atoms count from 0. An aromatic nitrogen that carries a hydrogen is written [nH].");
  } catch (const RDKit::AtomValenceException& exception) {
    throw Error(ErrorKind::kBadText, message_of(exception),
                "Atoms count from 0. Look for a missing charge or a bond too many.");
  } catch (const RDKit::AtomKekulizeException& exception) {
    throw Error(ErrorKind::kBadText, message_of(exception),
                "Atoms count from 0. In SMILES, lower case is for the atoms of aromatic rings.");
  } catch (const std::exception& exception) {
    throw Error(ErrorKind::kBadText, "RDKit refuses the structure: " + message_of(exception));
  }
}

}  // namespace

std::string message_of(const std::exception& exception) {
  // RDKit holds a valence in a signed byte, and takes one that has overflowed for unset.
  if (contains(exception.what(), "getExplicitValence()")) {
    return "an atom has a valence above 127, more than RDKit can count";
  }
  std::string message = excerpt(trimmed(exception.what()), kMessageCharacters);
  if (message.size() > 1 && message[0] >= 'A' && message[0] <= 'Z' && message[1] >= 'a') {
    message[0] += 'a' - 'A';
  }
  return message;
}

std::string run_rdkit(bool routine, const std::function<std::string()>& work,
                      const Allowance& allowance) {
  const auto guarded = [&] { return call_rdkit(work); };
  poll_interrupt();
  return routine ? guarded() : run_in_child(guarded, allowance);
}

Molecule parse_molecule(const SmilesText& smiles) {
  return parse_text(smiles, true);
}

unsigned count_atoms(const SmilesText& smiles) {
  return parse_molecule(smiles)->getNumAtoms();
}

Structure make_structure(const SmilesText& smiles) {
  const bool flat = !smiles.has_stereo && !smiles.has_hydrogen_atoms && !smiles.has_extensions;
  const Molecule molecule = flat ? parse_flat_molecule(smiles) : parse_molecule(smiles);
  std::string canonical = RDKit::MolToSmiles(*molecule);
  return {smiles.text, std::move(canonical), make_graph(*molecule, written_order(*molecule))};
}

WrittenStructure write_structure(const RDKit::ROMol& molecule) {
  std::string canonical;
  std::optional<WrittenStructure> first_readable;
  std::exception_ptr first_failure;
  for (const Spelling spelling :
       {Spelling::kCanonical, Spelling::kKekule, Spelling::kKekuleInGivenOrder}) {
    try {
      RDKit::RWMol copy(molecule);
      const std::string smiles = spell(copy, spelling);
      if (spelling == Spelling::kCanonical) canonical = smiles;
      const std::vector<unsigned> order = written_order(copy);
      WrittenStructure written{make_structure(check_smiles(smiles + extensions_of(copy))),
                               {order.begin(), order.end()}};
      if (written.structure.canonical_smiles == canonical) return written;
      if (!first_readable) first_readable = std::move(written);
    } catch (const RDKit::MolSanitizeException&) {
      if (!first_failure) first_failure = std::current_exception();
    }
  }
  if (!first_readable) std::rethrow_exception(first_failure);
  return *first_readable;
}

}  // namespace molgraph::chem
