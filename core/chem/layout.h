// Plane coordinates for two molecules, such that their shared part looks the same in both.
#pragma once

#include <Geometry/point.h>

#include <vector>

#include "core/chem/molecule_pair.h"

namespace molgraph::chem {

inline constexpr double kBondLength = 1.5;

inline constexpr int kMostRefinedAtoms = 150;

using Positions = std::vector<RDGeom::Point2D>;  // by atom number

struct Layout {
  Positions a;
  Positions b;  // laid over `a`
};

struct Box {
  RDGeom::Point2D low;
  RDGeom::Point2D high;
};

// `positions` is not empty.
Box box_around(const Positions& positions, const RDGeom::Point2D& margin);

// `refine` allows CoordGen, which draws hard cases better, but is slow or crashes on some.
// Changes a global setting of RDKit's, so it is for a child process only.
Layout lay_out(const MoleculePair& pair, const SharedPart& part, bool refine);

}  // namespace molgraph::chem
