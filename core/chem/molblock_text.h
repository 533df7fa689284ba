// The frame of a molblock, checked ahead of RDKit, which ignores whatever follows "M  END".
#pragma once

#include <string>
#include <string_view>

namespace molgraph::chem {

struct MolblockText {
  std::string text;         // from a three-line header to "M  END"
  bool is_routine = false;  // RDKit is sure to parse it, unsanitised, quickly and safely
};

// Whether `input` is meant as a molblock, well formed or not.
bool is_molblock(std::string_view input);

// Throws Error (kBadText or kLimit).
MolblockText check_molblock(std::string_view input);

}  // namespace molgraph::chem
