// Writes each fuzzer's first inputs into a folder of its name, under the folder given.
#include <filesystem>
#include <fstream>
#include <iostream>

#include "tests/core/samples.h"

using namespace molgraph;

namespace {

void write(const std::filesystem::path& folder, const std::vector<std::string>& inputs) {
  std::filesystem::create_directories(folder);
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    std::ofstream(folder / ("seed" + std::to_string(index)), std::ios::binary) << inputs[index];
  }
}

std::vector<std::string> value_pairs() {
  std::vector<std::string> inputs;
  for (int seed = 0; seed < 128; ++seed) {
    test::Random random(seed);
    const Graph graph = test::any_graph(random, seed % 16 == 0 ? 140 : 24);
    const test::Stored second(reference::analogue(random, graph));
    Bytes bytes{static_cast<std::uint8_t>(2 * seed)};
    append_section(bytes, test::Stored(graph).bytes());
    inputs.emplace_back(bytes.begin(), bytes.end())
        .append(second.bytes().begin(), second.bytes().end());
  }
  return inputs;
}

constexpr const char* kMolblock = R"(water
  program

  2  1  0  0  0  0  0  0  0  0999 V2000
    0.0000    0.0000    0.0000 O   0  0  0  0  0  0  0  0  0  0  0  0
    1.0000    0.0000    0.0000 H   0  0  0  0  0  0  0  0  0  0  0  0
  1  2  1  0
M  ISO  1   2   2
M  END
)";

constexpr const char* kV3000 = R"(methoxide
  program

  0  0  0  0  0  0  0  0  0  0999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 2 1 0 0 0
M  V30 BEGIN ATOM
M  V30 1 C 0 0 0 0
M  V30 2 O 1 0 0 0 CHG=-1
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 1 1 2
M  V30 END BOND
M  V30 END CTAB
M  END
)";

// A ring, a wedge, a double bond, a drawn hydrogen, a wildcard and each routine property.
constexpr const char* kRichMolblock = R"(
  program           2D

  8  8  0  0  1  0            999 V2000
    0.0000    0.0000    0.0000 C   0  0  1
    1.0000    0.5000    0.0000 N   0  3  0  0  0  4
    1.0000   -0.5000    0.0000 C   1  0
   -0.5000    1.0000    0.0000 H   0  0
   -1.0000   -0.5000    0.0000 C   0  0
   -2.0000    0.0000    0.0000 C   0  0
   -3.0000   -0.5000    0.0000 *   0  0
    2.0000   -1.0000    0.0000 Cl  0  0
  1  2  1  0
  2  3  1  0
  3  1  1  0
  1  4  1  1
  1  5  1  0
  5  6  2  0
  6  7  1  0
  3  8  1  6  0  0  0
M  CHG  1   2   1
M  RAD  1   3   2
M  END
)";

constexpr const char* kRichV3000 = R"(
  program           3D

  0  0  0  0  0  0  0  0  0  0999 V3000
M  V30 BEGIN CTAB
M  V30 COUNTS 8 8 0 0 1
M  V30 BEGIN ATOM
M  V30 1 C 0 0 0 0
M  V30 2 C 1 1 0 0 MASS=13
M  V30 3 N 2 0 0 0
M  V30 4 C 2 -1 0 0
M  V30 5 S 0 -1 0 7
M  V30 6 C -1 1 1 0 CFG=1
M  V30 7 D -2 1 0 0
M  V30 8 Pt 3 1 -1 0 VAL=2 RAD=2
M  V30 END ATOM
M  V30 BEGIN BOND
M  V30 1 4 1 2
M  V30 2 4 2 3
M  V30 3 4 3 4
M  V30 4 4 4 5
M  V30 5 4 5 1
M  V30 6 1 6 1 CFG=1
M  V30 7 1 6 7
M  V30 8 9 3 8
M  V30 END BOND
M  V30 END CTAB
M  END
)";

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw std::runtime_error("usage: write_seeds FOLDER");
  const std::filesystem::path folder = argv[1];
  write(folder / "value", value_pairs());
  write(folder / "scheme",
        {R"({"atom": {"same": 2, "different": 0.5, "pairs": {"N:O": 1e-3, "Cl:Cl": null}}})",
         R"({"bond": {"different": null, "pairs": {"single:aromatic": 1, "double:dative": 0}}})",
         R"({"distinguish": ["charge", "isotope", "aromatic", "ring"], "biconnected": true})"});
  write(folder / "input",
        {"CC(=O)Oc1ccccc1C(=O)[O-].[Na+]", "F/C=C/[C@@H]([2H])C%12CC2CC%12C2", "N->[Pt]<-N",
         "*C[CH2] |$R1;;$,^1:2,(0,0,;1,0,;1,1,)|", "C[C@H](O)[C@@H](N)F |&1:1,a:3,r|",
         "[nH]1cccc1.[Pt@SP1:2] |f:0.1|", kMolblock, kV3000, kRichMolblock, kRichV3000});
  // A reader's input begins with a byte of options.
  const std::string detect(1, '\0');
  write(folder / "readers",
        {detect + "name;smiles;ic50\r\n\"a;b\";CCO;1,5\r\n", detect + "CCO ethanol\nCC |$;R$| x\n",
         detect + kMolblock + "> <id>\n007\n\n$$$$\n" + kV3000,
         detect + std::string("\xff\xfe"
                              "C\0O\0\t\0a\0\n\0",
                              12)});
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
