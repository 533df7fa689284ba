#include "core/chem/smarts.h"

#include <algorithm>

#include "core/chem/molecule_pair.h"

namespace molgraph::chem {
namespace {

constexpr const char* kAnyBond = "~";

bool is_dative(const std::string& test) {
  return test == "->" || test == "<-";
}

std::string either(const std::string& a, const std::string& b) {
  return a == b ? a : a + ',' + b;
}

std::string atom_test(const RDKit::Atom& atom, const SmartsDetail& detail) {
  std::string test = '#' + std::to_string(atom.getAtomicNum());
  if (detail.aromatic) test += atom.getIsAromatic() ? "&a" : "&A";
  if (detail.ring) {
    test += atom.getOwningMol().getRingInfo()->numAtomRings(atom.getIdx()) > 0 ? "&R" : "&!R";
  }
  if (detail.charge) {
    test += (atom.getFormalCharge() < 0 ? "&" : "&+") + std::to_string(atom.getFormalCharge());
  }
  if (detail.isotope) test += '&' + std::to_string(atom.getIsotope()) + '*';
  return test;
}

// The bond as read from the atom numbered `start`.
std::string bond_test(const RDKit::Bond& bond, int start) {
  switch (bond.getBondType()) {
    case RDKit::Bond::SINGLE:
      return "-";
    case RDKit::Bond::DOUBLE:
      return "=";
    case RDKit::Bond::TRIPLE:
      return "#";
    case RDKit::Bond::QUADRUPLE:
      return "$";
    case RDKit::Bond::AROMATIC:
      return ":";
    case RDKit::Bond::DATIVE:
      return static_cast<int>(bond.getBeginAtomIdx()) == start ? "->" : "<-";
    default:
      return kAnyBond;
  }
}

std::string ring_label(std::size_t number) {
  const std::string digits = std::to_string(number);
  return number < 10 ? digits : number < 100 ? '%' + digits : "%(" + digits + ')';
}

// Writes the shared part depth first. Both walks recurse once an atom, so at most 1,000 deep.
class Writer {
 public:
  Writer(const SharedPart& part, const MoleculePair& pair, const SmartsDetail& detail)
      : part_(part), pair_(pair), detail_(detail), nodes_(part.atoms_a.size()) {
    for (const SharedBond& bond : pair.bonds) {
      nodes_[bond.from].bonds.push_back(&bond);
      nodes_[bond.to].bonds.push_back(&bond);
    }
  }

  std::string write() {
    for (int root = 0; root < static_cast<int>(nodes_.size()); ++root) {
      if (nodes_[root].visited) continue;
      if (root > 0) pattern_ += '.';
      span(root, nullptr);
      write_tree(root);
    }
    return pattern_;
  }

 private:
  using Bonds = std::vector<const SharedBond*>;
  struct Node {
    Bonds bonds;
    Bonds branches;  // to its children in the spanning tree
    Bonds closures;  // outside the spanning tree
    bool visited = false;
  };

  static int other_end(const SharedBond& bond, int atom) { return bond.from + bond.to - atom; }

  void span(int atom, const SharedBond* entry) {
    Node& node = nodes_[atom];
    node.visited = true;
    for (const SharedBond* bond : node.bonds) {
      if (bond == entry) continue;
      const int next = other_end(*bond, atom);
      (nodes_[next].visited ? node.closures : node.branches).push_back(bond);
      if (!nodes_[next].visited) span(next, bond);
    }
  }

  void write_atom(int atom) {
    pattern_ += '[' +
                either(atom_test(*pair_.a->getAtomWithIdx(part_.atoms_a[atom]), detail_),
                       atom_test(*pair_.b->getAtomWithIdx(part_.atoms_b[atom]), detail_)) +
                ']';
  }

  std::string shared_bond_test(const SharedBond& bond, int start) const {
    const std::string a = bond_test(*pair_.a->getBondWithIdx(bond.in_a), part_.atoms_a[start]);
    const std::string b = bond_test(*pair_.b->getBondWithIdx(bond.in_b), part_.atoms_b[start]);
    // RDKit keeps one direction for a whole bond, so a dative bond cannot be an alternative.
    const bool alternatives = !is_dative(a) && !is_dative(b) && a != kAnyBond && b != kAnyBond;
    return a == b || alternatives ? either(a, b) : kAnyBond;
  }

  void write_closures(int atom) {
    std::vector<std::size_t> closed;
    for (const SharedBond* bond : nodes_[atom].closures) {
      std::size_t slot = std::ranges::find(open_, bond) - open_.begin();
      if (slot < open_.size()) {
        closed.push_back(slot);
      } else {
        slot = std::ranges::find(open_, nullptr) - open_.begin();
        open_.resize(std::max(open_.size(), slot + 1));
        open_[slot] = bond;
        // RDKit matches no dative bond that closes a ring in the pattern.
        const std::string test = shared_bond_test(*bond, atom);
        pattern_ += is_dative(test) ? kAnyBond : test;
      }
      pattern_ += ring_label(slot + 1);
    }
    for (const std::size_t slot : closed) open_[slot] = nullptr;
  }

  void write_tree(int atom) {
    write_atom(atom);
    write_closures(atom);
    const Bonds& branches = nodes_[atom].branches;
    for (const SharedBond* bond : branches) {
      if (bond != branches.back()) pattern_ += '(';
      pattern_ += shared_bond_test(*bond, atom);
      write_tree(other_end(*bond, atom));
      if (bond != branches.back()) pattern_ += ')';
    }
  }

  const SharedPart& part_;
  const MoleculePair& pair_;
  const SmartsDetail& detail_;
  std::vector<Node> nodes_;
  Bonds open_;  // by ring-closure number, less one; nullptr where the number is free
  std::string pattern_;
};

}  // namespace

std::string shared_smarts(const SharedPart& part, const SmartsDetail& detail) {
  const SmilesText a = check_smiles(part.text_a);
  const SmilesText b = check_smiles(part.text_b);
  return run_rdkit(a.is_routine() && b.is_routine(), [&] {
    const MoleculePair pair = parse_pair(a, b, part);
    return Writer(part, pair, detail).write();
  });
}

}  // namespace molgraph::chem
