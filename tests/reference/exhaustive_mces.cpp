// Grows a connected common subgraph bond by bond: each bond of A next to it is mapped in every
// possible way, and then left out. A branch is cut only where it cannot lead to anything better.
#include <algorithm>

#include "tests/reference/exhaustive.h"

namespace molgraph::reference {
namespace {

class EdgeSearch {
 public:
  EdgeSearch(const Graph& a, const Graph& b, int most_steps)
      : a_(a),
        b_(b),
        steps_left_(most_steps),
        image_(a.atom_count(), kNone),
        is_taken_(b.atom_count(), false),
        mapped_a_(a.bond_count(), false),
        mapped_b_(b.bond_count(), false),
        possible_(a.bond_count(), true) {}

  std::optional<int> run() {
    for (int atom = 0; atom < a_.graph().atom_count(); ++atom) {
      for (int other = 0; other < b_.graph().atom_count(); ++other) {
        if (!same_element(atom, other)) continue;
        set_image(atom, other);
        grow(1);
        clear_image(atom);
      }
      // Every subgraph with this atom has been seen.
      for (int bond = 0; bond < a_.graph().bond_count(); ++bond) {
        if (bond_a(bond).from == atom || bond_a(bond).to == atom) possible_[bond] = false;
      }
    }
    return steps_left_ >= 0 ? std::optional(best_) : std::nullopt;
  }

 private:
  void grow(int size) {
    if (--steps_left_ < 0 || size + most_left() <= best_) return;
    const int bond = next_bond();
    if (bond == kNone) {
      if (a_.preserves_blocks_and_bridges(mapped_a_) &&
          b_.preserves_blocks_and_bridges(mapped_b_)) {
        best_ = size;
      }
      return;
    }

    const int near = image_[bond_a(bond).from] != kNone ? bond_a(bond).from : bond_a(bond).to;
    const int far = bond_a(bond).other_end(near);
    const bool is_new = image_[far] == kNone;
    for (int other = 0; other < b_.graph().atom_count(); ++other) {
      const int bond_b = b_.bond_between(image_[near], other);
      if (bond_b == kNone || !can_pair(bond, bond_b)) continue;
      if (is_new ? is_taken_[other] || !same_element(far, other) : image_[far] != other) continue;
      if (is_new) set_image(far, other);
      mapped_a_[bond] = mapped_b_[bond_b] = true;
      grow(size + (is_new ? 2 : 1));
      mapped_a_[bond] = mapped_b_[bond_b] = false;
      if (is_new) clear_image(far);
    }
    possible_[bond] = false;
    if (a_.is_bridge(bond) || ring_bonds_can_close()) grow(size);
    possible_[bond] = true;
  }

  // Ring bonds first, so that a ring that cannot close fails early.
  int next_bond() const {
    int bridge = kNone;
    for (int bond = 0; bond < a_.graph().bond_count(); ++bond) {
      if (!is_open(bond) || std::max(image_[bond_a(bond).from], image_[bond_a(bond).to]) == kNone) {
        continue;
      }
      if (!a_.is_bridge(bond)) return bond;
      if (bridge == kNone) bridge = bond;
    }
    return bridge;
  }

  bool ring_bonds_can_close() {
    for (int bond = 0; bond < a_.graph().bond_count(); ++bond) {
      if (!mapped_a_[bond] || a_.is_bridge(bond)) continue;
      possible_[bond] = false;
      const bool closes = a_.connects(possible_, bond_a(bond).from, bond_a(bond).to);
      possible_[bond] = true;
      if (!closes) return false;
    }
    return true;
  }

  // The atoms and bonds of A that the subgraph can still reach.
  int most_left() {
    reached_.assign(image_.begin(), image_.end());
    counted_.assign(a_.graph().bond_count(), 0);
    int most = 0;
    for (int before = kNone; before != most;) {
      before = most;
      for (int bond = 0; bond < a_.graph().bond_count(); ++bond) {
        int& from = reached_[bond_a(bond).from];
        int& to = reached_[bond_a(bond).to];
        if (counted_[bond] != 0 || std::max(from, to) == kNone || !is_open(bond)) continue;
        most += std::min(from, to) == kNone ? 2 : 1;
        counted_[bond] = 1;
        from = to = 0;
      }
    }
    return most;
  }

  bool can_pair(int bond, int bond_b) const {
    return bond_a(bond).type == b_.graph().bonds[bond_b].type &&
           a_.is_bridge(bond) == b_.is_bridge(bond_b);
  }
  bool same_element(int atom, int other) const {
    return a_.graph().atoms[atom].element == b_.graph().atoms[other].element;
  }
  bool is_open(int bond) const { return possible_[bond] && !mapped_a_[bond]; }
  const Bond& bond_a(int bond) const { return a_.graph().bonds[bond]; }
  void set_image(int atom, int other) {
    image_[atom] = other;
    is_taken_[other] = true;
  }
  void clear_image(int atom) {
    is_taken_[image_[atom]] = false;
    image_[atom] = kNone;
  }

  Subgraphs a_;
  Subgraphs b_;
  int steps_left_;
  int best_ = 0;
  std::vector<int> image_;
  std::vector<bool> is_taken_;
  BondSet mapped_a_;
  BondSet mapped_b_;
  BondSet possible_;  // mapped, or not yet left out
  std::vector<int> reached_;
  std::vector<char> counted_;
};

}  // namespace

std::optional<int> exhaustive_mces(const Graph& a, const Graph& b, int most_steps) {
  return EdgeSearch(a, b, most_steps).run();
}

}  // namespace molgraph::reference
