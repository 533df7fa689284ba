// Decomposing, storing and reading back.
#include <gtest/gtest.h>

#include <set>

#include "core/error.h"
#include "tests/core/samples.h"
#include "tests/reference/definition.h"

namespace molgraph::test {
namespace {

std::set<std::tuple<int, int, BondType>> bonds_by_number(const Graph& graph) {
  std::set<std::tuple<int, int, BondType>> bonds;
  for (const Bond& bond : graph.bonds) {
    const int from = graph.atoms[bond.from].number;
    const int to = graph.atoms[bond.to].number;
    bonds.emplace(std::min(from, to), std::max(from, to), bond.type);
  }
  return bonds;
}

bool is_outerplanar(const Graph& graph) {
  return Stored(graph).molecule().program.is_outerplanar();
}

TEST(Format, KeepsTheWholeGraph) {
  BlockTree tree;
  for (int seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Graph graph = seed == 0 ? star(200) : any_graph(random, seed % 50 == 1 ? 300 : 30);
    const Stored stored(graph);
    stored.molecule().decode(tree);
    ASSERT_EQ(tree.graph.atom_count(), graph.atom_count());
    ASSERT_EQ(tree.graph.bond_count(), graph.bond_count());
    ASSERT_EQ(bonds_by_number(tree.graph), bonds_by_number(graph));
    ASSERT_TRUE(std::ranges::equal(encode_program(tree), stored.molecule().program.bytes()));
    for (Atom atom : tree.graph.atoms) {
      atom.in_ring = false;
      ASSERT_EQ(atom, graph.atoms[atom.number]);
    }
    const reference::Subgraphs subgraphs(tree.graph);
    for (const Piece& piece : tree.pieces) {
      for (int bond = piece.bonds.begin; bond < piece.bonds.end; ++bond) {
        ASSERT_EQ(subgraphs.is_bridge(bond), piece.kind == PieceKind::kBridge);
      }
    }
  }
}

TEST(Format, TellsOuterplanarGraphsFromTheirTwoForbiddenMinors) {
  EXPECT_FALSE(is_outerplanar(graph_of({{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}})));
  EXPECT_FALSE(is_outerplanar(graph_of({{0, 2}, {0, 3}, {0, 4}, {1, 2}, {1, 3}, {1, 4}})));
  EXPECT_FALSE(is_outerplanar(graph_of({{0, 2}, {0, 3}, {0, 4}, {1, 2}, {1, 3}, {1, 4}, {0, 1}})));
  EXPECT_TRUE(is_outerplanar(honeycomb(2, 21)));
}

TEST(Format, OwnSizeIsThatOfTheLargestComponent) {
  EXPECT_EQ(Stored(graph_of({{0, 1}, {2, 3}, {3, 4}, {4, 2}})).size(), 6);
  EXPECT_EQ(Stored(Graph{}).size(), 0);
}

TEST(Format, AProgramWithinTheLimitsFitsAnIndexPage) {
  Random random(3);
  for (const int atoms : {60, 400, 700, 1000}) {
    Graph long_cage = ring(atoms);
    for (int chord = 0; chord < std::min(199, atoms / 2); ++chord) {
      long_cage.bonds.push_back({chord, chord + atoms / 2});
    }
    for (const Graph& graph :
         {long_cage, reference::random_molecule(random, atoms, std::min(200, atoms / 2)),
          reference::random_dense(random, atoms, 200),
          reference::random_outerplanar(random, atoms, 1 + 199.0 / 1000, 3)}) {
      EXPECT_LT(Stored(graph).molecule().program.bytes().size(), 8000U);
    }
  }
}

TEST(Format, RefusesAnUnknownVersionAndEveryTruncatedProgram) {
  Bytes bytes = Stored(honeycomb(3, 5)).bytes();
  const ByteSpan program = Value(bytes).program().bytes();
  BlockTree tree;
  for (std::size_t length = 0; length < program.size(); ++length) {
    EXPECT_THROW(decode_program(Program(program.first(length)), tree), Error) << length;
  }
  bytes[0] = kFormatVersion + 1;
  EXPECT_THROW(Value{bytes}, Error);
}

}  // namespace
}  // namespace molgraph::test
