// The share of rows that pass a predicate.
#pragma once

#include "core/measure.h"

#include "extension/pg.h"

extern "C" {
#include <nodes/pathnodes.h>
}

namespace molgraph::pg {

// Knowing nothing of the molecules.
double typical_selectivity(const Floor& floor);

// For two molecule expressions, one of which may be a column and the other a constant.
double restriction_selectivity(PlannerInfo* root, List* molecules, int relation,
                               const Floor& floor);

// For a floor that is not known at planning time.
Floor usual_floor(Measure measure);

}  // namespace molgraph::pg
