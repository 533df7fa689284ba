// The index's bound is never below the true size.
#include "core/signature.h"

#include <gtest/gtest.h>

#include "core/scorer.h"
#include "tests/core/samples.h"

namespace molgraph::test {
namespace {

std::vector<Graph> varied_graphs(Random& random) {
  // Saturated counts, a single atom, nothing, long cycles, and cycles too many to list.
  std::vector<Graph> graphs{chain(16), chain(17), chain(200), star(20),        Graph{{Atom{}}, {}},
                            Graph{},   ring(8),   ring(70),   honeycomb(2, 41)};
  graphs.push_back(reference::random_dense(random, 9, 30));
  graphs.push_back(honeycomb(3, 7));
  while (graphs.size() < SignatureBlock::kRows) {
    graphs.push_back(random.chance(40) ? reference::analogue(random, graphs.back())
                                       : any_graph(random, 28));
  }
  return graphs;
}

TEST(Signature, BoundsTheCommonSizeOnEveryPath) {
  Random random(11);
  const std::vector<Graph> graphs = varied_graphs(random);
  const std::vector<Stored> rows(graphs.begin(), graphs.end());
  SignatureBlock block{};
  for (int row = 0; row < SignatureBlock::kRows; ++row) {
    block.set(row, signature_of(decompose(star(30))));  // a slot's earlier tenant leaves no trace
    block.set(row, signature_of(decompose(graphs[row])));
  }

  int tight = 0;
  for (int query = 0; query < SignatureBlock::kRows; ++query) {
    const BlockTree tree = decompose(graphs[query]);
    const int least = random.below(30);
    BlockBounds bounds{};
    SignatureQuery(tree, Path::kPortable).sweep(block, least, bounds);
    BlockBounds fast{};
    SignatureQuery(tree, fastest_path()).sweep(block, least, fast);
    ASSERT_EQ(fast.sizes, bounds.sizes);
    ASSERT_EQ(fast.passed, bounds.passed);

    Scorer scorer(rows[query].molecule(), Scheme::standard(), fastest_path());
    for (int row = 0; row < SignatureBlock::kRows; ++row) {
      const Weight size = scorer.score(rows[row].molecule()).weight;
      ASSERT_GE(bounds.sizes[row], std::min<Weight>(size, BlockBounds::kUnbounded))
          << query << ' ' << row;
      ASSERT_EQ((bounds.passed[row / 64] >> row % 64 & 1) != 0, bounds.sizes[row] >= least);
      tight += bounds.sizes[row] == size ? 1 : 0;
    }
  }
  EXPECT_GT(tight, 5000);
}

TEST(Signature, CoversABlockWhoseCyclesAreNotListed) {
  const Graph sheet = honeycomb(14, 21);  // more than a hundred hexagons
  ASSERT_TRUE(decompose(sheet).cycles.empty());
  SignatureBlock block{};
  block.set(0, signature_of(decompose(sheet)));
  BlockBounds bounds{};
  SignatureQuery(decompose(honeycomb(2, 7)), fastest_path()).sweep(block, 0, bounds);
  EXPECT_GE(bounds.sizes[0], 30);
  EXPECT_EQ(bounds.sizes[1], 1);
}

}  // namespace
}  // namespace molgraph::test
