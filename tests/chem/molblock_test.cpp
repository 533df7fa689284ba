#include <gtest/gtest.h>
#include <malloc.h>

#include <random>

#include "core/chem/read.h"
#include "core/chem/routine_molblock.h"
#include "core/names.h"
#include "tests/chem/refusal.h"

namespace molgraph::chem {
namespace {

// Methanol, with the hydroxyl hydrogen as atom 0.
constexpr const char* kMethanol = R"(


  3  2  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 H   0  0
    1.0000    0.5000    0.0000 O   0  0
    2.0000    0.0000    0.0000 C   0  0
  1  2  1  0
  2  3  1  0
M  END
)";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

// Atoms are "element x y z map ...", and bonds "type from to ...".
std::string v3000(const std::vector<std::string>& atoms, const std::vector<std::string>& bonds,
                  const std::string& more = "") {
  const auto block = [](const std::string& name, const std::vector<std::string>& lines) {
    std::string text = "M  V30 BEGIN " + name + "\n";
    int number = 0;
    for (const auto& line : lines) text += "M  V30 " + std::to_string(++number) + " " + line + "\n";
    return lines.empty() ? "" : text + "M  V30 END " + name + "\n";
  };
  return "title\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\nM  V30 BEGIN CTAB\nM  V30 COUNTS " +
         std::to_string(atoms.size()) + " " + std::to_string(bonds.size()) + " 0 0 0\n" +
         block("ATOM", atoms) + block("BOND", bonds) + more + "M  V30 END CTAB\nM  END\n";
}

TEST(Molblock, ReadsTheFormsThatPeoplePaste) {
  const std::string block = kMethanol;
  for (const std::string& text :
       {block, replaced(block, "\n", "\r\n"), replaced(block, "\n", "\r"), "\uFEFF" + block,
        "m\u00E9thanol" + block, "\n" + block, block.substr(3), block.substr(0, block.size() - 1),
        replaced(block, " V2000", ""), block + "$$$$\n\n", block + "> <id>\n7\n\n$$$$"}) {
    EXPECT_EQ(read_structure(text).text, "CO") << text;
  }
}

TEST(Molblock, AtomOrderCountsHydrogens) {
  EXPECT_EQ(atom_order(kMethanol), (std::vector<int>{2, 1}));
}

TEST(Molblock, KeepsDativeBondsAndStereoGroups) {
  EXPECT_EQ(read_structure(v3000({"N 0 0 0 0", "Pt 1 0 0 0"}, {"9 1 2"})).text, "N->[Pt]");
  const std::string racemate =
      read_structure(v3000({"C 0 0 0 0", "F 1 0 0 0", "Cl -1 1 0 0", "Br -1 -1 0 0"},
                           {"1 1 2 CFG=1", "1 1 3", "1 1 4"},
                           "M  V30 BEGIN COLLECTION\nM  V30 MDLV30/STERAC1 ATOMS=(1 1)\nM  V30 END "
                           "COLLECTION\n"))
          .text;
  EXPECT_TRUE(racemate.ends_with(" |&1:1|")) << racemate;
}

TEST(Molblock, RefusesWhatWouldBeLost) {
  const std::string block = kMethanol;
  EXPECT_TRUE(refused(block + "$$$$\n" + block, "more than one record"));
  EXPECT_TRUE(refused(block + block, "more than one record"));
  EXPECT_TRUE(refused(block + "> <id>\n7\n\n" + block, "more than one record"));
  EXPECT_TRUE(refused(block + "CCO", "after \"M  END\""));
  EXPECT_TRUE(refused(replaced(block, "  3  2  0", "  3  1  0"), "counts line"));
  EXPECT_TRUE(refused(replaced(block, "  2  3  1", "  2  3  5"), "bond 1 of"));
  EXPECT_TRUE(refused(v3000({"[N,O] 0 0 0 0"}, {}), "atom 0 of"));
  EXPECT_TRUE(refused(v3000({"Fe 0 0 0 0 CHG=258"}, {}), "charge"));
  EXPECT_TRUE(refused(v3000({"C 0 0 0 0 MASS=65549"}, {}), "isotope"));
  EXPECT_TRUE(refused(replaced(block, "M  END", "M  CHG  1   3 257\nM  END"), "charge"));
}

TEST(Molblock, RefusalsNameTheCause) {
  const std::string block = kMethanol;
  EXPECT_TRUE(refused(replaced(block, "M  END\n", ""), "no \"M  END\""));
  EXPECT_TRUE(refused(replaced(block, " C ", " Xx"), "'Xx'"));
  EXPECT_TRUE(refused(replaced(block, "  2  3  1", "  2  9  1"), "atom that is not there"));
  EXPECT_TRUE(refused(replaced(block, "  2  3  1", "  2  3  3"), "atom # 1 O, 4"));
  EXPECT_TRUE(refused(v3000({}, {}), "no atoms"));
  EXPECT_TRUE(refused("$RXN\n\n\n\n  1  0\n$MOL\n" + block, "reaction"));
}

// The bytes that reading `text` once more leaves allocated. The allocator's own cache of freed
// blocks counts as allocated and takes a few readings to settle, so this is the least of several.
long bytes_leaked_by(const std::string& text) {
  const auto allocated = [] { return static_cast<long>(mallinfo2().uordblks); };
  long leaked = 1;
  for (int attempt = 0; attempt < 50 && leaked > 0; ++attempt) {
    const long before = allocated();
    try {
      read_structure(text);
    } catch (const Error&) {
      // Only the memory matters here.
    }
    leaked = allocated() - before;
  }
  return std::max(leaked, 0L);
}

TEST(Molblock, RefusalsLeakNothing) {
  const std::string block = kMethanol;
  const std::vector<std::string> carbons(2, "C 0 0 0 0");
  std::vector<std::string> spokes;
  for (int atom = 2; atom <= 50; ++atom) spokes.push_back("3 1 " + std::to_string(atom));
  for (const std::string& text : {
           v3000(carbons, {"1 1 3"}),
           v3000(carbons, {"1 1 1"}),
           v3000(carbons, {"1 1 2", "1 2 1"}),
           v3000(carbons, {"1 1 2 CFG=7"}),
           v3000({"C 0 0"}, {}),
           v3000({"C 0 0 0 0 RAD=9"}, {}),
           v3000(std::vector<std::string>(50, "Fe 0 0 0 0 VAL=1"), spokes),
           replaced(block, "  2  3  1", "  2  9  1"),
           replaced(block, "  2  3  1", "  2  1  1"),
           replaced(block, "  2  3  1  0", "  2  3  1  0  0  7"),
           replaced(block, " C ", " Xx"),
           replaced(block, "M  END", "M  CHG  1   9   1\nM  END"),
           replaced(block, "M  END", "M  ISO  3   1   2\nM  END"),
       }) {
    EXPECT_THROW(read_structure(text), Error) << text;
    EXPECT_EQ(bytes_leaked_by(text), 0) << text;
  }
}

TEST(Molblock, WedgesAtIonsLeakNothing) {
  const auto wedged = [](const std::string& element, const std::string& charge) {
    return v3000({element + " 0 0 0 0 CHG=" + charge, "F 1 0 0 0", "Cl -1 1 0 0", "Br -1 -1 0 0"},
                 {"1 1 2 CFG=1", "1 1 3", "1 1 4"});
  };
  const std::string stannate = R"(


  4  3  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 Sn  0  0
    1.0000    0.0000    0.0000 F   0  0
   -1.0000    1.0000    0.0000 Cl  0  0
   -1.0000   -1.0000    0.0000 Br  0  0
  1  2  1  1
  1  3  1  0
  1  4  1  0
M  END
)";
  for (const std::string& text :
       {wedged("H", "3"), wedged("Pb", "-2"), replaced(stannate, "Sn  0  0", "Sn  0  6"),
        replaced(stannate, "M  END", "M  CHG  1   1  -2\nM  END")}) {
    EXPECT_TRUE(refused(text, "valence")) << text;
    EXPECT_EQ(bytes_leaked_by(text), 0) << text;
  }
  EXPECT_TRUE(is_routine_molblock(stannate));
  EXPECT_TRUE(is_routine_molblock(wedged("N", "1")));
}

