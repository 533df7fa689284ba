// SD files and molfiles.
#include "tests/loader/reading.h"

namespace molgraph::loader {
namespace {

const std::string kBody =
    "  1  0  0  0  0  0  0  0  0  0999 V2000\n"
    "    0.0000    0.0000    0.0000 C   0  0\n"
    "M  END\n";

std::string molblock(const std::string& title) {
  return title + "\n  program\n\n" + kBody;
}

TEST(Sdf, TitleAndDataFieldsBecomeFields) {
  const Reading reading =
      read_all(molblock("a") + ">  <pIC50>  (1)\n5.2\n\n> 7 <Lot>\n007\n\n$$$$\n" + molblock("b") +
               "> DT12\nx\n\n$$$$\n\n\n");
  ASSERT_EQ(reading.table(), "mol|name=a|pIC50=5.2|Lot=007\nmol|name=b|DT12=x\n");
  EXPECT_EQ(reading.records[1].structure, molblock("b"));
  EXPECT_EQ(reading.records[1].line, 14);
}

TEST(Sdf, V3000) {
  const std::string block =
      "a\n\n\n  0  0  0     0  0            999 V3000\nM  V30 BEGIN CTAB\nM  V30 END CTAB\nM  "
      "END\n";
  EXPECT_EQ(read_all(block + "$$$$\n").records.at(0).structure, block);
}

TEST(Sdf, TerminatorsMayBeMissing) {
  EXPECT_EQ(read_all(molblock("a")).table(), "mol|name=a\n");
  EXPECT_EQ(read_all(molblock("a") + "> <x>\n1").table(), "mol|name=a|x=1\n");
  EXPECT_EQ(read_all(molblock("a") + molblock("") + "> <x>\n1\n\n" + molblock("c")).table(),
            "mol|name=a\nmol|x=1\nmol|name=c\n");
}

TEST(Sdf, HeaderLinesAreRealigned) {
  const Reading reading = read_all("  program\n\n" + kBody + "$$$$\n\n\n" + molblock("b"));
  ASSERT_EQ(reading.table(), "mol\nmol|name=b\n");
  EXPECT_EQ(reading.records[0].structure, molblock(""));
  EXPECT_EQ(reading.records[1].structure, molblock("b"));
}

TEST(Sdf, RepeatedAndMultiLineFields) {
  const auto fields = [](const std::string& text) {
    return read_all(molblock("") + text + "$$$$\n").table();
  };
  EXPECT_EQ(fields("> <x>\n1\n2\n\n"), "mol|x=1\n2\n");
  EXPECT_EQ(fields("> <x>\n1\n\n> <y>\n0\n\n> <X>\n2\n\n"), "mol|x=1\n2|y=0\n");
  EXPECT_EQ(fields("> <x>\n1\n\n> <x>\n1\n\n"), "mol|x=1\n");
  EXPECT_EQ(fields("> <x>\none\n\ntwo\n\n"), "mol|x=one\n\ntwo\n");
  EXPECT_EQ(fields("> <x>\n>10\n> <y>\n\n> <IC50 <nM>>\n<5\n"), "mol|x=>10|y=|IC50 <nM>=<5\n");
  EXPECT_EQ(fields("stray\n"), "mol|unnamed=stray\n");
}

TEST(Sdf, AMolblockInAFieldIsNoRecord) {
  for (const char* title : {"", "inner"}) {
    EXPECT_EQ(
        read_all(molblock("a") + "> <parent>\n" + molblock(title) + "\n$$$$\n").records.size(), 1U);
  }
}

TEST(Sdf, ANameFieldOutranksTheTitle) {
  EXPECT_EQ(read_all(molblock("a") + "> <NAME>\nb\n").table(), "mol|title=a|NAME=b\n");
  EXPECT_EQ(read_all(molblock("a") + "> <NAME>\na\n").table(), "mol|NAME=a\n");
}

TEST(Sdf, BrokenRecordsAreRejectedOneByOne) {
  const Reading reading =
      read_all(molblock("a") + "$$$$\nCCO\n$$$$\n$$$$\n" + molblock("b") + "$$$$\nc\n  program\n");
  ASSERT_EQ(reading.table(),
            "mol|name=a\nline 8 rejected\nline 10 rejected\nmol|name=b\nline 18 rejected\n");
  EXPECT_EQ(reading.records[1].text, "CCO");
}

TEST(Sdf, AHugeRecordIsRejectedAndReadingGoesOn) {
  std::string file = molblock("a") + "> <x>\n";
  for (int i = 0; i < 17; ++i) file += std::string(1 << 20, 'x') + '\n';
  EXPECT_EQ(read_all(file + "$$$$\n" + molblock("b")).table(), "line 1 rejected\nmol|name=b\n");
}

TEST(Sdf, MolblocksInQuotedCellsAreATable) {
  const Reading reading = read_all("id,ctab\n1,\"" + molblock("") + "\"\n");
  ASSERT_EQ(reading.table(), "mol|id=1\n");
  EXPECT_EQ(reading.records[0].structure, molblock(""));
}

}  // namespace
}  // namespace molgraph::loader
