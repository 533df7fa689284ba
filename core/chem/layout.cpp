#include "core/chem/layout.h"

#include <GraphMol/Depictor/RDDepictor.h>
#include <GraphMol/MolOps.h>

#include <algorithm>
#include <cmath>
#include <complex>

namespace molgraph::chem {
namespace {

using RDGeom::Point2D;

constexpr std::size_t kMacrocycleAtoms = 9;
constexpr unsigned kMostRefinedRings = 20;

Positions depict(const RDKit::ROMol& molecule, const RDGeom::INT_POINT2D_MAP* fixed,
                 bool coordgen) {
  RDKit::ROMol copy(molecule);
  RDDepict::preferCoordGen = coordgen;
  RDDepict::compute2DCoords(copy, fixed, /*canonOrient=*/fixed == nullptr);
  if (coordgen) RDDepict::normalizeDepiction(copy);
  if (fixed == nullptr) RDDepict::straightenDepiction(copy, -1, /*minimizeRotation=*/true);
  Positions positions;
  for (const RDGeom::Point3D& point : copy.getConformer().getPositions()) {
    positions.emplace_back(point.x, point.y);
  }
  return positions;
}

bool is_misdrawn(const RDKit::Bond& bond, const Positions& positions) {
  using RDKit::Bond;
  if (bond.getStereo() <= Bond::STEREOANY || bond.getStereoAtoms().size() != 2) return false;
  const Point2D& start = positions[bond.getBeginAtomIdx()];
  const Point2D axis = positions[bond.getEndAtomIdx()] - start;
  const auto is_left = [&](int atom) {
    const Point2D arm = positions[atom] - start;
    return axis.x * arm.y > axis.y * arm.x;
  };
  const bool cis = bond.getStereo() == Bond::STEREOZ || bond.getStereo() == Bond::STEREOCIS;
  return cis != (is_left(bond.getStereoAtoms()[0]) == is_left(bond.getStereoAtoms()[1]));
}

// Counts atoms that collide and bonds out of length. A false double bond outweighs many of those.
int count_flaws(const RDKit::ROMol& molecule, const Positions& positions) {
  constexpr int kFalsehood = 100;
  std::vector<int> fragment_of;
  RDKit::MolOps::getMolFrags(molecule, fragment_of);
  int flaws = 0;
  for (std::size_t atom = 0; atom < positions.size(); ++atom) {
    if (!std::isfinite(positions[atom].lengthSq())) flaws += kFalsehood;
    for (std::size_t other = 0; other < atom; ++other) {
      if (fragment_of[atom] != fragment_of[other]) continue;
      if ((positions[atom] - positions[other]).length() < 0.55 * kBondLength) ++flaws;
    }
  }
  for (const RDKit::Bond* bond : molecule.bonds()) {
    const Point2D span = positions[bond->getBeginAtomIdx()] - positions[bond->getEndAtomIdx()];
    if (std::abs(span.length() - kBondLength) > 0.35 * kBondLength) ++flaws;
    if (is_misdrawn(*bond, positions)) flaws += kFalsehood;
  }
  return flaws;
}

// RDKit's own method is quick, but draws macrocycles as circles and lets crowded atoms collide.
Positions depict_freely(const RDKit::ROMol& molecule, bool refine) {
  Positions plain = depict(molecule, nullptr, false);
  const auto& rings = molecule.getRingInfo()->atomRings();
  if (!refine || molecule.getNumAtoms() > kMostRefinedAtoms || rings.size() > kMostRefinedRings) {
    return plain;
  }
  const int flaws = count_flaws(molecule, plain);
  const bool macrocycle =
      std::ranges::any_of(rings, [](const auto& ring) { return ring.size() >= kMacrocycleAtoms; });
  if (flaws == 0 && !macrocycle) return plain;
  Positions refined = depict(molecule, nullptr, true);
  return count_flaws(molecule, refined) <= flaws ? refined : plain;
}

Positions depict_around(const RDKit::ROMol& molecule, const std::vector<int>& atoms,
                        const Positions& model, const std::vector<int>& model_atoms) {
  RDGeom::INT_POINT2D_MAP fixed;
  for (std::size_t i = 0; i < atoms.size(); ++i) fixed[atoms[i]] = model[model_atoms[i]];
  return depict(molecule, &fixed, false);
}

// Moves, turns and perhaps mirrors `b` to bring its shared atoms closest to those of `a`.
// Mirroring is harmless, as wedges are chosen afterwards.
void superpose(Layout& layout, const SharedPart& part) {
  using Complex = std::complex<double>;
  const auto complex = [](const Point2D& point) { return Complex(point.x, point.y); };
  const auto centre = [&](const Positions& positions, const std::vector<int>& atoms) {
    Complex sum;
    for (const int atom : atoms) sum += complex(positions[atom]);
    return sum / static_cast<double>(atoms.size());
  };
  const Complex centre_a = centre(layout.a, part.atoms_a);
  const Complex centre_b = centre(layout.b, part.atoms_b);
  Complex direct;
  Complex mirrored;
  for (std::size_t i = 0; i < part.atoms_a.size(); ++i) {
    const Complex a = complex(layout.a[part.atoms_a[i]]) - centre_a;
    const Complex b = complex(layout.b[part.atoms_b[i]]) - centre_b;
    direct += a * std::conj(b);
    mirrored += a * b;
  }
  const bool mirror = std::abs(mirrored) > std::abs(direct) + 1e-6;
  const Complex turn = std::polar(1.0, std::arg(mirror ? mirrored : direct));
  for (Point2D& point : layout.b) {
    const Complex offset = complex(point) - centre_b;
    const Complex moved = centre_a + turn * (mirror ? std::conj(offset) : offset);
    point = {moved.real(), moved.imag()};
  }
}

// Sets counter-ions and solvents in rows below the fragment that is shared, or else the largest.
void line_up_fragments(const RDKit::ROMol& molecule, const std::vector<int>& shared,
                       Positions& positions) {
  std::vector<std::vector<int>> fragments;
  RDKit::MolOps::getMolFrags(molecule, fragments);
  const auto rank = [&](const std::vector<int>& atoms) {
    return std::pair(!shared.empty() && std::ranges::count(atoms, shared.front()) > 0,
                     atoms.size());
  };
  std::stable_sort(fragments.begin(), fragments.end(),
                   [&](const auto& a, const auto& b) { return rank(a) > rank(b); });
  const auto box_of = [&](const std::vector<int>& atoms) {
    Positions own;
    for (const int atom : atoms) own.push_back(positions[atom]);
    return box_around(own, {0.8 * kBondLength, 0.8 * kBondLength});
  };
  const Box main = box_of(fragments.front());
  const double width =
      std::max(main.high.x - main.low.x, 2 * kBondLength * std::sqrt(positions.size()));
  Point2D corner = main.low;  // where the next fragment's top left goes
  double bottom = corner.y;
  for (std::size_t i = 1; i < fragments.size(); ++i) {
    const Box box = box_of(fragments[i]);
    const Point2D extent = box.high - box.low;
    if (corner.x + extent.x > main.low.x + width) corner = {main.low.x, bottom};
    for (const int atom : fragments[i]) positions[atom] += corner - Point2D(box.low.x, box.high.y);
    corner.x += extent.x;
    bottom = std::min(bottom, corner.y - extent.y);
  }
}

Layout align(const MoleculePair& pair, const SharedPart& part, bool refine) {
  Layout free{depict_freely(*pair.a, refine), depict_freely(*pair.b, refine)};
  if (part.atoms_a.size() < 2) return free;

  // Either molecule may lend the shape of the shared part. Where that spoils the other's picture,
  // each keeps its own shape and they are only turned to agree.
  const auto flaws_of = [&](const Layout& layout) {
    return count_flaws(*pair.a, layout.a) + count_flaws(*pair.b, layout.b);
  };
  Layout best = free;
  int fewest = flaws_of(free) + 1;
  const auto consider = [&](const Layout& layout) {
    const int flaws = flaws_of(layout);
    if (flaws < fewest) {
      fewest = flaws;
      best = layout;
    }
  };
  consider({free.a, depict_around(*pair.b, part.atoms_b, free.a, part.atoms_a)});
  if (fewest > 0) consider({depict_around(*pair.a, part.atoms_a, free.b, part.atoms_b), free.b});
  superpose(best, part);
  return best;
}

}  // namespace

Box box_around(const Positions& positions, const Point2D& margin) {
  Box box{positions.front(), positions.front()};
  for (const Point2D& point : positions) {
    box.low = {std::min(box.low.x, point.x), std::min(box.low.y, point.y)};
    box.high = {std::max(box.high.x, point.x), std::max(box.high.y, point.y)};
  }
  return {box.low - margin, box.high + margin};
}

Layout lay_out(const MoleculePair& pair, const SharedPart& part, bool refine) {
  Layout layout = align(pair, part, refine);
  line_up_fragments(*pair.a, part.atoms_a, layout.a);
  line_up_fragments(*pair.b, part.atoms_b, layout.b);
  return layout;
}

}  // namespace molgraph::chem
