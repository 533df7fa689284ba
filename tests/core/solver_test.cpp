// The general solver against the definition.
#include <gtest/gtest.h>

#include "core/interrupt.h"
#include "core/solver/matching.h"
#include "tests/core/samples.h"
#include "tests/reference/exhaustive.h"

namespace molgraph::test {
namespace {

using reference::Subgraphs;
using reference::Weights;

// Two graphs whose atom numbers are their indices, as the solver sees them.
class Instance {
 public:
  Instance(const Graph& a, const Graph& b, const Weights& weights)
      : a_(decompose(a)), b_(decompose(b)) {
    const Subgraphs given_a(a);
    const Subgraphs given_b(b);
    const auto given_bond = [](const Subgraphs& given, const Graph& graph, int bond) {
      return given.bond_between(graph.atoms[graph.bonds[bond].from].number,
                                graph.atoms[graph.bonds[bond].to].number);
    };
    weights_.atoms.assign(a.atom_count(), b.atom_count(), [&](int row, int column) {
      return weights.atoms[a_.graph.atoms[row].number][b_.graph.atoms[column].number];
    });
    weights_.bonds.assign(a.bond_count(), b.bond_count(), [&](int row, int column) {
      return weights
          .bonds[given_bond(given_a, a_.graph, row)][given_bond(given_b, b_.graph, column)];
    });
  }

  Problem problem(bool biconnected = false, std::int64_t budget = kWorkBudget) const {
    return {a_, b_, weights_, biconnected, budget};
  }

  Mapping as_given(Mapping mapping) const {
    for (AtomPair& pair : mapping) {
      pair = {a_.graph.atoms[pair.a].number, b_.graph.atoms[pair.b].number};
    }
    std::sort(mapping.begin(), mapping.end());
    return mapping;
  }

