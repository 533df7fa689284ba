// Plane coordinates for two molecules, such that their shared part looks the same in both.
#pragma once

#include <Geometry/point.h>

#include <vector>

#include "core/chem/molecule_pair.h"

namespace molgraph::chem {

inline constexpr double kBondLength = 1.5;

using Positions = std::vector<RDGeom::Point2D>;  // by atom number

struct Layout {
  Positions a;
  Positions b;  // laid over `a`
};

// Changes a global setting of RDKit's, so it is for a child process only.
Layout lay_out(const MoleculePair& pair, const SharedPart& part);

}  // namespace molgraph::chem
