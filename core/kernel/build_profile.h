// Lays a query out in lanes.
#pragma once

#include <memory>

#include "core/kernel/label_classes.h"
#include "core/kernel/profile.h"
#include "core/path.h"

namespace molgraph::kernel {

// Null if the weights do not fit lanes of that width, or the tables would be too large to pay.
std::unique_ptr<Profile> build_profile(const BlockTree& query, const Scheme& scheme,
                                       const LabelClasses& classes, Path path, int lane_bytes);

}  // namespace molgraph::kernel
