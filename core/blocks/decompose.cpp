// Roots the blocks and bridges of each component and lays them out as a BlockTree.
#include <algorithm>

#include "core/block_tree.h"
#include "core/blocks/biconnected.h"
#include "core/blocks/induced_cycles.h"
#include "core/blocks/outer_cycle.h"

namespace molgraph {
namespace {

// A block or bridge as a small graph of its own.
struct Part {
  std::vector<int> atoms;   // of the input graph
  std::vector<Bond> bonds;  // between positions in `atoms`
  Adjacency adjacency;      // of a block
  std::vector<int> outer;   // of an outerplanar block

  PieceKind kind() const {
    if (bonds.size() == 1) return PieceKind::kBridge;
    return outer.empty() ? PieceKind::kSearched : PieceKind::kOuterplanar;
  }
  int position(int atom) const {
    return static_cast<int>(std::find(atoms.begin(), atoms.end(), atom) - atoms.begin());
  }
};

class Decomposer {
 public:
  explicit Decomposer(const Graph& graph)
      : graph_(graph),
        parts_at_(graph.atom_count()),
        new_index_(graph.atom_count(), kNone),
        // Keeps the program of any molecule within the size limits on one index page.
        listed_steps_left_(std::clamp(1000 - graph.atom_count(), 0, 600)) {}

  BlockTree run() {
    const BiconnectedParts found = find_biconnected_parts(graph_);
    std::vector<int> position(graph_.atom_count());
    parts_.reserve(found.bonds.size());
    for (const std::vector<int>& bonds : found.bonds) add_part(bonds, position);
    for (const int root : choose_roots(found.component)) add_component(root);

    // Until here the tree has named atoms as the input does.
    for (Bond& bond : tree_.graph.bonds) {
      bond = {new_index_[bond.from], new_index_[bond.to], bond.type};
    }
    for (Step& step : tree_.steps) step.atom = new_index_[step.atom];
    for (Piece& piece : tree_.pieces) {
      if (piece.parent != kNone) piece.parent = new_index_[piece.parent];
    }
    tree_.link();
    return std::move(tree_);
  }

 private:
  void add_part(const std::vector<int>& bonds, std::vector<int>& position) {
    const int index = static_cast<int>(parts_.size());
    Part& part = parts_.emplace_back();
    for (const int bond_index : bonds) {
      const Bond& bond = graph_.bonds[bond_index];
      for (const int atom : {bond.from, bond.to}) {
        if (!parts_at_[atom].empty() && parts_at_[atom].back() == index) continue;
        parts_at_[atom].push_back(index);
        position[atom] = static_cast<int>(part.atoms.size());
        part.atoms.push_back(atom);
      }
      part.bonds.push_back({position[bond.from], position[bond.to], bond.type});
    }
    if (bonds.size() == 1) return;
    part.adjacency.assign(static_cast<int>(part.atoms.size()), part.bonds);
    part.outer = outer_cycle(part.adjacency);
  }

  // A search prunes best where nothing lies above its block, so the largest searched block gets the
  // root. An atom with few pieces keeps the root's matching small.
  std::vector<int> choose_roots(const std::vector<int>& component) const {
    const auto merit = [&](int atom) {
      std::size_t searched = 0;
      for (const int index : parts_at_[atom]) {
        if (parts_[index].kind() != PieceKind::kSearched) continue;
        searched = std::max(searched, parts_[index].atoms.size());
      }
      return std::pair(searched, -static_cast<int>(parts_at_[atom].size()));
    };
    std::vector<int> roots(graph_.atom_count(), kNone);
    for (int atom = 0; atom < graph_.atom_count(); ++atom) {
      int& root = roots[component[atom]];
      if (root == kNone || merit(atom) > merit(root)) root = atom;
    }
    std::erase(roots, kNone);
    return roots;
  }

  void add_component(int root) {
    // A pre-order, read backwards, is a post-order.
    std::vector<std::pair<int, int>> order;  // part, parent atom
    std::vector<std::pair<int, int>> pending;
    for (const int part : parts_at_[root]) pending.emplace_back(part, root);
    while (!pending.empty()) {
      const auto [part, parent] = pending.back();
      pending.pop_back();
      order.emplace_back(part, parent);
      for (const int atom : parts_[part].atoms) {
        if (atom == parent) continue;
        for (const int child : parts_at_[atom]) {
          if (child != part) pending.emplace_back(child, atom);
        }
      }
    }
    for (auto entry = order.rbegin(); entry != order.rend(); ++entry) {
      add_piece(parts_[entry->first], entry->second);
    }
    Piece piece = open_piece(PieceKind::kRoot, kNone);
    add_atom(root);
    close_piece(piece);
  }

  void add_piece(const Part& part, int parent) {
    Piece piece = open_piece(part.kind(), parent);
    for (const Bond& bond : part.bonds) {
      tree_.graph.bonds.push_back({part.atoms[bond.from], part.atoms[bond.to], bond.type});
    }
    if (piece.kind == PieceKind::kOuterplanar) {
      add_faces(part, piece);
    } else {
      for (const int atom : part.atoms) {
        if (atom != parent) add_atom(atom);
      }
      if (piece.kind == PieceKind::kSearched) add_short_cycles(part, piece);
    }
    close_piece(piece);
  }

