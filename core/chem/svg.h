// A picture of a common substructure.
#pragma once

#include <string>

#include "core/chem/shared_part.h"

namespace molgraph::chem {

// Both molecules side by side, aligned on the shared part, which is highlighted.
std::string shared_svg(const SharedPart& part);

}  // namespace molgraph::chem
