// An outerplanar block always has an atom of degree two, and stays one when that atom is replaced
// by a bond between its neighbours. So take atoms off until two are left, then put them back: each
// must go between two atoms that are next to each other on the cycle so far.
#include "core/blocks/outer_cycle.h"

#include <algorithm>

namespace molgraph {
namespace {

struct Ear {
  int atom;
  int left;
  int right;
};

std::vector<Ear> peel_ears(const Adjacency& block) {
  const int atom_count = block.atom_count();
  std::vector<std::vector<int>> neighbours(atom_count);
  std::vector<int> ready;
  for (int atom = 0; atom < atom_count; ++atom) {
    for (const Neighbour& neighbour : block[atom]) neighbours[atom].push_back(neighbour.atom);
    if (block.degree(atom) == 2) ready.push_back(atom);
  }
  const auto bypass = [&](int atom, int removed, int replacement) {
    std::vector<int>& list = neighbours[atom];
    std::erase(list, removed);
    if (std::find(list.begin(), list.end(), replacement) == list.end()) {
      list.push_back(replacement);
    } else if (list.size() == 2) {
      ready.push_back(atom);
    }
  };

  std::vector<Ear> ears;
  while (!ready.empty() && static_cast<int>(ears.size()) < atom_count - 2) {
    const int atom = ready.back();
    ready.pop_back();
    const Ear ear{atom, neighbours[atom][0], neighbours[atom][1]};
    bypass(ear.left, atom, ear.right);
    bypass(ear.right, atom, ear.left);
    ears.push_back(ear);
  }
  return ears;
}

}  // namespace

std::vector<int> outer_cycle(const Adjacency& block) {
  const int atom_count = block.atom_count();
  const std::vector<Ear> ears = peel_ears(block);
  if (static_cast<int>(ears.size()) < atom_count - 2) return {};

  std::vector<int> next(atom_count, kNone);
  next[ears.back().left] = ears.back().right;
  next[ears.back().right] = ears.back().left;
  for (auto ear = ears.rbegin(); ear != ears.rend(); ++ear) {
    int left = ear->left;
    int right = ear->right;
    if (next[left] != right) std::swap(left, right);
    if (next[left] != right) return {};
    next[left] = ear->atom;
    next[ear->atom] = right;
  }

  std::vector<int> order{0};
  while (next[order.back()] != 0) order.push_back(next[order.back()]);
  return order;
}

}  // namespace molgraph
