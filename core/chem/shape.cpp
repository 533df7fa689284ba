#include "core/chem/shape.h"

#include <string>

#include "core/chem/read.h"
#include "core/error.h"

namespace molgraph::chem {
namespace {

constexpr int kSmallAtoms = 200;
constexpr int kSmallRings = 12;
constexpr int kSmallWildcards = 6;  // kekulisation may try every subset of them

[[noreturn]] void refuse(int limit, const char* what) {
  throw Error(ErrorKind::kLimit,
              "the structure has more than " + std::to_string(limit) + " " + what);
}

[[noreturn]] void refuse_atoms() {
  refuse(kMaxAtoms, "atoms, explicit hydrogens included");
}
[[noreturn]] void refuse_rings() {
  refuse(kMaxRings, "independent rings");
}

}  // namespace

int Shape::add_atom(AtomKind kind) {
  if (kind != AtomKind::kHydrogen && ++heavy_atoms_ > kMaxHeavyAtoms) {
    refuse(kMaxHeavyAtoms, "heavy atoms");
  }
  if (kind == AtomKind::kWildcard) ++wildcards_;
  const int atom = atoms();
  if (atom == kMaxAtoms) refuse_atoms();
  leader_.push_back(atom);
  return atom;
}

void Shape::add_bond(int from, int to) {
  from = find_leader(from);
  to = find_leader(to);
  if (from == to && ++rings_ > kMaxRings) refuse_rings();
  leader_[to] = from;
}

bool Shape::is_small() const {
  return atoms() <= kSmallAtoms && rings_ <= kSmallRings && wildcards_ <= kSmallWildcards;
}

int Shape::find_leader(int atom) {
  while (leader_[atom] != atom) {
    leader_[atom] = leader_[leader_[atom]];
    atom = leader_[atom];
  }
  return atom;
}

void check_text_size(std::string_view text) {
  if (text.size() > kMaxTextBytes) {
    throw Error(ErrorKind::kLimit,
                "the text is longer than " + std::to_string(kMaxTextBytes) + " bytes");
  }
}

void check_declared_counts(long atoms, long bonds) {
  if (atoms > kMaxAtoms) refuse_atoms();
  if (bonds >= atoms + kMaxRings) refuse_rings();
}

}  // namespace molgraph::chem
