// Every kernel that this processor has, against the general solver.
#include <gtest/gtest.h>

#include "core/comparer.h"
#include "tests/core/samples.h"

namespace molgraph::test {
namespace {

// Returns the share of the rows that the kernels declined.
double expect_agreement(const Graph& query, const std::vector<Graph>& rows, const Scheme& scheme) {
  const Stored stored_query(query);
  std::vector<std::unique_ptr<Scorer>> scorers;
  for (const Path path : supported_kernels()) {
    scorers.push_back(std::make_unique<Scorer>(stored_query.molecule(), scheme, path));
  }
  Matcher matcher(scheme);
  for (const Graph& graph : rows) {
    const Stored row(graph);
    const Weight expected = matcher.match(stored_query.molecule(), row.molecule()).weight;
    for (const auto& scorer : scorers) EXPECT_EQ(scorer->score(row.molecule()).weight, expected);
  }
  return static_cast<double>(scorers.back()->declined_rows()) / static_cast<double>(rows.size());
}

TEST(Kernel, AgreesOnRandomGraphsAndSchemes) {
  constexpr int kQueries = 900;
  double declined = 0;
  for (int seed = 0; seed < kQueries && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph query = any_graph(random, 40);
    std::vector<Graph> rows{Graph{}, query};
    for (int row = 0; row < 10; ++row) {
      rows.push_back(row < 3 ? reference::analogue(random, query) : any_graph(random, 30));
    }
    const Scheme scheme(seed % 3 == 0 ? SchemeDefinition{}
                                      : any_scheme(random, seed % 3 == 1 ? 4 : 900));
    declined += expect_agreement(query, rows, scheme);
  }
  EXPECT_LT(declined / kQueries, 0.3);
}

TEST(Kernel, KeepsWideQueriesAndLargeScoresOnVectors) {
  for (int atoms = 20; atoms < 400; atoms += atoms / 12) {
    SCOPED_TRACE(atoms);
    Random random(atoms);
    Graph query = reference::random_molecule(random, atoms, 0);
    if (atoms % 2 == 0) query = reference::random_outerplanar(random, std::min(atoms, 150), 1.1, 6);
    reference::relabel(random, query, 10);
    const double declined =
        expect_agreement(query, {query, reference::analogue(random, query), chain(200), ring(6)},
                         Scheme::standard());
    EXPECT_LE(declined,
              atoms % 2 == 0 ? 0.5 : 0);  // an outerplanar one may have a very high degree
  }
}

TEST(Kernel, AgreesAtTheEdgesOfItsLanes) {
  // A chain of n atoms has 2n - 2 incidence lanes and size 2n - 1; a ring has 2n face lanes.
  for (const int atoms : {16, 17, 31, 32, 33, 34, 64, 65, 66, 127, 128, 129}) {
    SCOPED_TRACE(atoms);
    const std::vector<Graph> rows{chain(atoms), chain(300), ring(atoms), star(5),
                                  Graph{{Atom{}}, {}}};
    EXPECT_EQ(expect_agreement(chain(atoms), rows, Scheme::standard()), 0);
    EXPECT_EQ(expect_agreement(ring(atoms), rows, Scheme::standard()) > 0, atoms > 32);
  }
  for (int leaves = 1; leaves < 20; ++leaves) {
    expect_agreement(star(leaves), {star(3), star(5), star(7), star(8), star(40)},
                     Scheme::standard());
  }
  expect_agreement(Graph{}, {Graph{}, ring(6)}, Scheme::standard());
}

TEST(Kernel, MatchesSingleCyclesOfABridgedSystemWithoutASearch) {
  const Graph norbornane =
      graph_of({{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 0}, {0, 6}, {6, 3}});
  EXPECT_EQ(expect_agreement(ring(6), {norbornane, honeycomb(4, 7)}, Scheme::standard()), 0);
  EXPECT_EQ(expect_agreement(norbornane, {ring(5), ring(6), honeycomb(2, 5)}, Scheme::standard()),
            0);
}

TEST(Comparer, GivesTheSameOverlapWhicheverSideRepeats) {
  Random random(7);
  std::vector<Stored> pool;
  Graph graph;
  for (int index = 0; index < 6; ++index) {
    // Every second one differs from the last in its charges alone.
    if (index % 2 == 0) graph = any_graph(random, 25);
    graph.atoms[0].charge = static_cast<std::int8_t>(index);
    pool.emplace_back(graph);
  }
  const Scheme scheme = parse_scheme(R"({"distinguish": ["charge"], "atom": {"same": 2}})");
  Comparer comparer(scheme, fastest_path());
  Matcher matcher(scheme);
  for (int call = 0, first = 0, second = 0; call < 2000; ++call) {
    if (random.chance(40)) first = random.below(6);
    if (random.chance(40)) second = random.below(6);
    const Molecule a = pool[first].molecule();
    const Molecule b = pool[second].molecule();
    const Overlap overlap = comparer.overlap(a, b, comparer.score(a, b).weight);
    ASSERT_EQ(overlap.common, matcher.match(a, b).weight);
    ASSERT_EQ(overlap.own_a, matcher.own_weight(a));
    ASSERT_EQ(overlap.own_b, matcher.own_weight(b));
  }
}

}  // namespace
}  // namespace molgraph::test
