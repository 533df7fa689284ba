// The references themselves, on cases worked out by hand.
#include <gtest/gtest.h>

#include "tests/core/samples.h"
#include "tests/reference/exhaustive.h"

namespace molgraph::test {
namespace {

Graph decalin() {
  Graph graph = ring(10);
  graph.bonds.push_back({0, 5});
  return graph;
}

reference::Optimum mcis(const Graph& a, const Graph& b) {
  return reference::exhaustive_mcis(a, b, reference::weights_of(Scheme::standard(), a, b), false);
}

TEST(Reference, FindsKnownOptima) {
  EXPECT_EQ(mcis(ring(6), ring(6)).mappings.size(), 12U);
  EXPECT_EQ(mcis(ring(6), decalin()).weight, 12);
  EXPECT_EQ(mcis(ring(6), chain(6)).weight, 1);
  EXPECT_EQ(mcis(ring(10), decalin()).weight, 1);
}

TEST(Reference, EdgeSubgraphsMayLeaveOutAChord) {
  EXPECT_EQ(reference::exhaustive_mces(decalin(), ring(10), 100'000), 20);
  EXPECT_EQ(reference::exhaustive_mces(ring(10), decalin(), 100'000), 20);
  EXPECT_EQ(reference::exhaustive_mces(decalin(), decalin(), 3), std::nullopt);
}

TEST(Reference, EdgeAndInducedSubgraphsAgreeWhereNoRingHasAChord) {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    Graph a = reference::random_outerplanar(random, 10, 1.1, 3);
    const Graph b = reference::random_molecule(random, 10, 1);
    reference::relabel(random, a, 10);
    ASSERT_EQ(reference::exhaustive_mces(a, b, 10'000'000), mcis(a, b).weight) << seed;
  }
}

TEST(Reference, TheVerifierRefusesEachKindOfWrongMapping) {
  const auto verify = [](const Graph& a, const Graph& b, const Mapping& mapping) {
    return reference::verify(reference::Subgraphs(a), reference::Subgraphs(b),
                             reference::weights_of(Scheme::standard(), a, b), mapping, false);
  };
  Graph amine = chain(3);
  amine.atoms[0].element = 7;
  EXPECT_EQ(verify(chain(3), chain(3), {{0, 2}, {1, 1}}), 3);
  EXPECT_FALSE(verify(chain(3), amine, {{0, 0}})) << "labels";
  EXPECT_FALSE(verify(chain(3), chain(3), {{0, 0}, {2, 2}})) << "connected";
  EXPECT_FALSE(verify(chain(3), chain(3), {{0, 0}, {1, 1}, {2, 0}})) << "injective";
  EXPECT_FALSE(verify(chain(3), ring(3), {{0, 0}, {1, 1}, {2, 2}})) << "induced";
  EXPECT_FALSE(verify(chain(3), ring(6), {{0, 0}, {1, 1}})) << "bridges";
}

TEST(Reference, RandomOuterplanarGraphsHaveWhatWasAskedFor) {
  Random random(1);
  for (const double ratio : {0.98, 1.24, 1.46, 1.78}) {
    const Graph graph = reference::random_outerplanar(random, 400, ratio, 8);
    const Stored stored(graph);
    EXPECT_EQ(graph.atom_count(), 400);
    EXPECT_NEAR(graph.bond_count() / 400.0, ratio, 0.02);
    EXPECT_TRUE(stored.molecule().program.is_outerplanar());
    EXPECT_TRUE(stored.molecule().program.is_connected());
  }
}

}  // namespace
}  // namespace molgraph::test
