#include "core/matcher.h"

#include <algorithm>

#include "core/solver/own_weight.h"

namespace molgraph {
namespace {

// Orders molecules by everything that a weight can depend on, and so not by their atom numbers.
std::strong_ordering compare(const Program& a, const BlockTree& tree_a, const Program& b,
                             const BlockTree& tree_b, const Scheme& scheme) {
  const auto order = std::lexicographical_compare_three_way(a.bytes().begin(), a.bytes().end(),
                                                            b.bytes().begin(), b.bytes().end());
  if (std::is_neq(order)) return order;
  return std::lexicographical_compare_three_way(
      tree_a.graph.atoms.begin(), tree_a.graph.atoms.end(), tree_b.graph.atoms.begin(),
      tree_b.graph.atoms.end(),
      [&](const Atom& x, const Atom& y) { return scheme.traits(x) <=> scheme.traits(y); });
}

}  // namespace

void Matcher::load(const Molecule& a, const Molecule& b) {
  enumerator_.reset();
  listed_any_ = false;
  a.decode(first_);
  b.decode(second_);
  const std::strong_ordering order = compare(a.program, first_, b.program, second_, scheme_);
  swapped_ = std::is_gt(order);
  if (swapped_) std::swap(first_, second_);
  scheme_.weigh(first_.graph, second_.graph, weights_);

  identical_part_ = std::is_eq(order) ? heaviest_part() : Part{};
}

Score Matcher::match(const Molecule& a, const Molecule& b, Weight least) {
  load(a, b);
  score_ =
      identical_part_.weight != kForbidden ? Score{identical_part_.weight, true} : solve(least);
  return score_;
}

Score Matcher::bound(const Molecule& a, const Molecule& b) {
  load(a, b);
  return solve_bound();
}

// A pruned search may finish where a full one runs out of budget. So it only ever rules a pair out,
// and any score that counts comes from the full one.
Score Matcher::solve(Weight least) {
  if (least > 0) {
    const Score bound = solve_bound();
    if (bound.exact) return bound;
    if (bound.weight < least) return {0, true};
    Problem pruned = problem();
    pruned.least = least;
    const Score score = solver_.solve(pruned);
    if (score.exact && score.weight < least) return {0, true};
  }
  return solver_.solve(problem());
}

Score Matcher::solve_bound() {
  Problem relaxed = problem();
  relaxed.bound_only = true;
  return solver_.solve(relaxed);
}

Weight Matcher::own_weight(const Molecule& molecule) {
  const std::optional<Weight> weight = own_weight_in_place(molecule.program, scheme_, scratch_);
  return weight ? *weight : match(molecule, molecule).weight;
}

// The component, or in a biconnected scheme the block, that weighs most against itself. Nothing can
// beat that, unless the scheme is not normalised or forbids a label to meet itself: then
// kForbidden.
Matcher::Part Matcher::heaviest_part() const {
  const BlockTree& tree = first_;
  if (!scheme_.is_normalised()) return {};
  Part best{0, {}};
  Part part{0, {}};
  bool allowed = true;
  const auto add = [&](Weight weight) {
    allowed &= weight != kForbidden;
    part.weight += weight;
  };
  const auto add_atom = [&](int atom) {
    add(scheme_.own_atom_weight(tree.graph.atoms[atom].element));
  };
  for (int index = 0; index < tree.piece_count(); ++index) {
    const Piece& piece = tree.pieces[index];
    if (scheme_.is_biconnected()) {
      part = {0, {index, index}};
      if (!piece.is_block()) continue;
      add_atom(piece.parent);
    }
    for (int atom = piece.atoms.begin; atom < piece.atoms.end; ++atom) add_atom(atom);
    for (int bond = piece.bonds.begin; bond < piece.bonds.end; ++bond) {
      add(scheme_.bond_weight(tree.graph.bonds[bond].type, tree.graph.bonds[bond].type));
    }
    part.pieces.end = index + 1;
    if (!scheme_.is_biconnected() && piece.kind != PieceKind::kRoot) continue;
    if (part.weight > best.weight || best.pieces.size() == 0) best = part;
    part = {0, {index + 1, index + 1}};
  }
  return allowed ? best : Part{};
}

Substructure Matcher::substructure() {
  if (identical_part_.weight == kForbidden) return describe(solver_.mapping());
  Mapping identity;
  for (int index = identical_part_.pieces.begin; index < identical_part_.pieces.end; ++index) {
    const Piece& piece = first_.pieces[index];
    for (int atom = piece.atoms.begin; atom < piece.atoms.end; ++atom) {
      identity.push_back({atom, atom});
    }
    if (scheme_.is_biconnected()) identity.push_back({piece.parent, piece.parent});
  }
  return describe(std::move(identity));
}

// Where the maximum is not known, or the enumerator runs out of budget before its first mapping,
// the one substructure that is known stands for them all.
bool Matcher::next_substructure(Substructure& result) {
  if (score_.exact && !enumerator_) {
    enumerator_ = std::make_unique<MappingEnumerator>(problem(), score_.weight);
  }
  Mapping mapping;
  if (enumerator_ && enumerator_->next(mapping)) {
    result = describe(std::move(mapping));
  } else if (!listed_any_ && !listed_all()) {
    result = substructure();
  } else {
    return false;
  }
  listed_any_ = true;
  return true;
}

Substructure Matcher::describe(Mapping mapping) const {
  const Graph& a = swapped_ ? second_.graph : first_.graph;
  const Graph& b = swapped_ ? first_.graph : second_.graph;
  for (AtomPair& pair : mapping) {
    if (swapped_) std::swap(pair.a, pair.b);
  }
  std::sort(mapping.begin(), mapping.end(), [&](const AtomPair& x, const AtomPair& y) {
    return a.atoms[x.a].number < a.atoms[y.a].number;
  });

  Substructure result;
  for (auto* list : {&result.atoms_a, &result.atoms_b, &result.elements_a}) {
    list->reserve(mapping.size());
  }
  std::vector<char> is_mapped(a.atoms.size(), 0);
  for (const AtomPair& pair : mapping) {
    result.atoms_a.push_back(a.atoms[pair.a].number);
    result.atoms_b.push_back(b.atoms[pair.b].number);
    result.elements_a.push_back(a.atoms[pair.a].element);
    is_mapped[pair.a] = 1;
  }
  for (const Bond& bond : a.bonds) result.bonds += is_mapped[bond.from] & is_mapped[bond.to];
  return result;
}

}  // namespace molgraph
