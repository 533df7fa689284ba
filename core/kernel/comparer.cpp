#include "core/comparer.h"

#include <algorithm>

namespace molgraph {

Score Comparer::score(const Molecule& a, const Molecule& b, Weight least) {
  query_side_ = find_repeat(a, b);
  if (query_side_ == Side::kNeither) return matcher_.match(a, b, least);
  return scorer_->score(query_side_ == Side::kFirst ? b : a, least);
}

Overlap Comparer::overlap(const Molecule& a, const Molecule& b, Weight common) {
  if (&scheme_ == &Scheme::standard()) return {common, a.program.size(), b.program.size()};
  const auto own_weight = [&](const Molecule& molecule, Side side) {
    if (side != query_side_) return matcher_.own_weight(molecule);
    if (!query_weight_) query_weight_ = matcher_.own_weight(molecule);
    return *query_weight_;
  };
  // An own weight can fall short only if its search ran out of budget.
  return {common, std::max(own_weight(a, Side::kFirst), common),
          std::max(own_weight(b, Side::kSecond), common)};
}

bool Comparer::is_same(const Molecule& molecule, ByteSpan program, ByteSpan details) const {
  const auto equal = [](ByteSpan x, ByteSpan y) {
    return std::equal(x.begin(), x.end(), y.begin(), y.end());
  };
  return equal(molecule.program.bytes(), program) &&
         (!scheme_.distinctions().any() || equal(molecule.details, details));
}

Comparer::Side Comparer::find_repeat(const Molecule& a, const Molecule& b) {
  if (scorer_) {
    const Molecule& query = scorer_->query();
    if (is_same(b, query.program.bytes(), query.details)) return Side::kSecond;
    if (is_same(a, query.program.bytes(), query.details)) return Side::kFirst;
  }
  for (const Side side : {Side::kSecond, Side::kFirst}) {
    const Molecule& molecule = side == Side::kFirst ? a : b;
    Seen& seen = seen_[side == Side::kFirst ? 0 : 1];
    if (is_same(molecule, seen.program, seen.details)) {
      query_weight_.reset();
      scorer_.emplace(molecule, scheme_, path_);
      return side;
    }
    seen.program.assign(molecule.program.bytes().begin(), molecule.program.bytes().end());
    seen.details.assign(molecule.details.begin(), molecule.details.end());
  }
  return Side::kNeither;
}

}  // namespace molgraph
