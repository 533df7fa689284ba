#include "core/blocks/induced_cycles.h"

#include <algorithm>

namespace molgraph {
namespace {

constexpr int kShortCycleWork = 200'000;
// A macrocycle through k para-linked rings has 2^k long cycles; this reaches about k = 12.
constexpr int kLongCycleWork = 1'000'000;

// Grows chordless paths from each cycle's lowest atom. Returns false if `work` ran out first.
template <typename Visit>
bool visit_induced_cycles(const Adjacency& block, int longest, int work, Visit visit) {
  std::vector<int> path;
  std::vector<int> cursors;
  std::vector<int> neighbours_on_path(block.atom_count(), 0);
  std::vector<char> on_path(block.atom_count(), 0);
  const auto mark = [&](int atom, int change) {
    on_path[atom] = static_cast<char>(change > 0);
    for (const Neighbour& neighbour : block[atom]) neighbours_on_path[neighbour.atom] += change;
  };
  const auto push = [&](int atom) {
    path.push_back(atom);
    cursors.push_back(0);
    mark(atom, 1);
  };

  for (int first = 0; first < block.atom_count(); ++first) {
    push(first);
    while (!path.empty()) {
      if (cursors.back() == block.degree(path.back())) {
        mark(path.back(), -1);
        path.pop_back();
        cursors.pop_back();
        continue;
      }
      if (--work < 0) return false;
      const int atom = block[path.back()][cursors.back()++].atom;
      if (atom < first || on_path[atom] != 0) continue;
      if (neighbours_on_path[atom] == 1) {
        if (static_cast<int>(path.size()) + 1 < longest) push(atom);
      } else if (neighbours_on_path[atom] == 2 && path[1] < atom &&
                 block.bond_between(atom, first) != kNone) {
        path.push_back(atom);
        visit(path);
        path.pop_back();
      }
    }
  }
  return true;
}

}  // namespace

CycleList list_induced_cycles(const Adjacency& block, int most_steps) {
  const int atom_count = block.atom_count();
  CycleList list;
  int steps = 0;
  const bool listed =
      visit_induced_cycles(block, kLongestListedCycle, kShortCycleWork, [&](const auto& cycle) {
        steps += static_cast<int>(cycle.size());
        if (steps <= most_steps) list.cycles.push_back(cycle);
      });
  if (!listed || steps > most_steps || list.cycles.size() > kMostListedCycles) {
    return {{}, {3, atom_count + 1}};
  }

  Range lengths{atom_count + 1, 0};
  const bool measured =
      visit_induced_cycles(block, atom_count, kLongCycleWork, [&](const auto& cycle) {
        const int length = static_cast<int>(cycle.size());
        if (length <= kLongestListedCycle) return;
        lengths = {std::min(lengths.begin, length), std::max(lengths.end, length + 1)};
      });
  if (!measured) lengths = {kLongestListedCycle + 1, atom_count + 1};
  if (lengths.size() > 0) list.unlisted_lengths = lengths;
  return list;
}

}  // namespace molgraph
