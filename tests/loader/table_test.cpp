// SMILES, CSV and TSV files, and the detection of their layout.
#include <random>

#include "tests/loader/reading.h"
#include "tools/loader/smiles_shape.h"

namespace molgraph::loader {
namespace {

std::string table(const std::string& file) {
  return read_all(file).table();
}

TEST(Table, DialectsReadAlike) {
  for (const char* file : {
           "smiles,name\nCCO,ethanol\nCC(=O)O,acetic acid\n",
           "name;smiles\nethanol;CCO\nacetic acid;CC(=O)O\n",
           "Canonical SMILES\tname\nCCO\tethanol\nCC(=O)O\tacetic acid\n",
           "SMILES|name\nCCO|ethanol\nCC(=O)O|acetic acid\n",
           "SMILES name \nCCO ethanol\nCC(=O)O   acetic acid\n",
           "SMILES list\nSMILES name\nCCO ethanol\nCC(=O)O acetic acid\n",
           "#smiles name\nCCO ethanol\nCC(=O)O acetic acid\n",
           "SMILES\nCCO ethanol\nCC(=O)O acetic acid\n",
           "CCO ethanol\nCC(=O)O acetic acid",
           "CCO\tethanol\nCC(=O)O acetic acid\n",
           "# two SMILES\n\nCCO\tethanol\n# and\nCC(=O)O\tacetic acid\n",
           "ethanol\tCCO\nacetic acid\tCC(=O)O\n",
           "CCO,ethanol\nCC(=O)O,acetic acid\n",
           "\"smiles\",\"name\"\n\"CCO\", \"ethanol\"\n\"CC(=O)O\",\"acetic acid\" \n",
           "sep=;\nsmiles;name\nCCO;ethanol\nCC(=O)O;acetic acid\n",
           "smiles,name,\nCCO,ethanol,\n,,\n  \nCC(=O)O , acetic acid,,,\n,,\n",
           "SMILES of solvents,\n,\nsmiles,name\nCCO,ethanol\nCC(=O)O,acetic acid\n",
           "Solvents, as SMILES\nsmiles\tname\nCCO\tethanol\nCC(=O)O\tacetic acid\n",
           "Solvents\nExported by,me\nstructure,name\nCCO,ethanol\nCC(=O)O,acetic acid\n",
           "Solvents\ncompound,name\nCCO,ethanol\nCC(=O)O,acetic acid\n",
       }) {
    EXPECT_EQ(table(file), "CCO|name=ethanol\nCC(=O)O|name=acetic acid\n") << file;
  }
}

TEST(Table, OneColumn) {
  for (const char* file : {"CCO\nCCN\n", "smiles\nCCO\nCCN\n", "\"SMILES\"\n\"CCO\"\n\"CCN\"\n",
                           "\"CCO\"\n\"CCN\"\n", "Canonical SMILES\nCCO\nCCN\n"}) {
    EXPECT_EQ(table(file), "CCO\nCCN\n") << file;
    EXPECT_EQ(read_all(file, {}, "a.csv").table(), "CCO\nCCN\n") << file;
  }
}

TEST(Table, CxsmilesKeepsItsExtension) {
  const std::string cxsmiles = "C[C@H](N)O |$;a b;;$,&1:1|";
  for (const std::string& file : {cxsmiles + " x\n", cxsmiles + "\tx\n", cxsmiles + ",x\n",
                                  cxsmiles + ";x\n", '"' + cxsmiles + "\",x\n"}) {
    EXPECT_EQ(table(file), cxsmiles + "|name=x\n") << file;
  }
}

TEST(Table, NamesInSmilesFilesKeepTheirPunctuation) {
  EXPECT_EQ(table("CCO 2,4-D; \"pure\"\n"), "CCO|name=2,4-D; \"pure\"\n");
  EXPECT_EQ(table("smiles name mw\nCC(=O)O acetic acid 60.05\n"),
            "CC(=O)O|name=acetic acid|mw=60.05\n");
}

TEST(Table, ABadFirstRecordIsNotTakenForAHeaderOrTitle) {
  for (const char* file :
       {"C1CC a\nCCO b\n", "junk a\nCCO b\n", "C1CC,a\nCCO,b\n", ",a\nCCO,b\n",
        "junk,ID1\nCCO,ID2\n", "junk\t1\nCCO\t2\n", "not_a_smiles,ID1\nCCO,ID2\n",
        "not_a_smiles 1\nCCO 2\n", "smiles,name\njunk,a\nCCO,b\n"}) {
    EXPECT_EQ(read_all(file).records.size(), 2U) << file;
  }
}

TEST(Table, AGuessedHeaderIsAnnouncedAndCanBeOverruled) {
  const std::string file = "compound,label\nCCO,b\n";
  EXPECT_TRUE(contains(read_all(file).notes, "--no-header"));
  EXPECT_TRUE(contains(read_all("bad_smiles a\nCCO b\n").notes, "--no-header"));
  EXPECT_EQ(read_all("canonical_smiles,label\nCCO,b\n").notes, "");
  ReadOptions options;
  options.header = false;
  EXPECT_EQ(read_all(file, options).table(), "compound|name=label\nCCO|name=b\n");
  options.header = true;
  EXPECT_EQ(read_all("x 2024\nCCO b\n", options).table(), "CCO|2024=b\n");
}

TEST(Table, FlagsAndNamesAreNotTakenForStructures) {
  EXPECT_EQ(table("No,class,x\n1,CI,CCO\n2,N,CCN\n"), "CCO|No=1|class=CI\nCCN|No=2|class=N\n");
  EXPECT_EQ(table("Molecule,x\nethanol,CCO\n"), "CCO|Molecule=ethanol\n");
  EXPECT_EQ(table("code,smiles\nCCCC,C\n"), "C|code=CCCC\n");
}

TEST(Table, AmbiguityNamesTheCandidatesAndTheFlag) {
  const std::string file = "id,Reactant SMILES,Product SMILES\n1,CCO,CC=O\n";
  EXPECT_TRUE(
      contains(read_all(file).error,
               "\"Reactant SMILES\", \"Product SMILES\"; choose one with --structure-column"));
  EXPECT_TRUE(contains(read_all("CCO,CC=O\n").error, "column 1, column 2"));
  ReadOptions options;
  for (const char* column : {"Product SMILES", "product_smiles", "3"}) {
    options.structure_column = column;
    EXPECT_EQ(read_all(file, options).table(), "CC=O|id=1|Reactant SMILES=CCO\n");
  }
  for (const char* column : {"other", "4", "0"}) {
    options.structure_column = column;
    EXPECT_TRUE(contains(read_all(file, options).error, "none of the columns \"id\""));
  }
}

TEST(Table, AColumnCalledSmilesWinsWithANote) {
  const Reading reading = read_all("parent_smiles,SMILES\nCCN,CCN.Cl\n");
  EXPECT_EQ(reading.table(), "CCN.Cl|parent_smiles=CCN\n");
  EXPECT_TRUE(contains(reading.notes, "not from \"parent_smiles\""));
}

TEST(Table, NoStructureColumn) {
  EXPECT_TRUE(contains(read_all("name,act\na,1\n").error, "no column holds SMILES"));
}

TEST(Table, Quoting) {
  EXPECT_EQ(table("smiles,x\nCCO,\"a,\"\"b\"\"\nc\"\nCCN,5\" vial\nCCC,\"a\" b\n"),
            "CCO|x=a,\"b\"\nc\nCCN|x=5\" vial\nCCC|x=\"a\" b\n");
}

TEST(Table, AStrayQuoteCostsOneRecord) {
  for (const std::string last : {"c", "5\"", "\"c\""}) {
    const Reading reading = read_all("smiles,x\nCCO,\"a\nCCN,b\nCCC," + last + "\n");
    ASSERT_EQ(reading.records.size(), 3U) << last;
    EXPECT_TRUE(reading.table().starts_with("line 2 rejected\nCCN|x=b\nCCC|x=")) << last;
  }
}

TEST(Table, RaggedRows) {
  EXPECT_EQ(table("smiles,a,b\nCCO,1\nCCN,2,4-D,3\n,1,2\n"),
            "CCO|a=1|b=\nline 3 rejected\nline 4 rejected\n");
  EXPECT_EQ(table("CCO,1.5\nCCN,2.5,x\n"), "CCO|column_2=1.5\nCCN|column_2=2.5|column_3=x\n");
  EXPECT_EQ(table("\"smiles\" ,\"a\"\n\"1\",CCO,5\n"), "CCO|column_1=1|a=5\n");
}

TEST(Table, NotEveryHashStartsAComment) {
  EXPECT_EQ(table("#N/A,a\nCCO,b\n#REF!,c\n#note, d\n"), "#N/A|name=a\nCCO|name=b\n#REF!|name=c\n");
  EXPECT_EQ(table("#,smiles\n#1,CCO\n#2,junk\n"), "CCO|#=#1\njunk|#=#2\n");
}

TEST(Table, RandomCellsSurviveQuoting) {
  std::mt19937 random(5);
  const std::vector<std::string> pieces = {"a", ",", ";",  "\t", "\"", "\n",
                                           " ", "é", "\\", "|",  "#"};
  for (int round = 0; round < 300; ++round) {
    const char delimiter = ",;\t"[round % 3];
    std::string file = std::string("x") + delimiter + "smiles" + delimiter + "y\n";
    std::string expected;
    for (int row = 0; row < 4; ++row) {
      std::string value = "v";
      std::string quoted = "\"v";
      for (int i = random() % 8; i > 0; --i) {
        const std::string& piece = pieces[random() % pieces.size()];
        value += piece;
        quoted += piece == "\"" ? "\"\"" : piece;
      }
      quoted += '"';
      file.append(quoted + delimiter + "CCO" + delimiter).append(quoted + '\n');
      expected.append("CCO|x=" + value).append("|y=" + value + '\n');
    }
    ASSERT_EQ(table(file), expected) << file;
  }
}

TEST(SmilesShape, TellsStructuresFromWords) {
  for (const char* text : {"C", "c1ccccc1Cl", "[Na+].[Cl-]", "F/C=C\\F", "C%12CC%12", "*C",
                           "N->[Pt]", "C[C@@H](N)O |&1:1|", "[*:1]C"}) {
    EXPECT_TRUE(looks_like_structure(text)) << text;
  }
  for (const char* text :
       {"", "No", "Cns", "C11", "C6H6", "NSC-1", "CC(", "12", "C C", "[1]", "C>>N", "C%", "[C"}) {
    EXPECT_FALSE(looks_like_structure(text)) << text;
  }
}

}  // namespace
}  // namespace molgraph::loader
