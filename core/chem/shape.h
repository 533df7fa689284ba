// How large a structure is, counted before RDKit perceives anything, and the limits on that.
#pragma once

#include <string_view>
#include <vector>

namespace molgraph::chem {

enum class AtomKind { kHydrogen, kWildcard, kOther };

inline AtomKind kind_of_element(long element) {
  return element == 0 ? AtomKind::kWildcard : element == 1 ? AtomKind::kHydrogen : AtomKind::kOther;
}

// Grows atom by atom, and throws Error (kLimit) as soon as it passes a limit.
class Shape {
 public:
  // Returns the atom's index.
  int add_atom(AtomKind kind);
  void add_bond(int from, int to);

  int atoms() const { return static_cast<int>(leader_.size()); }

  // Whether every RDKit step is over in a moment for any structure of this size.
  bool is_small() const;

 private:
  int find_leader(int atom);

  std::vector<int> leader_;  // union-find over the connected components
  int heavy_atoms_ = 0;
  int wildcards_ = 0;
  int rings_ = 0;
};

// Throws Error (kLimit) if it is too long.
void check_text_size(std::string_view text);

// Throws Error (kLimit) if no structure within the limits has that many atoms or bonds.
void check_declared_counts(long atoms, long bonds);

}  // namespace molgraph::chem