TEST(Molblock, TyposLeakNothing) {
  const std::vector<std::string> blocks = {
      replaced(kMethanol, "M  END", "M  CHG  1   3  -1\nM  END"),
      v3000({"C 0 0 0 0 MASS=13", "O 1 0 0 0 CHG=-1"}, {"1 1 2 CFG=1"})};
  const std::vector<std::string> typos = {"", " ", "0", "2", "9", "-", "x", "\n"};
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    std::string text = blocks[round % 2];
    const std::size_t at = random() % text.size();
    text.replace(at, 1, typos[random() % typos.size()]);
    EXPECT_EQ(bytes_leaked_by(text), 0) << text;
  }
}

TEST(Molblock, EveryElementIsRoutine) {
  for (int element = 0; element <= 118; ++element) {
    const std::string block = v3000({std::string(element_symbol(element)) + " 0 0 0 0"}, {});
    EXPECT_TRUE(is_routine_molblock(block)) << block;
    EXPECT_EQ(atom_order(block).size(), 1U) << block;
  }
}

TEST(Molblock, ReadsWhatIsValidButNotRoutine) {
  const std::string renumbered =
      replaced(v3000({"C 0 0 0 0", "O 1 0 0 0"}, {"1 1 7"}), "V30 2 O", "V30 7 O");
  for (const std::string& text : {renumbered, replaced(kMethanol, " 1.0000", "+1.0000")}) {
    EXPECT_FALSE(is_routine_molblock(text)) << text;
    EXPECT_EQ(read_structure(text).text, "CO") << text;
  }
}

TEST(Molblock, KeepsToTheLimits) {
  const auto carbons = [](int count) {
    return v3000(std::vector<std::string>(count, "C 0 0 0 0"), {});
  };
  EXPECT_EQ(atom_order(carbons(1000)).size(), 1000U);
  EXPECT_TRUE(refused(carbons(1001), "1000 heavy atoms", ErrorKind::kLimit));
  EXPECT_TRUE(refused(replaced(carbons(1), "COUNTS 1", "COUNTS 2000000000"), "5000 atoms",
                      ErrorKind::kLimit));
}

}  // namespace
}  // namespace molgraph::chem
