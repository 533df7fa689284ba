// The frame of a molblock, checked ahead of RDKit, which ignores whatever follows "M  END".
#pragma once

#include <string>
#include <string_view>

namespace molgraph::chem {

inline constexpr int kHeaderLines = 3;
inline constexpr std::string_view kMolblockEnd = "M  END";

// Whether `input` is meant as a molblock, well formed or not.
bool is_molblock(std::string_view input);

// Returns the lines from a whole header to "M  END", each ended by LF.
// Throws Error (kBadText or kLimit).
std::string check_molblock(std::string_view input);

}  // namespace molgraph::chem
