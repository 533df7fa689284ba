// A weight function given by labels, so that it applies to any pair of molecules.
#pragma once

#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "core/graph.h"
#include "core/weights.h"

namespace molgraph {

// The weights of pairs of atoms, by atomic number, or of bonds, by BondType. No value forbids a
// pair.
struct WeightRule {
  std::optional<double> same = 1.0;
  std::optional<double> different;
  std::map<std::pair<int, int>, std::optional<double>> pairs;  // either order stands for both
};

// Atoms that differ in one of these are `different`, whatever their elements.
struct Distinctions {
  bool charge = false;
  bool isotope = false;
  bool aromatic = false;
  bool ring = false;

  bool any() const { return charge || isotope || aromatic || ring; }
};

struct SchemeDefinition {
  WeightRule atom;
  WeightRule bond;
  Distinctions distinguish;
  bool biconnected = false;
};

inline constexpr double kSmallestWeight = 1e-9;  // other than 0
inline constexpr double kLargestWeight = 1e9;

// Weights are kept as whole multiples of one unit, to 14 digits of the largest. So 0.5 and 1 become
// 1 and 2, and run on the kernel.
class Scheme {
 public:
  // Throws Error (kBadParameter).
  explicit Scheme(const SchemeDefinition& definition);

  // Equal elements and equal bond types, each weighing 1.
  static const Scheme& standard();

  Weight atom_weight(const Atom& a, const Atom& b) const {
    return traits(a) == traits(b) ? atoms_.weight(a.element, b.element) : atoms_.different;
  }
  Weight bond_weight(BondType a, BondType b) const {
    return bonds_.weight(static_cast<int>(a), static_cast<int>(b));
  }
  void weigh(const Graph& a, const Graph& b, PairWeights& weights) const;

  // The distinguished properties of an atom, as one number.
  std::uint32_t traits(const Atom& atom) const {
    return (static_cast<std::uint8_t>(atom.charge) | std::uint32_t{atom.isotope} << 8 |
            static_cast<std::uint32_t>(atom.aromatic) << 24 |
            static_cast<std::uint32_t>(atom.in_ring) << 25) &
           trait_mask_;
  }

  const Distinctions& distinctions() const { return distinctions_; }
  bool is_biconnected() const { return biconnected_; }
  bool has_pair_with(int element) const { return atoms_.in_pair[element] != 0; }
  Weight different_atom_weight() const { return atoms_.different; }
  Weight largest_weight() const { return largest_; }

  // The weight of an element with itself.
  Weight own_atom_weight(int element) const { return atoms_.weight(element, element); }
  // The weight that every bond has with itself, if they all have the same.
  std::optional<Weight> uniform_bond_weight() const { return uniform_bond_weight_; }

  // Whether no pair outweighs either of its two labels with itself. Only then is a molecule's best
  // match itself, and a similarity at most 1.
  bool is_normalised() const { return normalised_; }

  double to_real(Weight weight) const { return static_cast<double>(weight * unit_) / divisor_; }

 private:
  struct Table {
    int labels;
    Weight same;
    Weight different;
    std::vector<Weight> pairs;  // all of them, or empty
    std::vector<char> in_pair;

    Weight weight(int a, int b) const {
      if (!pairs.empty()) return pairs[a * labels + b];
      return a == b ? same : different;
    }
    bool is_normalised(bool same_label_may_differ) const;
  };

  void choose_unit(const SchemeDefinition& definition);
  Weight to_units(std::optional<double> weight) const;
  Table tabulate(const WeightRule& rule, int labels) const;

  Distinctions distinctions_;
  bool biconnected_;
  std::uint32_t trait_mask_ = 0;
  Weight unit_ = 1;  // a weight of 1 here is unit_ / divisor_ for the user
  double divisor_ = 1;
  Weight largest_ = 0;
  Table atoms_;
  Table bonds_;
  std::optional<Weight> uniform_bond_weight_;
  bool normalised_ = true;
};

// Reads the JSON form that docs/schemes.md describes. Throws Error (kBadParameter, kLimit).
Scheme parse_scheme(std::string_view json);

}  // namespace molgraph
