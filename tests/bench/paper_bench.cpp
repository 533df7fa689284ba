// The paper's experiments, on the general solver. Prints Markdown.
#include <CLI/CLI.hpp>
#include <cstdio>

#include "core/solve.h"
#include "tests/bench/heap_meter.h"
#include "tests/bench/molecule_file.h"
#include "tests/bench/timing.h"
#include "tests/reference/exhaustive.h"
#include "tests/reference/random_graphs.h"

using namespace molgraph;
using namespace molgraph::bench;

namespace {

constexpr int kMoleculePairs = 29'000;
constexpr int kPairsPerPoint = 100;
constexpr int kMostEdgeSearchSteps = 200'000;

struct Measurement {
  double microseconds;
  double kilobytes;
  Weight size;
};

// From the two bare graphs to the mapping, with nothing prepared or reused.
Measurement measure(const Graph& a, const Graph& b) {
  const HeapMeter heap;
  BlockTree tree_a;
  BlockTree tree_b;
  PairWeights weights;
  Solver solver;
  Weight size = 0;
  const double time = microseconds([&] {
    tree_a = decompose(a);
    tree_b = decompose(b);
    Scheme::standard().weigh(tree_a.graph, tree_b.graph, weights);
    size = solver.solve({tree_a, tree_b, weights}).weight;
    return solver.mapping().size();
  });
  return {time, static_cast<double>(heap.peak_bytes()) / 1024, size};
}

void compare_molecules(const MoleculeFile& file) {
  std::vector<Graph> graphs;
  std::vector<double> atoms;
  for (int index = 0; index < file.size(); ++index) {
    if (!file[index].program().is_outerplanar()) continue;
    BlockTree tree;
    file[index].molecule().decode(tree);
    graphs.push_back(tree.graph);
    atoms.push_back(tree.graph.atom_count());
  }
  if (graphs.empty()) throw std::runtime_error("no molecule is outerplanar");

  reference::Random random(1);
  std::vector<double> times;
  std::vector<double> too_large;  // the atoms of each such pair's smaller molecule
  int differing = 0;
  for (int pair = 0; pair < kMoleculePairs; ++pair) {
    const Graph* a = &graphs[random.below(static_cast<int>(graphs.size()))];
    const Graph* b = &graphs[random.below(static_cast<int>(graphs.size()))];
    const Measurement induced = measure(*a, *b);
    times.push_back(induced.microseconds);
    if (b->atom_count() < a->atom_count()) std::swap(a, b);
    if (const std::optional<int> edges = reference::exhaustive_mces(*a, *b, kMostEdgeSearchSteps)) {
      if (*edges < induced.size) throw std::runtime_error("an MCES is smaller than the MCIS");
      differing += *edges != induced.size ? 1 : 0;
    } else {
      too_large.push_back(a->atom_count());
    }
  }

  std::printf(
      "## The paper's experiments\n\n%d random pairs of %zu outerplanar molecules with %.0f atoms "
      "on average, and up to %.0f.\n\n",
      kMoleculePairs, graphs.size(), mean(atoms), quantile(atoms, 1));
  std::printf(
      "| Microseconds | Mean | Median | 95th percentile | Maximum |\n|---|---|---|---|---|\n");
  std::printf("| ours | %.1f | %.1f | %.1f | %.0f |\n", mean(times), quantile(times, 0.5),
              quantile(times, 0.95), quantile(times, 1));
  std::printf("| the paper | 1,970 | 1,510 | 5,280 | 40,350 |\n\n");
  const auto decided = kMoleculePairs - std::ssize(too_large);
  std::printf("BBP-MCES differs from BBP-MCIS in %d of %td pairs, %.2f%% (the paper: 0.40%%).\n",
              differing, decided, 100.0 * differing / static_cast<double>(decided));
  if (!too_large.empty()) {
    std::printf(
        "%zu pairs took the exhaustive BBP-MCES more than %d steps and are left out; their smaller "
        "molecule has %.0f to %.0f atoms (median %.0f).\n",
        too_large.size(), kMostEdgeSearchSteps, quantile(too_large, 0), quantile(too_large, 1),
        quantile(too_large, 0.5));
  }
}

struct Point {
  int atoms;
  double bonds_per_atom;
  int block_size;
  const char* paper;  // its milliseconds
};

void sweep(const char* title, const std::vector<Point>& points) {
  std::printf(
      "\n%s:\n\n| Atoms | Bonds an atom | Block size | The paper, ms | Ours, ms | Memory, kB | "
      "Growth of time; of memory |\n|---|---|---|---|---|---|---|\n",
      title);
  double last_time = 0;
  double last_memory = 0;
  int last_atoms = 0;
  for (const Point& point : points) {
    reference::Random random(2);
    std::vector<double> times;
    std::vector<double> memory;
    for (int pair = 0; pair < kPairsPerPoint; ++pair) {
      const auto generate = [&] {
        return reference::random_outerplanar(random, point.atoms, point.bonds_per_atom,
                                             point.block_size);
      };
      const Graph a = generate();
      const Measurement measurement = measure(a, generate());
      times.push_back(measurement.microseconds / 1000);
      memory.push_back(measurement.kilobytes);
    }
    std::printf("| %d | %.2f | %d | %s | %.3f | %.0f | ", point.atoms, point.bonds_per_atom,
                point.block_size, point.paper, mean(times), mean(memory));
    if (point.atoms == 2 * last_atoms)
      std::printf("%.1f; %.1f", mean(times) / last_time, mean(memory) / last_memory);
    std::printf(" |\n");
    last_time = mean(times);
    last_memory = mean(memory);
    last_atoms = point.atoms;
  }
}

}  // namespace

int main(int argc, char** argv) try {
  CLI::App app("Repeats the experiments of the paper.");
  std::string rows;
  app.add_option("--rows", rows, "NCI molecules, as SMILES<TAB>id lines")->required();
  CLI11_PARSE(app, argc, argv);

  compare_molecules(MoleculeFile(rows));
  sweep("Size", {{10, 1.24, 8, "0.7"},
                 {20, 1.24, 8, "2.3"},
                 {40, 1.24, 8, "8.2"},
                 {80, 1.24, 8, "33.5"},
                 {160, 1.24, 8, "133.2"},
                 {200, 1.24, 8, ""},
                 {400, 1.24, 8, ""},
                 {800, 1.24, 8, ""},
                 {1600, 1.24, 8, ""}});
  sweep("Bonds an atom", {{40, 0.98, 8, "3.8"},
                          {40, 1.10, 8, "4.0"},
                          {40, 1.24, 8, "8.2"},
                          {40, 1.46, 8, "30.8"},
                          {40, 1.78, 8, "110.3"}});
  sweep("Block size", {{40, 1.24, 3, "27"},
                       {40, 1.24, 5, "13.3"},
                       {40, 1.24, 10, "8.4"},
                       {40, 1.24, 20, "5.5"},
                       {40, 1.24, 40, "4.5"}});
  std::printf("\n");
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "paper_bench: %s\n", error.what());
  return 1;
}
