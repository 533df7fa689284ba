#include "tests/core/samples.h"

namespace molgraph::test {

Graph graph_of(const std::vector<std::pair<int, int>>& bonds) {
  Graph graph;
  for (const auto& [from, to] : bonds) {
    while (graph.atom_count() <= std::max(from, to)) reference::add_atom(graph);
    graph.bonds.push_back({from, to});
  }
  return graph;
}

Graph chain(int atoms) {
  std::vector<std::pair<int, int>> bonds;
  for (int atom = 1; atom < atoms; ++atom) bonds.emplace_back(atom - 1, atom);
  return graph_of(bonds);
}

Graph ring(int atoms) {
  Graph graph = chain(atoms);
  graph.bonds.push_back({atoms - 1, 0});
  return graph;
}

Graph star(int leaves) {
  std::vector<std::pair<int, int>> bonds;
  for (int leaf = 1; leaf <= leaves; ++leaf) bonds.emplace_back(0, leaf);
  return graph_of(bonds);
}

Graph honeycomb(int rows, int columns, bool rolled) {
  std::vector<std::pair<int, int>> bonds;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const int atom = row * columns + column;
      if (column + 1 < columns || rolled)
        bonds.emplace_back(atom, row * columns + (column + 1) % columns);
      if (row + 1 < rows && (row + column) % 2 == 0) bonds.emplace_back(atom, atom + columns);
    }
  }
  return graph_of(bonds);
}

Graph any_graph(Random& random, int most_atoms) {
  const int atoms = random.between(1, most_atoms);
  Graph graph;
  switch (random.below(3)) {
    case 0:
      graph = reference::random_outerplanar(random, atoms, 1 + random.below(50) / 100.0,
                                            random.between(3, 9));
      break;
    case 1:
      graph = reference::random_molecule(random, atoms, random.between(0, 2 + atoms / 8));
      break;
    default:
      graph = reference::random_dense(random, atoms, random.between(0, 7), random.between(1, 2));
  }
  reference::relabel(random, graph, random.chance(30) ? 0 : random.between(5, 30));
  return graph;
}

SchemeDefinition any_scheme(Random& random, int heaviest) {
  const auto weight = [&](int forbidden_percent) -> std::optional<double> {
    if (random.chance(forbidden_percent)) return std::nullopt;
    return random.between(0, heaviest);
  };
  SchemeDefinition scheme;
  scheme.atom = {weight(3), weight(50), {}};
  scheme.bond = {weight(3), weight(50), {}};
  if (random.chance(40)) scheme.atom.pairs = {{{7, 8}, weight(20)}, {{17, 17}, weight(20)}};
  if (random.chance(40)) scheme.bond.pairs = {{{1, 12}, weight(20)}, {{2, 2}, weight(20)}};
  scheme.distinguish = {random.chance(15), random.chance(15), random.chance(15), random.chance(15)};
  scheme.biconnected = random.chance(20);
  return scheme;
}

std::vector<Path> supported_kernels() {
  std::vector<Path> paths{Path::kPortable, Path::kAvx2, Path::kAvx512};
  std::erase_if(paths, [](Path path) { return !is_supported(path); });
  return paths;
}

}  // namespace molgraph::test
