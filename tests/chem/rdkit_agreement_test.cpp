// The tests that need RDKit as a judge, in one file because its headers are slow to compile.
#include <GraphMol/FileParsers/FileParsers.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/SmilesParse/SmilesParse.h>
#include <GraphMol/SmilesParse/SmilesWrite.h>
#include <GraphMol/Substruct/SubstructMatch.h>
#include <RDGeneral/RDLog.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <numeric>
#include <random>
#include <sstream>

#include "core/chem/molblock_text.h"
#include "core/chem/routine_molblock.h"
#include "core/chem/smarts.h"
#include "tests/chem/refusal.h"

namespace molgraph::chem {
namespace {

using Molecule = std::unique_ptr<RDKit::ROMol>;

Molecule parse(std::string_view smiles) {
  try {
    return Molecule(RDKit::SmilesToMol(std::string(smiles)));
  } catch (const RDKit::MolSanitizeException&) {
    return nullptr;
  }
}

std::vector<std::string> nci_smiles(std::size_t count) {
  std::ifstream file(NCI_SMILES);
  std::vector<std::string> all;
  for (std::string smiles, id; all.size() < count && file >> smiles >> id;) all.push_back(smiles);
  EXPECT_EQ(all.size(), count);
  return all;
}

std::vector<int> first_numbers(unsigned count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

// `order` gives the molecule's index for each atom number of the graph.
void expect_graph_of(const RDKit::ROMol& molecule, const Graph& graph,
                     const std::vector<int>& order) {
  for (const Atom& atom : graph.atoms) {
    EXPECT_EQ(atom.element, molecule.getAtomWithIdx(order.at(atom.number))->getAtomicNum());
  }
  for (const Bond& bond : graph.bonds) {
    const RDKit::Bond* original = molecule.getBondBetweenAtoms(
        order.at(graph.atoms[bond.from].number), order.at(graph.atoms[bond.to].number));
    ASSERT_NE(original, nullptr);
    EXPECT_EQ(static_cast<int>(bond.type), original->getBondType());
  }
}

void expect_read_as_by_rdkit(const std::string& smiles) {
  SCOPED_TRACE(smiles);
  const Molecule molecule = parse(smiles);
  if (!molecule) {
    EXPECT_THROW(read_structure(smiles), Error);
    return;
  }
  const Structure structure = read_structure(smiles);
  EXPECT_EQ(structure.canonical_smiles, RDKit::MolToSmiles(*molecule));
  expect_graph_of(*molecule, structure.graph, first_numbers(molecule->getNumAtoms()));
}

TEST(Agreement, NciSmiles) {
  for (const std::string& smiles : nci_smiles(4999)) expect_read_as_by_rdkit(smiles);
}

TEST(Agreement, MistypedSmiles) {
  const std::vector<std::string> typos = {"",  "C", "n", "(",  ")", "[",  "]",   "=", "/", "\\",
                                          ".", "1", "2", "->", "*", "%1", "[H]", "@", "+", "~"};
  std::mt19937 random(1);
  for (std::string smiles : nci_smiles(4000)) {
    const std::size_t at = random() % smiles.size();
    const std::size_t length = random() % 2;
    expect_read_as_by_rdkit(smiles.replace(at, length, typos[random() % typos.size()]));
  }
}

TEST(Agreement, SpellingChangesOnlyTheAtomNumbers) {
  const auto unnumbered = [](const std::string& smiles) {
    Graph graph = read_structure(smiles).graph;
    for (Atom& atom : graph.atoms) atom.number = 0;
    return std::pair(graph.atoms, graph.bonds);
  };
  for (const std::string& smiles : nci_smiles(300)) {
    const Molecule molecule = parse(smiles);
    if (!molecule) continue;
    EXPECT_EQ(unnumbered(smiles), unnumbered(RDKit::MolToSmiles(*molecule))) << smiles;
  }
}

void expect_molblock_read(const std::string& block) {
  SCOPED_TRACE(block);
  EXPECT_TRUE(is_routine_molblock(check_molblock(block)));
  const Structure structure = read_structure(block);
  EXPECT_EQ(structure.canonical_smiles, RDKit::MolToSmiles(*Molecule(RDKit::MolBlockToMol(block))));
  const Structure again = read_structure(structure.text);
  EXPECT_EQ(again.text, structure.text);
  EXPECT_EQ(again.graph.atoms, structure.graph.atoms);
  EXPECT_EQ(again.graph.bonds, structure.graph.bonds);
  expect_graph_of(*Molecule(RDKit::MolBlockToMol(block, true, /*removeHs=*/false)), structure.graph,
                  atom_order(block));
}

TEST(Agreement, NciMolblocks) {
  std::ifstream file(NCI_SDF);
  int records = 0;
  std::string record;
  for (std::string line; std::getline(file, line);) {
    record += line + '\n';
    if (!line.starts_with("$$$$")) continue;
    expect_molblock_read(RDKit::MolToV3KMolBlock(*Molecule(RDKit::MolBlockToMol(record))));
    expect_molblock_read(std::exchange(record, {}));
    ++records;
  }
  EXPECT_EQ(records, 200);
}

TEST(Agreement, MolblocksWithHydrogensAndStereochemistry) {
  for (const char* smiles : {"C[C@H](N)C(=O)O", "F/C=C\\Cl", "CC(N)=N", "[2H]OC", "[H]/N=C(/C)N",
                             "C[C@H]1CC[C@@H](O)CC1", "c1cc[nH]c1", "C[CH2]"}) {
    const Molecule molecule(RDKit::MolOps::addHs(*parse(smiles)));
    expect_molblock_read(RDKit::MolToMolBlock(*molecule));
    expect_molblock_read(RDKit::MolToV3KMolBlock(*molecule));
  }
}

TEST(Agreement, MolblockWhoseCanonicalSmilesRdkitCannotRead) {
  const Molecule molecule = parse("BC1<-SS<-[CH+]([CH2+])P=1");
  ASSERT_EQ(parse(RDKit::MolToSmiles(*molecule)), nullptr);
  expect_molblock_read(RDKit::MolToV3KMolBlock(*molecule));
}

TEST(Logger, StaysSilentAndIsLeftAsFound) {
  std::ostringstream log;
  const RDLogger before =
      std::exchange(rdErrorLog, std::make_shared<boost::logging::rdLogger>(&log));
  EXPECT_THROW(read_structure("CO(C)C"), Error);
  EXPECT_EQ(log.str(), "");
  EXPECT_EQ(parse("CO(C)C"), nullptr);
  EXPECT_NE(log.str(), "");
  rdErrorLog = before;
}

bool matches_at(const std::string& smarts, std::string_view smiles, const std::vector<int>& atoms) {
  const Molecule pattern(RDKit::SmartsToMol(smarts));
  if (!pattern || pattern->getNumAtoms() != atoms.size()) return false;
  RDKit::SubstructMatchParameters parameters;
  parameters.maxMatches = 1;
  parameters.extraFinalCheck = [&](const RDKit::ROMol&, const std::vector<unsigned>& match) {
    return std::ranges::is_permutation(match, atoms, [](int a, int b) { return a == b; });
  };
  return !RDKit::SubstructMatch(*parse(smiles), *pattern, parameters).empty();
}

constexpr SmartsDetail kEveryDetail{true, true, true, true};

// Maps the first atoms of `a` to those of `b`, and returns the pattern without details.
std::string checked_smarts(const std::string& a, const std::string& b, unsigned count) {
  const SharedPart part{a, b, first_numbers(count), first_numbers(count)};
  for (const SmartsDetail& detail : {SmartsDetail{}, kEveryDetail}) {
    const std::string smarts = shared_smarts(part, detail);
    EXPECT_TRUE(matches_at(smarts, a, part.atoms_a)) << smarts << " in " << a;
    EXPECT_TRUE(matches_at(smarts, b, part.atoms_b)) << smarts << " in " << b;
  }
  return shared_smarts(part, {});
}

TEST(Smarts, SpellsOutElementsBondsAndDetails) {
  EXPECT_EQ(shared_smarts({"C", "N", {}, {}}, {}), "");
  EXPECT_EQ(shared_smarts({"NCC=O", "O=CCl", {2, 3}, {1, 0}}, {}), "[#6]=[#8]");
  EXPECT_EQ(shared_smarts({"[15NH4+]", "[15NH4+]", {0}, {0}}, kEveryDetail), "[#7&A&!R&+1&15*]");
}

TEST(Smarts, WritesAlternativesWhereTheSidesDiffer) {
  EXPECT_EQ(checked_smarts("C=O", "CN", 2), "[#6]=,-[#8,#7]");
  checked_smarts("c1ccccc1[O-]", "C1CCNCC1[18OH]", 7);
  checked_smarts("*C#N", "CC~*", 3);
  checked_smarts("[Mo]$[Mo]", "[Mo]#[Mo]", 2);
}

TEST(Smarts, MatchesDativeBondsEitherWay) {
  EXPECT_EQ(checked_smarts("N->[Pt]<-O", "N->[Pt]<-O", 3), "[#7]->[#78]<-[#8]");
  checked_smarts("N->[Pt]", "N<-[Pt]", 2);
  checked_smarts("N->[Pt]", "N[Pt]", 2);
  checked_smarts("N1CCO->[Cu]<-1", "N1CCO->[Cu]<-1", 5);
  checked_smarts("[Cu]1<-NCCO->1", "[Cu]1<-NCCO->1", 5);
}

TEST(Smarts, KeepsMoreThan99RingsOpen) {
  // A ladder, written up one side and down the other.
  constexpr int kRungs = 120;
  std::string up;
  std::string down;
  for (int rung = 1; rung < kRungs; ++rung) {
    const std::string label = "%(" + std::to_string(rung) + ")";
    up += "C" + label;
    down.insert(0, "N" + label);
  }
  const std::string ladder = up + "CN" + down;
  EXPECT_NE(checked_smarts(ladder, ladder, 2 * kRungs).find("%(110)"), std::string::npos);
}

TEST(Smarts, MatchesNciCompounds) {
  for (const std::string& smiles : nci_smiles(300)) {
    const Molecule molecule = parse(smiles);
    if (molecule) checked_smarts(smiles, smiles, molecule->getNumAtoms());
  }
}

}  // namespace
}  // namespace molgraph::chem
