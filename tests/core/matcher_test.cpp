// Stored molecules under schemes, against the definition.
#include "core/matcher.h"

#include <gtest/gtest.h>

#include "core/measure.h"
#include "tests/core/samples.h"
#include "tests/reference/exhaustive.h"

namespace molgraph::test {
namespace {

Mapping mapping_of(const Substructure& found) {
  Mapping mapping;
  for (std::size_t index = 0; index < found.atoms_a.size(); ++index) {
    mapping.push_back({found.atoms_a[index], found.atoms_b[index]});
  }
  return mapping;
}

reference::Optimum exhaustive(const Scheme& scheme, const Graph& a, const Graph& b) {
  return reference::exhaustive_mcis(a, b, reference::weights_of(scheme, a, b),
                                    scheme.is_biconnected());
}

TEST(Matcher, AgreesWithExhaustiveSearchUnderRandomSchemes) {
  for (int seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph a = any_graph(random, 8);
    const Graph b = random.chance(20)   ? a
                    : random.chance(50) ? reference::analogue(random, a)
                                        : any_graph(random, 9);
    const Scheme scheme(any_scheme(random, 4));
    const reference::Optimum expected = exhaustive(scheme, a, b);

    Matcher matcher(scheme);
    ASSERT_EQ(matcher.match(Stored(a).molecule(), Stored(b).molecule()).weight, expected.weight);
    const Mapping one = mapping_of(matcher.substructure());
    ASSERT_TRUE(expected.mappings.empty() ? one.empty() : expected.mappings.contains(one));

    std::vector<Mapping> all;
    for (Substructure found; matcher.next_substructure(found);) all.push_back(mapping_of(found));
    std::sort(all.begin(), all.end());
    ASSERT_TRUE(matcher.listed_all());
    ASSERT_TRUE(std::ranges::equal(all, expected.mappings));

    const Score bound = matcher.bound(Stored(a).molecule(), Stored(b).molecule());
    ASSERT_TRUE(bound.exact ? bound.weight == expected.weight : bound.weight >= expected.weight);

    const Weight own = matcher.own_weight(Stored(a).molecule());
    ASSERT_EQ(own, exhaustive(scheme, a, a).weight);
    ASSERT_TRUE(!scheme.is_normalised() || expected.weight <= own);
  }
}

TEST(Matcher, OwnWeightIsTheSolversOnLargerGraphs) {
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const Stored stored(any_graph(random, 40));
    SchemeDefinition definition = any_scheme(random, 9);
    definition.atom.different = definition.bond.different = std::nullopt;
    definition.atom.pairs = {{{8, 8}, std::nullopt}, {{7, 7}, random.below(20)}};
    definition.bond.pairs = {{{2, 2}, std::nullopt}, {{12, 12}, random.below(20)}};
    const Scheme scheme(definition);
    Matcher matcher(scheme);
    ASSERT_EQ(matcher.own_weight(stored.molecule()),
              matcher.match(stored.molecule(), stored.molecule()).weight)
        << seed;
  }
}

TEST(Matcher, ALeastWeightChangesNoScoreThatReachesIt) {
  Matcher matcher(Scheme::standard());
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = any_graph(random, 30);
    const Stored a(graph);
    const Stored b(reference::analogue(random, graph));
    const Weight weight = matcher.match(a.molecule(), b.molecule()).weight;
    ASSERT_EQ(matcher.match(a.molecule(), b.molecule(), weight - random.below(3)).weight, weight);
    ASSERT_LE(matcher.match(a.molecule(), b.molecule(), weight + 1).weight, weight);

    const Score bound = matcher.bound(a.molecule(), b.molecule());
    ASSERT_TRUE(bound.exact ? bound.weight == weight : bound.weight >= weight);

    const Floor floor{Measure::kSimilarity, tanimoto({weight, a.size(), b.size()})};
    ASSERT_LE(floor.least_common_size(a.size(), b.size()), weight);
    ASSERT_GE(floor.least_common_size(a.size(), b.size()), weight - 1);
  }
}

// Six-rings, each bonded to the next at opposite corners, closed to a macrocycle.
Graph necklace(int rings) {
  std::vector<std::pair<int, int>> bonds;
  for (int atom = 0; atom < 6 * rings; ++atom) {
    bonds.emplace_back(atom, atom % 6 == 5 ? atom - 5 : atom + 1);
    if (atom % 6 == 3) bonds.emplace_back(atom, (atom + 3) % (6 * rings));
  }
  return graph_of(bonds);
}

TEST(Matcher, MacrocyclesThroughManyRingsAreExact) {
  Matcher matcher(Scheme::standard());
  Random random(4);
  for (const int rings : {6, 8, 10}) {
    const Stored stored(necklace(rings));
    const Score other = matcher.match(stored.molecule(), Stored(necklace(rings + 1)).molecule());
    EXPECT_TRUE(other.exact) << rings;
    EXPECT_EQ(other.weight, 12);

    Graph changed = reference::shuffled(random, necklace(rings));
    changed.bonds.push_back({0, reference::add_atom(changed)});
    const Score same = matcher.match(stored.molecule(), Stored(changed).molecule());
    EXPECT_TRUE(same.exact) << rings;
    EXPECT_EQ(same.weight, stored.size());
  }
}

TEST(Matcher, ACageMatchesItselfWhole) {
  const Stored tube(honeycomb(20, 20, true));
  Matcher matcher(Scheme::standard());
  const Score score = matcher.match(tube.molecule(), tube.molecule());
  EXPECT_TRUE(score.exact);
  EXPECT_EQ(score.weight, tube.size());
  EXPECT_EQ(matcher.substructure().atoms_a.size(), 400U);
}

TEST(Matcher, AnInexactResultDoesNotDependOnArgumentOrder) {
  const Stored tube(honeycomb(8, 10, true));
  const Stored sheet(honeycomb(9, 11));
  Matcher matcher(Scheme::standard());
  const Score forwards = matcher.match(tube.molecule(), sheet.molecule());
  const Score backwards = matcher.match(sheet.molecule(), tube.molecule());
  EXPECT_FALSE(forwards.exact);
  EXPECT_EQ(forwards.weight, backwards.weight);

  Substructure found;
  ASSERT_TRUE(matcher.next_substructure(found));
  EXPECT_EQ(std::ssize(found.atoms_a) + found.bonds, backwards.weight);
  EXPECT_FALSE(matcher.next_substructure(found));
  EXPECT_FALSE(matcher.listed_all());
}

}  // namespace
}  // namespace molgraph::test