  // Number the outer cycle from the parent atom. A face then spans an interval of it, and steps
  // from each of its atoms to the furthest neighbour in the interval; a step that skips atoms has a
  // child.
  void add_faces(const Part& part, const Piece& piece) {
    std::vector<int> outer = part.outer;
    std::rotate(outer.begin(), std::find(outer.begin(), outer.end(), part.position(piece.parent)),
                outer.end());
    const int count = static_cast<int>(outer.size());
    std::vector<int> rank(count);
    for (int index = 0; index < count; ++index) rank[outer[index]] = index;

    std::vector<std::vector<int>> faces;
    std::vector<std::pair<int, int>> pending{{0, count - 1}};
    while (!pending.empty()) {
      const auto [first, last] = pending.back();
      pending.pop_back();
      std::vector<int>& face = faces.emplace_back(1, outer[first]);
      const auto earlier = static_cast<std::ptrdiff_t>(pending.size());
      for (int current = first; current != last;) {
        const int limit = current == first ? last - 1 : last;
        int next = current;
        for (const Neighbour& neighbour : part.adjacency[outer[current]]) {
          if (rank[neighbour.atom] <= limit) next = std::max(next, rank[neighbour.atom]);
        }
        if (next > current + 1) pending.emplace_back(current, next);
        face.push_back(outer[next]);
        current = next;
      }
      // The first child must be listed last, where a reader of the program finds it on its stack.
      std::reverse(pending.begin() + earlier, pending.end());
    }

    std::vector<int> step_of_bond(part.bonds.size(), kNone);
    const int first_step = static_cast<int>(tree_.steps.size());
    for (auto face = faces.rbegin(); face != faces.rend(); ++face) {
      for (std::size_t index = 1; index + 1 < face->size(); ++index) {
        add_atom(part.atoms[(*face)[index]]);
      }
      add_cycle(part, piece, *face);
    }
    add_atom(part.atoms[outer.back()]);
    for (int step = first_step; step < static_cast<int>(tree_.steps.size()); ++step) {
      int& earlier = step_of_bond[tree_.steps[step].bond - piece.bonds.begin];
      if (earlier != kNone) {
        tree_.steps[step].twin = earlier;
        tree_.steps[earlier].twin = step;
      }
      earlier = step;
    }
  }

  void add_short_cycles(const Part& part, Piece& piece) {
    CycleList list = list_induced_cycles(part.adjacency, listed_steps_left_);
    piece.unlisted_lengths = list.unlisted_lengths;
    const int parent = part.position(piece.parent);
    for (std::vector<int>& cycle : list.cycles) {
      std::rotate(cycle.begin(), std::find(cycle.begin(), cycle.end(), parent), cycle.end());
      add_cycle(part, piece, cycle);
      listed_steps_left_ -= static_cast<int>(cycle.size());
    }
  }

  void add_cycle(const Part& part, const Piece& piece, const std::vector<int>& positions) {
    const int length = static_cast<int>(positions.size());
    const int first_step = static_cast<int>(tree_.steps.size());
    for (int index = 0; index < length; ++index) {
      const int bond =
          part.adjacency.bond_between(positions[index], positions[(index + 1) % length]);
      tree_.steps.push_back(
          {part.atoms[positions[index]], piece.bonds.begin + bond, cycle_count(), kNone});
    }
    tree_.cycles.push_back({tree_.piece_count(), {first_step, first_step + length}});
  }

  void add_atom(int atom) {
    new_index_[atom] = tree_.graph.atom_count();
    tree_.graph.atoms.emplace_back(graph_.atoms[atom]).in_ring =
        std::any_of(parts_at_[atom].begin(), parts_at_[atom].end(),
                    [&](int part) { return parts_[part].kind() != PieceKind::kBridge; });
  }

  Piece open_piece(PieceKind kind, int parent) const {
    Piece piece;
    piece.kind = kind;
    piece.parent = parent;
    piece.atoms.begin = tree_.graph.atom_count();
    piece.bonds.begin = tree_.graph.bond_count();
    piece.cycles.begin = cycle_count();
    return piece;
  }

  void close_piece(Piece& piece) {
    piece.atoms.end = tree_.graph.atom_count();
    piece.bonds.end = tree_.graph.bond_count();
    piece.cycles.end = cycle_count();
    tree_.pieces.push_back(piece);
  }

  int cycle_count() const { return static_cast<int>(tree_.cycles.size()); }

  const Graph& graph_;
  std::vector<Part> parts_;
  std::vector<std::vector<int>> parts_at_;  // by atom
  std::vector<int> new_index_;              // by atom
  int listed_steps_left_;
  BlockTree tree_;
};

}  // namespace

BlockTree decompose(const Graph& graph) {
  return Decomposer(graph).run();
}

}  // namespace molgraph