 private:
  BlockTree a_;
  BlockTree b_;
  PairWeights weights_;
};

Weights any_weights(Random& random, const Graph& a, const Graph& b) {
  const int forbidden = random.between(0, 30);
  const int heaviest = random.chance(50) ? 2 : 1000;
  const auto table = [&](int rows, int columns) {
    std::vector<std::vector<Weight>> cells(rows, std::vector<Weight>(columns));
    for (auto& row : cells) {
      for (Weight& cell : row)
        cell = random.chance(forbidden) ? kForbidden : random.between(0, heaviest);
    }
    return cells;
  };
  return {table(a.atom_count(), b.atom_count()), table(a.bond_count(), b.bond_count())};
}

Score solve_standard(const Graph& a, const Graph& b) {
  const BlockTree tree_a = decompose(a);
  const BlockTree tree_b = decompose(b);
  PairWeights weights;
  Scheme::standard().weigh(tree_a.graph, tree_b.graph, weights);
  return Solver().solve({tree_a, tree_b, weights});
}

TEST(Solver, AgreesWithExhaustiveSearchOnWeightsAndOnAllMappings) {
  Solver solver;
  int searched = 0;
  for (int seed = 0; seed < 15000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph a = any_graph(random, 10);
    const Graph b = random.chance(50) ? reference::analogue(random, a) : any_graph(random, 11);
    const Weights weights = any_weights(random, a, b);
    const bool biconnected = random.chance(20);
    const reference::Optimum expected = reference::exhaustive_mcis(a, b, weights, biconnected);
    searched += Stored(a).molecule().program.is_outerplanar() ? 0 : 1;

    const Instance instance(a, b, weights);
    const Score score = solver.solve(instance.problem(biconnected));
    ASSERT_TRUE(score.exact);
    ASSERT_EQ(score.weight, expected.weight);
    const Mapping one = instance.as_given(solver.mapping());
    ASSERT_TRUE(expected.mappings.empty() ? one.empty() : expected.mappings.contains(one));

    std::vector<Mapping> all;
    MappingEnumerator enumerator(instance.problem(biconnected), score.weight);
    for (Mapping mapping; enumerator.next(mapping);) all.push_back(instance.as_given(mapping));
    std::sort(all.begin(), all.end());
    ASSERT_TRUE(enumerator.is_complete());
    ASSERT_TRUE(std::ranges::equal(all, expected.mappings));
  }
  EXPECT_GT(searched, 1000);
}

// Too large to search exhaustively; but the two orders root different graphs and search
// differently.
TEST(Solver, GivesAValidMappingAndOneWeightInBothOrdersOnLargerGraphs) {
  Solver solver;
  for (int seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph a = any_graph(random, 36);
    const Graph b = random.chance(70) ? reference::analogue(random, a) : any_graph(random, 36);
    const Scheme scheme(any_scheme(random, 3));
    const auto solve = [&](const Graph& first, const Graph& second) {
      const Weights weights = reference::weights_of(scheme, first, second);
      const Instance instance(first, second, weights);
      const Score score = solver.solve(instance.problem(scheme.is_biconnected()));
      EXPECT_TRUE(score.exact);
      EXPECT_EQ(reference::verify(Subgraphs(first), Subgraphs(second), weights,
                                  instance.as_given(solver.mapping()), scheme.is_biconnected()),
                score.weight);
      return score.weight;
    };
    ASSERT_EQ(solve(a, b), solve(b, a));
  }
}

TEST(Solver, OutOfBudgetSaysSoAndStillGivesACommonSubstructure) {
  const Graph a = honeycomb(6, 10, true);
  const Graph b = honeycomb(7, 9);
  const Weights weights = reference::weights_of(Scheme::standard(), a, b);
  const Instance instance(a, b, weights);
  Solver solver;
  for (const std::int64_t budget : {0, 20'000, 500'000}) {
    const Score score = solver.solve(instance.problem(false, budget));
    EXPECT_FALSE(score.exact);
    EXPECT_GE(score.weight, 12);
    EXPECT_EQ(reference::verify(Subgraphs(a), Subgraphs(b), weights,
                                instance.as_given(solver.mapping()), false),
              score.weight);
  }
}

TEST(Solver, HandlesVeryLongChainsAndRingsAndWideStars) {
  EXPECT_EQ(solve_standard(chain(60'000), chain(20)).weight, 39);
  EXPECT_EQ(solve_standard(chain(20), chain(60'000)).weight, 39);
  EXPECT_EQ(solve_standard(ring(1000), ring(1000)).weight, 2000);
  EXPECT_EQ(solve_standard(ring(1000), ring(999)).weight, 1);
  EXPECT_EQ(solve_standard(star(300), star(200)).weight, 401);
  EXPECT_EQ(solve_standard(Graph{}, ring(6)).weight, 0);
}

TEST(Solver, ListsMappingsLazily) {
  const Graph graph = star(40);  // 40! of them
  const Instance instance(graph, graph, reference::weights_of(Scheme::standard(), graph, graph));
  MappingEnumerator enumerator(instance.problem(), 81);
  std::set<Mapping> seen;
  for (Mapping mapping; seen.size() < 500 && enumerator.next(mapping);) {
    ASSERT_EQ(mapping.size(), 41U);
    ASSERT_TRUE(seen.insert(instance.as_given(mapping)).second);
  }
  EXPECT_EQ(seen.size(), 500U);
}

TEST(Solver, CanBeInterruptedAnywhereAndUsedAgain) {
  struct Stop {};
  static int polls_left = 0;
  const Graph a = honeycomb(3, 7);
  const Graph b = honeycomb(4, 5);
  const Instance instance(a, b, reference::weights_of(Scheme::standard(), a, b));
  Solver solver;
  const Weight expected = solver.solve(instance.problem()).weight;
  for (const int polls : {1, 5, 40, 300}) {
    polls_left = polls;
    set_interrupt_check([] {
      if (--polls_left == 0) throw Stop{};
    });
    EXPECT_THROW(solver.solve(instance.problem()), Stop);
    set_interrupt_check(nullptr);
    EXPECT_EQ(solver.solve(instance.problem()).weight, expected);
  }
}

Weight best_matching(const std::vector<std::vector<Weight>>& cells, std::size_t row, int taken) {
  if (row == cells.size()) return 0;
  Weight best = best_matching(cells, row + 1, taken);
  for (std::size_t column = 0; column < cells[row].size(); ++column) {
    if ((taken >> column & 1) != 0 || cells[row][column] == kForbidden) continue;
    best = std::max(best, cells[row][column] + best_matching(cells, row + 1, taken | 1 << column));
  }
  return best;
}

TEST(Matching, AgreesWithExhaustiveSearchWithEachColumnLeftOut) {
  Matching matching;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int rows = random.between(1, 6);
    const int columns = random.between(1, 6);
    const auto cells = any_weights(random, star(rows), star(columns)).bonds;
    matching.solve(rows, columns, [&](int row, int column) { return cells[row][column]; });
    ASSERT_EQ(matching.total(), best_matching(cells, 0, 0));
    const std::vector<Weight> without = matching.totals_without_column();
    for (int column = 0; column < columns; ++column) {
      ASSERT_EQ(without[column], best_matching(cells, 0, 1 << column));
    }
  }
}

}  // namespace
}  // namespace molgraph::test
