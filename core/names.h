// What users call elements and bond types.
#pragma once

#include <optional>
#include <string_view>

#include "core/graph.h"

namespace molgraph {

// "*" for the wildcard, and for any number past the periodic table.
std::string_view element_symbol(int element);

std::optional<int> element_named(std::string_view symbol);

// RDKit's name in lower case: "single", "aromatic", "dative"...
std::optional<BondType> bond_type_named(std::string_view name);

}  // namespace molgraph
