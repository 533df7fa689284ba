// A query molecule together with a floor. An index can be given one value only for each condition,
// so in SQL the two travel as a row: mcs_similarity_floor or mcs_size_floor.
#pragma once

#include <optional>

#include "core/measure.h"

#include "extension/pg.h"

namespace molgraph::pg {

struct Condition {
  Datum query;
  Floor floor;
};

// Nothing if a field is NULL.
std::optional<Condition> read_condition(Datum row, Measure measure);

}  // namespace molgraph::pg
