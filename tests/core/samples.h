// Graphs, stored molecules and schemes for the core's tests.
#pragma once

#include <vector>

#include "core/path.h"
#include "core/scheme.h"
#include "core/value.h"
#include "tests/reference/random_graphs.h"

namespace molgraph::test {

using reference::Random;

class Stored {
 public:
  explicit Stored(const Graph& graph) : bytes_(encode_value("text", "canonical", graph)) {}

  const Bytes& bytes() const { return bytes_; }
  Molecule molecule() const { return Value(bytes_).molecule(); }
  int size() const { return molecule().program.size(); }

 private:
  Bytes bytes_;
};

// Carbon atoms, with single bonds between these pairs of them.
Graph graph_of(const std::vector<std::pair<int, int>>& bonds);
Graph chain(int atoms);
Graph ring(int atoms);
Graph star(int leaves);
// Hexagons in rows, like a piece of graphene; with `rolled`, a tube.
Graph honeycomb(int rows, int columns, bool rolled = false);

// Outerplanar, molecule-like or dense, perhaps in several components, with random labels.
Graph any_graph(Random& random, int most_atoms);

// Weights from 0 to `heaviest`, forbidden pairs, distinctions, and now and then biconnected.
SchemeDefinition any_scheme(Random& random, int heaviest);

std::vector<Path> supported_kernels();

}  // namespace molgraph::test
