// A common substructure as the functions that print or draw it take it.
#pragma once

#include <string_view>
#include <vector>

namespace molgraph::chem {

struct SharedPart {
  std::string_view text_a;  // the two values' texts
  std::string_view text_b;
  std::vector<int> atoms_a;  // atom numbers; atoms_a[i] is mapped to atoms_b[i]
  std::vector<int> atoms_b;
};

}  // namespace molgraph::chem
