#include "core/chem/molecule_pair.h"

#include "core/error.h"

namespace molgraph::chem {
namespace {

constexpr int kNotShared = -1;

// For each atom of `molecule`, its index in `atoms`.
std::vector<int> places_of(const std::vector<int>& atoms, const RDKit::ROMol& molecule) {
  std::vector<int> places(molecule.getNumAtoms(), kNotShared);
  int place = 0;
  for (const int atom : atoms) {
    if (static_cast<std::size_t>(atom) >= places.size() || places[atom] != kNotShared) {
      throw Error(ErrorKind::kBadParameter,
                  "atom " + std::to_string(atom) + " is not in the molecule, or is mapped twice");
    }
    places[atom] = place++;
  }
  return places;
}

}  // namespace

MoleculePair parse_pair(const SmilesText& a, const SmilesText& b, const SharedPart& part) {
  if (part.atoms_a.size() != part.atoms_b.size()) {
    throw Error(ErrorKind::kBadParameter, "the two sides of the mapping differ in length");
  }
  MoleculePair pair{parse_molecule(a), parse_molecule(b), {}};
  const std::vector<int> places = places_of(part.atoms_a, *pair.a);
  places_of(part.atoms_b, *pair.b);  // for its checks
  for (const RDKit::Bond* bond : pair.a->bonds()) {
    const int from = places[bond->getBeginAtomIdx()];
    const int to = places[bond->getEndAtomIdx()];
    if (from == kNotShared || to == kNotShared) continue;
    const RDKit::Bond* image = pair.b->getBondBetweenAtoms(part.atoms_b[from], part.atoms_b[to]);
    if (image != nullptr) pair.bonds.push_back({from, to, bond->getIdx(), image->getIdx()});
  }
  return pair;
}

}  // namespace molgraph::chem
