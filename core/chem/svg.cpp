#include "core/chem/svg.h"

#include <GraphMol/MolDraw2D/MolDraw2DSVG.h>
#include <GraphMol/MolDraw2D/MolDraw2DUtils.h>
#include <GraphMol/MolOps.h>
#include <GraphMol/SubstanceGroup.h>

#include <algorithm>
#include <cmath>

#include "core/chem/layout.h"
#include "core/chem/molecule_pair.h"
#include "core/chem/text.h"
#include "core/error.h"

namespace molgraph::chem {
namespace {

using RDGeom::Point2D;

constexpr double kPixelsPerBond = 32;
constexpr double kMostPixels = 4000;
constexpr Allowance kRefiningAllowance{.cpu_seconds = 3};
constexpr std::size_t kLabelCharacters = 12;

// CXSMILES can set any property, and RDKit copies some into the markup. Only labels stay, short
// and without the brackets of RDKit's own tags.
void keep_only_labels(RDKit::RWMol& molecule) {
  namespace names = RDKit::common_properties;
  RDKit::getSubstanceGroups(molecule).clear();
  molecule.clearProp(names::molFileLinkNodes);
  molecule.clearConformers();
  for (RDKit::Atom* atom : molecule.atoms()) {
    std::string label;
    atom->getPropIfPresent(names::atomLabel, label);
    atom->clear();
    label = excerpt(trimmed(label), kLabelCharacters);
    std::ranges::replace(label, '<', '(');
    std::ranges::replace(label, '>', ')');
    if (!label.empty()) atom->setProp(names::atomLabel, label);
  }
}

// Room round a molecule for its outermost labels.
Point2D margin_for(const RDKit::ROMol& molecule) {
  std::size_t characters = 4;
  for (const RDKit::Atom* atom : molecule.atoms()) {
    std::string label;
    atom->getPropIfPresent(RDKit::common_properties::atomLabel, label);
    characters = std::max(characters, label.size());
  }
  return {0.33 * kBondLength * static_cast<double>(characters), 1.1 * kBondLength};
}

void place(RDKit::RWMol& molecule, const Positions& positions, const Point2D& shift) {
  auto conformer = std::make_unique<RDKit::Conformer>(molecule.getNumAtoms());
  conformer->set3D(false);
  for (unsigned atom = 0; atom < positions.size(); ++atom) {
    conformer->setAtomPos(atom, {positions[atom].x + shift.x, positions[atom].y + shift.y, 0});
  }
  molecule.addConformer(conformer.release(), /*assignId=*/true);
  RDKit::MolDraw2DUtils::prepareMolForDrawing(molecule);
}

// Draws the two as one molecule, which gives them one scale.
std::string draw(MoleculePair& pair, const SharedPart& part, bool refine) {
  keep_only_labels(*pair.a);
  keep_only_labels(*pair.b);
  const Layout layout = lay_out(pair, part, refine);
  const Box a = box_around(layout.a, margin_for(*pair.a));
  const Box b = box_around(layout.b, margin_for(*pair.b));
  const bool aligned = part.atoms_a.size() > 1;
  const Point2D shift(a.high.x - b.low.x,
                      aligned ? 0 : (a.low.y + a.high.y - b.low.y - b.high.y) / 2);
  const Box whole{{a.low.x, std::min(a.low.y, b.low.y + shift.y)},
                  {b.high.x + shift.x, std::max(a.high.y, b.high.y + shift.y)}};
  place(*pair.a, layout.a, {0, 0});
  place(*pair.b, layout.b, shift);

  std::vector<int> atoms = part.atoms_a;
  std::vector<int> bonds;
  for (const int atom : part.atoms_b) atoms.push_back(pair.a->getNumAtoms() + atom);
  for (const SharedBond& bond : pair.bonds) {
    bonds.push_back(bond.in_a);
    bonds.push_back(pair.a->getNumBonds() + bond.in_b);
  }
  RDKit::RWMol both(*pair.a);
  both.insertMol(*pair.b);
  both.updatePropertyCache(false);
  both.getRingInfo()->reset();
  RDKit::MolOps::findSSSR(both);

  const Point2D extent = whole.high - whole.low;
  const double scale =
      std::min(kPixelsPerBond / kBondLength, kMostPixels / std::max(extent.x, extent.y));
  RDKit::MolDraw2DSVG drawer(std::ceil(extent.x * scale), std::ceil(extent.y * scale));
  RDKit::MolDrawOptions& options = drawer.drawOptions();
  options.prepareMolsBeforeDrawing = false;
  options.includeMetadata = false;
  options.flagCloseContactsDist = -1;
  options.fixedBondLength = scale;  // in pixels a unit of length, despite its name
  options.baseFontSize = 0.7;
  options.padding = 0.01;
  options.highlightColour = {1.0, 0.85, 0.5};
  // The usual colours of fluorine, sulfur and chlorine are too pale on the highlight.
  options.atomColourPalette[9] = {0.0, 0.55, 0.55};
  options.atomColourPalette[16] = {0.6, 0.5, 0.0};
  options.atomColourPalette[17] = {0.0, 0.6, 0.0};
  options.atomHighlightsAreCircles = true;
  options.highlightRadius = 0.42;
  options.scaleBondWidth = scale < kPixelsPerBond / kBondLength;
  drawer.drawMolecule(both, &atoms, &bonds);

  // The rule shows which side a counter-ion belongs to.
  const double rule = drawer.getDrawCoords(Point2D(a.high.x, 0)).x;
  drawer.setColour({0.85, 0.85, 0.85});
  drawer.setLineWidth(1);
  drawer.drawLine({rule, 0.1 * drawer.height()}, {rule, 0.9 * drawer.height()}, /*rawCoords=*/true);
  drawer.finishDrawing();

  // Without the XML declaration the picture can also stand inside an HTML page.
  const std::string svg = drawer.getDrawingText();
  return svg.substr(svg.find("<svg"));
}

}  // namespace

std::string shared_svg(const SharedPart& part) {
  const SmilesText a = check_smiles(part.text_a);
  const SmilesText b = check_smiles(part.text_b);
  const auto attempt = [&](bool refine) {
    const auto work = [&] {
      MoleculePair pair = parse_pair(a, b, part);
      return draw(pair, part, refine);
    };
    // No size is small enough to be sure of a quick layout.
    return run_rdkit(/*routine=*/false, work, refine ? kRefiningAllowance : Allowance{});
  };
  if (std::min(a.shape.atoms(), b.shape.atoms()) <= kMostRefinedAtoms) {
    try {
      return attempt(/*refine=*/true);
    } catch (const Error& error) {
      if (error.kind() != ErrorKind::kLimit) throw;
    }
  }
  return attempt(/*refine=*/false);
}

}  // namespace molgraph::chem
