// The peer: RDKit's FindMCS with complete rings, exact bond types and a time-out of two seconds.
#pragma once

#include <string_view>

namespace molgraph::bench {

// Parsing the two SMILES is not timed.
double find_mcs_microseconds(std::string_view a, std::string_view b);

}  // namespace molgraph::bench
