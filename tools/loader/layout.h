// Works out a table's delimiter, header and structure column from its first rows.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tools/loader/lines.h"
#include "tools/loader/record.h"

namespace molgraph::loader {

struct Layout {
  char delimiter = ',';
  bool has_header = false;
  std::vector<std::string> names;  // empty where a column has none
  std::size_t structure = 0;
};

// Leaves `lines` at the first record. Throws LoadError if there is no structure column, or several.
Layout find_layout(Lines& lines, const ReadOptions& options, const Notify& notify);

}  // namespace molgraph::loader
