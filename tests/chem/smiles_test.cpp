#include <gtest/gtest.h>

#include <algorithm>
#include <utility>

#include "core/chem/read.h"
#include "tests/chem/refusal.h"

namespace molgraph::chem {
namespace {

using namespace std::string_literals;

TEST(Smiles, PrintsAsGivenButTrimmed) {
  EXPECT_EQ(read_structure("OC(C)=O").text, "OC(C)=O");
  EXPECT_EQ(read_structure("\uFEFF\t NCC\u00A0\u200B\r\n").text, "NCC");
  EXPECT_EQ(read_structure("C[C@H](N)O  |&1:1| ").text, "C[C@H](N)O  |&1:1|");
}

TEST(Smiles, EscapesLabelsThatAreNotAscii) {
  const std::string text = read_structure("*C |$\u03B2;$|").text;
  EXPECT_EQ(text, "*C |$&#946;;$|");
  EXPECT_EQ(read_structure(text).text, text);
}

TEST(Smiles, GraphHoldsLabelsAndNoHydrogen) {
  const Graph graph = read_structure("[2H][15NH2+]*").graph;
  EXPECT_EQ(graph.atoms, (std::vector<Atom>{{0, 0, false, 0, 2}, {7, 1, false, 15, 1}}));
  EXPECT_EQ(graph.bonds, (std::vector<Bond>{{0, 1, BondType::kSingle}}));
  EXPECT_EQ(read_structure("[H][H]").graph.atom_count(), 0);
  EXPECT_EQ(read_structure("N->[Cu]").graph.bonds.at(0).type, BondType::kDative);
  EXPECT_EQ(read_structure("C1=CC=CC=C1").graph.bonds.at(0).type, BondType::kAromatic);
}

TEST(Smiles, CanonicalFormTellsIsomersApart) {
  const auto canonical = [](const char* text) { return read_structure(text).canonical_smiles; };
  EXPECT_EQ(canonical("[H]OC([H])([H])C"), canonical("CCO"));
  EXPECT_EQ(canonical("C[C@H](C)O"), canonical("CC(C)O"));
  EXPECT_NE(canonical("C[C@H](N)O"), canonical("C[C@@H](N)O"));
  EXPECT_NE(canonical("F/C=C/F"), canonical("F/C=C\\F"));
  EXPECT_NE(canonical("[13CH4]"), canonical("C"));
}

TEST(Smiles, AtomOrderIsTheIdentity) {
  EXPECT_EQ(atom_order("OCC"), (std::vector<int>{0, 1, 2}));
  EXPECT_TRUE(throws([] { atom_order("cc"); }, ErrorKind::kBadText, "marked aromatic"));
}

TEST(Smiles, RefusalsNameTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {" \n", "empty"},
      {"CCC\u2014N", "U+2014 at position 4"},
      {"CC\xFFN", "0xFF (not UTF-8) at position 3"},
      {"CC\0N"s, "U+0000 at position 3"},
      {"C[N\u207A]", "U+207A at position 4"},
      {"CC\u2009N", "after the SMILES"},
      {"CCN\nCCO", "after the SMILES"},
      {"c1ccccc1 benzene", "molgraph-load"},
      {"CC |$;$| ethane", "molgraph-load"},
      {"CC |$;$", "unclosed \"|\""},
      {"CC |c:99999999999|", "invalid CXSMILES"},
      {"InChI=1S/H2O/h1H2", "is an InChI,"},
      {"XLYOFNOQVPJJNP-UHFFFAOYSA-N", "InChIKey"},
      {"C=C>[Pd]>CC", "reaction"},
      {"[N,O]C", "SMARTS"},
      {"C[NX3]", "SMARTS"},
      {"[$(CO)]", "SMARTS"},
      {"C[Xx]", "\"[Xx]\" at position 2 / A bracket atom"},
      {"NaCl", "in brackets"},
      {"CC2CCC", "unclosed ring 2 at position 3"},
      {"CC(CO", "unclosed \"(\" at position 3"},
      {"C[NH4", "unclosed \"[\" at position 2"},
      {"CC)C", "\")\" at position 3"},
      {"CC=", "atom is missing at position 4"},
      {"C11", "itself"},
      {"C1C1", "repeats a bond"},
      {"C%1C", "malformed ring closure"},
      {"CO(C)C", "atom # 1 O, 3"},
      {"Cc1cncn1", "kekulise the aromatic atoms 1, 2, 3, 4, 5"},
      {"[U]" + repeat("(F)", 130), "valence above 127"},
      {"*" + repeat("(C)", 128), "valence above 127"},
      {"Cn", "atom 1 marked aromatic"},
      {"[65549C]", "isotope"},
      {"[Fe+258]", "charge"},
      {"[CH260]", "hydrogen count"},
      {"[#262]", "atomic number"},
  };
  for (const auto& [text, words] : cases) EXPECT_TRUE(refused(text, words)) << text;
}

TEST(Smiles, MessagesAreShortAscii) {
  for (const std::string& text :
       {"C " + repeat("\u00E9\xC3", 5000), "C[" + repeat("x", 5000) + "]",
        "c1" + repeat("c", 499) + "c1", "C |^1:" + repeat("9", 5000) + "|"}) {
    try {
      read_structure(text);
      ADD_FAILURE() << text.substr(0, 20);
    } catch (const Error& error) {
      const std::string message = error.what();
      EXPECT_LT(message.size(), 200U) << message;
      EXPECT_TRUE(std::ranges::all_of(message, [](char c) { return c >= ' ' && c <= '~'; }));
    }
  }
}

TEST(Smiles, AcceptsUpToTheLimits) {
  EXPECT_EQ(read_structure(repeat("C(", 999) + "C" + repeat(")", 999)).graph.atom_count(), 1000);
  EXPECT_EQ(read_structure(repeat("C1CC1", 200)).graph.bond_count(), 799);
  // A closure that joins two fragments makes no ring.
  EXPECT_EQ(read_structure(repeat("C1.C1", 300)).graph.bond_count(), 599);
  EXPECT_EQ(read_structure(repeat("[2H]O[2H].", 999) + "O").graph.atom_count(), 1000);
}

TEST(Smiles, RefusesPastTheLimits) {
  EXPECT_TRUE(refused(repeat("C", 1001), "1000 heavy atoms", ErrorKind::kLimit));
  EXPECT_TRUE(refused(repeat("C(", 500000), "1000 heavy atoms", ErrorKind::kLimit));
  EXPECT_TRUE(refused(repeat("[He].", 1000) + "C", "1000 heavy atoms", ErrorKind::kLimit));
  EXPECT_TRUE(refused(repeat("[H+].", 200000) + "C", "5000 atoms", ErrorKind::kLimit));
  EXPECT_TRUE(refused(repeat("C1CC1", 201), "200 independent rings", ErrorKind::kLimit));
  EXPECT_TRUE(refused("C" + std::string(kMaxTextBytes, ' '), "bytes", ErrorKind::kLimit));
  EXPECT_TRUE(refused("C" + std::string(1000000, '('), "position 3"));
}

}  // namespace
}  // namespace molgraph::chem
