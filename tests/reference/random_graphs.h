// Seeded random graphs. The same seed gives the same graph with any standard library.
#pragma once

#include <cstdint>
#include <random>

#include "core/graph.h"

namespace molgraph::reference {

class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}

  int below(int limit) { return static_cast<int>(engine_() % limit); }
  int between(int least, int most) { return least + below(most - least + 1); }
  bool chance(int percent) { return below(100) < percent; }

 private:
  std::mt19937 engine_;
};

// Connected and uniformly labelled, as in the paper's experiments. Blocks are polygons of about
// `block_size` atoms with random chords; they and the bridges hang from random earlier atoms.
Graph random_outerplanar(Random& random, int atoms, double bonds_per_atom, int block_size);

// A random forest with `rings` more bonds between any atoms: mostly not outerplanar.
Graph random_dense(Random& random, int atoms, int rings, int components = 1);

// A tree of degree at most four, with `rings` more bonds that mostly close five- and six-rings:
// fused, bridged and spiro systems as molecules have them.
Graph random_molecule(Random& random, int atoms, int rings);

// Gives about `percent` of the atoms and of the bonds other labels, charges and isotopes among
// them.
void relabel(Random& random, Graph& graph, int percent);

// The same graph with its atoms and bonds in another order. Atoms keep their numbers.
Graph shuffled(Random& random, const Graph& graph);

// A close analogue: shuffled, with a few labels changed and a few bonds taken out.
Graph analogue(Random& random, const Graph& graph);

// Appends an atom whose number is its index, and returns that.
int add_atom(Graph& graph);

}  // namespace molgraph::reference
