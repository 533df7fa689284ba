#include "core/scheme.h"

#include <cmath>
#include <numeric>
#include <sstream>

#include "core/error.h"

namespace molgraph {
namespace {

// Thousands of weights this large still add up within a Weight.
constexpr double kMostUnits = 1e14;

[[noreturn]] void refuse(double weight, const char* reason) {
  std::ostringstream message;
  message << "scheme weight " << weight << ' ' << reason;
  throw Error(ErrorKind::kBadParameter, message.str());
}

std::vector<double> positive_weights(const SchemeDefinition& definition) {
  std::vector<double> weights;
  const auto add = [&](std::optional<double> weight) {
    if (!weight || *weight == 0) return;
    if (*weight < 0) refuse(*weight, "is negative");
    if (!(*weight >= kSmallestWeight && *weight <= kLargestWeight)) {
      refuse(*weight, "is out of range: it must be 0, or from 1e-9 to 1e9");
    }
    weights.push_back(*weight);
  };
  for (const WeightRule* rule : {&definition.atom, &definition.bond}) {
    add(rule->same);
    add(rule->different);
    for (const auto& [labels, weight] : rule->pairs) add(weight);
  }
  return weights;
}

}  // namespace

Scheme::Scheme(const SchemeDefinition& definition)
    : distinctions_(definition.distinguish), biconnected_(definition.biconnected) {
  trait_mask_ = (distinctions_.charge ? 0xffU : 0) | (distinctions_.isotope ? 0xffff00U : 0) |
                (distinctions_.aromatic ? 1U << 24 : 0) | (distinctions_.ring ? 1U << 25 : 0);
  choose_unit(definition);
  atoms_ = tabulate(definition.atom, kElementCount);
  bonds_ = tabulate(definition.bond, kBondTypeCount);
  normalised_ = atoms_.is_normalised(distinctions_.any()) && bonds_.is_normalised(false);
  uniform_bond_weight_ = bonds_.weight(0, 0);
  for (int type = 1; type < kBondTypeCount; ++type) {
    if (bonds_.weight(type, type) != bonds_.weight(0, 0)) uniform_bond_weight_.reset();
  }
}

const Scheme& Scheme::standard() {
  static const Scheme scheme{SchemeDefinition{}};
  return scheme;
}

void Scheme::choose_unit(const SchemeDefinition& definition) {
  const std::vector<double> weights = positive_weights(definition);
  if (weights.empty()) return;
  const double largest = *std::max_element(weights.begin(), weights.end());
  while (largest * divisor_ * 10 < kMostUnits) divisor_ *= 10;
  unit_ = 0;
  for (const double weight : weights) {
    const Weight units = std::llround(weight * divisor_);
    if (units == 0) refuse(weight, "is too small beside the largest one");
    unit_ = std::gcd(unit_, units);
  }
  for (; unit_ % 10 == 0 && divisor_ > 1; unit_ /= 10) divisor_ /= 10;
  largest_ = to_units(largest);
}

Weight Scheme::to_units(std::optional<double> weight) const {
  return weight ? std::llround(*weight * divisor_ / static_cast<double>(unit_)) : kForbidden;
}

Scheme::Table Scheme::tabulate(const WeightRule& rule, int labels) const {
  Table table{labels, to_units(rule.same), to_units(rule.different), {}, std::vector<char>(labels)};
  if (rule.pairs.empty()) return table;
  table.pairs.assign(static_cast<std::size_t>(labels) * labels, table.different);
  for (int label = 0; label < labels; ++label) table.pairs[label * labels + label] = table.same;
  for (const auto& [pair, weight] : rule.pairs) {
    const auto [a, b] = pair;
    if (std::min(a, b) < 0 || std::max(a, b) >= labels) {
      throw Error(ErrorKind::kBadParameter, "scheme has a pair of unknown labels");
    }
    table.pairs[a * labels + b] = table.pairs[b * labels + a] = to_units(weight);
    table.in_pair[a] = table.in_pair[b] = 1;
  }
  return table;
}

bool Scheme::Table::is_normalised(bool same_label_may_differ) const {
  if (pairs.empty()) return different <= same;
  for (int a = 0; a < labels; ++a) {
    if (same_label_may_differ && different > weight(a, a)) return false;
    for (int b = 0; b < labels; ++b) {
      if (weight(a, b) > weight(a, a)) return false;
    }
  }
  return true;
}

void Scheme::weigh(const Graph& a, const Graph& b, PairWeights& weights) const {
  weights.atoms.assign(
      a.atom_count(), b.atom_count(),
      [&](int row) { return std::uint64_t{traits(a.atoms[row])} << 8 | a.atoms[row].element; },
      [&](int row, int column) { return atom_weight(a.atoms[row], b.atoms[column]); });
  weights.bonds.assign(
      a.bond_count(), b.bond_count(),
      [&](int row) { return static_cast<std::uint64_t>(a.bonds[row].type); },
      [&](int row, int column) { return bond_weight(a.bonds[row].type, b.bonds[column].type); });
}

}  // namespace molgraph
