#include "tests/reference/random_graphs.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace molgraph::reference {
namespace {

template <typename Item>
void shuffle(Random& random, std::vector<Item>& items) {
  for (int index = static_cast<int>(items.size()) - 1; index > 0; --index) {
    std::swap(items[index], items[random.below(index + 1)]);
  }
}

bool are_bonded(const Graph& graph, int a, int b) {
  return std::any_of(graph.bonds.begin(), graph.bonds.end(), [&](const Bond& bond) {
    return std::minmax(bond.from, bond.to) == std::minmax(a, b);
  });
}

std::vector<int> neighbours_of(const Graph& graph, int atom) {
  std::vector<int> neighbours;
  for (const Bond& bond : graph.bonds) {
    if (bond.from == atom || bond.to == atom) neighbours.push_back(bond.other_end(atom));
  }
  return neighbours;
}

// Adds a polygon through `anchor`, and lists the chords of a random triangulation of it.
void add_polygon(Random& random, Graph& graph, int anchor, int size, std::vector<Bond>& chords) {
  std::vector<int> corners{anchor};
  while (std::ssize(corners) < size) corners.push_back(add_atom(graph));
  for (int index = 0; index < size; ++index) {
    graph.bonds.push_back({corners[index], corners[(index + 1) % size]});
  }
  std::vector<std::pair<int, int>> spans{{0, size - 1}};
  while (!spans.empty()) {
    const auto [first, last] = spans.back();
    spans.pop_back();
    const int apex = random.between(first + 1, last - 1);
    for (const auto& [from, to] : {std::pair(first, apex), std::pair(apex, last)}) {
      if (to - from < 2) continue;
      chords.push_back({corners[from], corners[to]});
      spans.emplace_back(from, to);
    }
  }
}

}  // namespace

int add_atom(Graph& graph) {
  Atom atom;
  atom.number = static_cast<std::uint16_t>(graph.atom_count());
  graph.atoms.push_back(atom);
  return atom.number;
}

Graph random_outerplanar(Random& random, int atoms, double bonds_per_atom, int block_size) {
  // As many blocks as take the rings with half their chords drawn; bridges use up the other atoms.
  const int rings = std::max(static_cast<int>(std::lround(bonds_per_atom * atoms)) - atoms + 1, 0);
  const int wanted = static_cast<int>(std::ceil(2.0 * rings / (block_size - 1)));
  const int spread = (block_size - 3) / 2;
  std::vector<int> sizes;  // 2 is a bridge
  int left = atoms - 1;
  for (int change = 0; std::ssize(sizes) < std::min(wanted, rings) && left >= 2;) {
    // Deviations come in opposite pairs, which keeps the mean.
    const bool has_partner = left >= 2 * (block_size - 1) && std::ssize(sizes) + 1 < wanted;
    change = sizes.size() % 2 == 1 ? -change : has_partner ? random.between(-spread, spread) : 0;
    sizes.push_back(std::min(block_size + change, left + 1));
    left -= sizes.back() - 1;
  }
  const int chords_wanted = rings - static_cast<int>(sizes.size());
  sizes.insert(sizes.end(), left, 2);
  shuffle(random, sizes);

  Graph graph;
  add_atom(graph);
  std::vector<Bond> chords;
  for (const int size : sizes) {
    const int anchor = random.below(graph.atom_count());
    if (size == 2) {
      graph.bonds.push_back({anchor, add_atom(graph)});
    } else {
      add_polygon(random, graph, anchor, size, chords);
    }
  }
  shuffle(random, chords);
  chords.resize(std::min<std::size_t>(chords.size(), chords_wanted));
  graph.bonds.insert(graph.bonds.end(), chords.begin(), chords.end());
  return graph;
}

Graph random_dense(Random& random, int atoms, int rings, int components) {
  Graph graph;
  for (int atom = 0; atom < atoms; ++atom) {
    add_atom(graph);
    if (atom >= components) graph.bonds.push_back({random.below(atom), atom});
  }
  for (int ring = 0; ring < rings && atoms > 0; ++ring) {
    const int from = random.below(atoms);
    const int to = random.below(atoms);
    if (from != to && !are_bonded(graph, from, to)) graph.bonds.push_back({from, to});
  }
  return graph;
}

Graph random_molecule(Random& random, int atoms, int rings) {
  Graph graph;
  const auto has_room = [&](int atom) { return neighbours_of(graph, atom).size() < 4; };
  add_atom(graph);
  while (graph.atom_count() < atoms) {
    const int last = graph.atom_count() - 1;
    const int parent = random.chance(70) ? last : random.below(last + 1);
    if (has_room(parent)) graph.bonds.push_back({parent, add_atom(graph)});
  }
  for (int tries = 0; rings > 0 && tries < 50 * atoms; ++tries) {
    const int length = random.chance(85) ? random.between(5, 6) : random.between(3, 12);
    std::vector<int> path{random.below(atoms)};
    while (std::ssize(path) < length) {
      std::vector<int> next = neighbours_of(graph, path.back());
      std::erase_if(next, [&](int atom) { return std::count(path.begin(), path.end(), atom) > 0; });
      if (next.empty()) break;
      path.push_back(next[random.below(static_cast<int>(next.size()))]);
    }
    if (std::ssize(path) < length || !has_room(path.front()) || !has_room(path.back()) ||
        are_bonded(graph, path.front(), path.back())) {
      continue;
    }
    graph.bonds.push_back({path.front(), path.back()});
    --rings;
  }
  return graph;
}

void relabel(Random& random, Graph& graph, int percent) {
  constexpr std::array<std::uint8_t, 4> kElements{7, 7, 8, 17};
  constexpr std::array kTypes{BondType::kDouble, BondType::kAromatic};
  for (Atom& atom : graph.atoms) {
    if (random.chance(percent)) atom.element = kElements[random.below(kElements.size())];
    if (random.chance(percent / 2)) atom.charge = static_cast<std::int8_t>(random.between(-1, 1));
    if (random.chance(percent / 2)) atom.isotope = random.chance(50) ? 13 : 300;
    if (random.chance(percent / 2)) atom.aromatic = !atom.aromatic;
  }
  for (Bond& bond : graph.bonds) {
    if (random.chance(percent / 2)) bond.type = kTypes[random.below(kTypes.size())];
  }
}

Graph shuffled(Random& random, const Graph& graph) {
  std::vector<int> place(graph.atoms.size());
  std::iota(place.begin(), place.end(), 0);
  shuffle(random, place);
  Graph result = graph;
  for (int atom = 0; atom < graph.atom_count(); ++atom)
    result.atoms[place[atom]] = graph.atoms[atom];
  for (Bond& bond : result.bonds) bond = {place[bond.from], place[bond.to], bond.type};
  shuffle(random, result.bonds);
  return result;
}

Graph analogue(Random& random, const Graph& graph) {
  Graph result = shuffled(random, graph);
  relabel(random, result, random.between(0, 6));
  result.bonds.resize(std::max(result.bond_count() - random.between(0, 2), 0));
  for (int atom = 0; atom < result.atom_count(); ++atom) result.atoms[atom].number = atom;
  return result;
}

}  // namespace molgraph::reference
