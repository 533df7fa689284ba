#include "core/kernel/label_classes.h"

#include <algorithm>

#include "core/interrupt.h"

namespace molgraph::kernel {
namespace {

int find_or_add(std::vector<std::vector<Weight>>& classes, const std::vector<Weight>& weights) {
  const auto index = std::find(classes.begin(), classes.end(), weights) - classes.begin();
  if (index == std::ssize(classes)) classes.push_back(weights);
  return static_cast<int>(index);
}

}  // namespace

LabelClasses::LabelClasses(const Graph& query, const Scheme& scheme) : scheme_(scheme) {
  std::vector<Weight> weights(query.atoms.size(), scheme.different_atom_weight());
  atom_weights_.push_back(weights);
  std::array<bool, kElementCount> in_query{};
  for (const Atom& atom : query.atoms) in_query[atom.element] = true;

  for (Atom example : query.atoms) {
    const std::uint32_t traits = scheme.traits(example);
    const auto is_same = [&](const TraitGroup& group) { return group.traits == traits; };
    if (std::any_of(groups_.begin(), groups_.end(), is_same)) continue;
    TraitGroup& group = groups_.emplace_back(TraitGroup{traits, {}});
    for (int element = 0; element < kElementCount; ++element) {
      if (!in_query[element] && !scheme.has_pair_with(element)) continue;
      poll_interrupt();
      example.element = static_cast<std::uint8_t>(element);
      std::transform(query.atoms.begin(), query.atoms.end(), weights.begin(),
                     [&](const Atom& atom) { return scheme.atom_weight(example, atom); });
      group.class_of_element[element] = find_or_add(atom_weights_, weights);
    }
  }

  weights.resize(query.bonds.size());
  for (int type = 0; type < kBondTypeCount; ++type) {
    std::transform(query.bonds.begin(), query.bonds.end(), weights.begin(), [&](const Bond& bond) {
      return scheme.bond_weight(static_cast<BondType>(type), bond.type);
    });
    class_of_bond_type_[type] = find_or_add(bond_weights_, weights);
  }
}

}  // namespace molgraph::kernel
