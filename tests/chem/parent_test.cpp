#include "core/chem/parent.h"

#include <gtest/gtest.h>

#include "tests/chem/refusal.h"

namespace molgraph::chem {
namespace {

TEST(Parent, DropsSaltsAndSolventsAndNeutralises) {
  EXPECT_EQ(parent_smiles("[Na+].[O-]C(=O)CCC.O"), "CCCC(=O)O");
  EXPECT_EQ(parent_smiles("CCCC(=O)O[K]"), "CCCC(=O)O");
  EXPECT_EQ(parent_smiles("[Cl-].C[C@H]([NH3+])c1ccccc1"), "C[C@H](N)c1ccccc1");
  EXPECT_EQ(parent_smiles("C[N+](C)(C)C.[Br-]"), "C[N+](C)(C)C");
  EXPECT_EQ(parent_smiles(repeat("C", 300) + "[NH3+].[Cl-]"), repeat("C", 300) + "N");
}

TEST(Parent, DropsAKnownSolventThatIsTheLargerFragment) {
  EXPECT_EQ(parent_smiles("NCCO.Cc1ccccc1"), "NCCO");
}

TEST(Parent, KeepsTheOrganicPartWhereAllAreSalts) {
  EXPECT_EQ(parent_smiles("CC(=O)[O-].[Na+]"), "CC(=O)O");
  EXPECT_EQ(parent_smiles("CC(=O)[O-].[Tl+]"), "CC(=O)O");
  EXPECT_EQ(parent_smiles("O"), "O");
}

TEST(Parent, ExistsWhereTheStandardiserFails) {
  EXPECT_EQ(parent_smiles("Cl.Cc1cc(N)=o1"), "Cc1cc(N)=o1");
}

}  // namespace
}  // namespace molgraph::chem
