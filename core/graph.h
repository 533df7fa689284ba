// The labelled graph of a molecule's heavy atoms.
#pragma once

#include <cstdint>
#include <vector>

namespace molgraph {

// The values are stored on disk. They equal RDKit's Bond::BondType.
enum class BondType : std::uint8_t {
  kUnspecified = 0,
  kSingle = 1,
  kDouble = 2,
  kTriple = 3,
  kQuadruple = 4,
  kAromatic = 12,
  kDative = 17,
  kZero = 21,
};

inline constexpr int kBondTypeCount = 32;
inline constexpr int kElementCount = 128;

struct Atom {
  std::uint8_t element = 6;  // atomic number; 0 for the wildcard `*`
  std::int8_t charge = 0;
  bool aromatic = false;
  std::uint16_t isotope = 0;
  std::uint16_t number = 0;  // what users call the atom: its index in RDKit's molecule
  bool in_ring = false;      // set by decompose()

  bool operator==(const Atom&) const = default;
};

struct Bond {
  int from = 0;  // indices into Graph::atoms
  int to = 0;
  BondType type = BondType::kSingle;

  int other_end(int atom) const { return from + to - atom; }
  bool operator==(const Bond&) const = default;
};

// Simple and undirected; it may be empty or have several components.
struct Graph {
  std::vector<Atom> atoms;
  std::vector<Bond> bonds;

  int atom_count() const { return static_cast<int>(atoms.size()); }
  int bond_count() const { return static_cast<int>(bonds.size()); }
};

}  // namespace molgraph
