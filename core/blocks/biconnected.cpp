// Hopcroft and Tarjan's depth-first search, on a stack of its own.
#include "core/blocks/biconnected.h"

#include <algorithm>

namespace molgraph {

BiconnectedParts find_biconnected_parts(const Graph& graph) {
  struct Visit {
    int atom;
    int entry_bond;
    int cursor;
  };
  const Adjacency adjacency(graph.atom_count(), graph.bonds);
  BiconnectedParts parts{{}, std::vector<int>(graph.atom_count(), kNone)};
  std::vector<int> depth(graph.atom_count());
  std::vector<int> low(graph.atom_count());
  std::vector<int> open_bonds;
  std::vector<Visit> path;

  for (int root = 0; root < graph.atom_count(); ++root) {
    if (parts.component[root] != kNone) continue;
    const auto enter = [&](int atom, int bond) {
      parts.component[atom] = root;
      depth[atom] = low[atom] = static_cast<int>(path.size());
      path.push_back({atom, bond, 0});
    };
    enter(root, kNone);
    while (!path.empty()) {
      const Visit visit = path.back();
      if (visit.cursor < adjacency.degree(visit.atom)) {
        const Neighbour next = adjacency[visit.atom][path.back().cursor++];
        if (parts.component[next.atom] == kNone) {
          open_bonds.push_back(next.bond);
          enter(next.atom, next.bond);
        } else if (next.bond != visit.entry_bond && depth[next.atom] < depth[visit.atom]) {
          open_bonds.push_back(next.bond);
          low[visit.atom] = std::min(low[visit.atom], depth[next.atom]);
        }
        continue;
      }
      path.pop_back();
      if (path.empty()) break;
      const int above = path.back().atom;
      low[above] = std::min(low[above], low[visit.atom]);
      if (low[visit.atom] >= depth[above]) {
        const auto first = std::find(open_bonds.rbegin(), open_bonds.rend(), visit.entry_bond);
        parts.bonds.emplace_back(first.base() - 1, open_bonds.end());
        open_bonds.erase(first.base() - 1, open_bonds.end());
      }
    }
  }
  return parts;
}

}  // namespace molgraph
