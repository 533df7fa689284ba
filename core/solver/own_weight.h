// A molecule's weight against itself, straight from its program.
//
// Under a normalised scheme no mapping beats the identity on its own atoms. So this is the dynamic
// programme with a single place for each atom, and it costs less than decoding the program would.
#pragma once

#include <optional>
#include <vector>

#include "core/program.h"
#include "core/scheme.h"

namespace molgraph {

// `scratch` is memory to reuse. Nothing where only the solver can tell: the scheme is not
// normalised, or it forbids a label of a searched block to meet itself.
std::optional<Weight> own_weight_in_place(const Program& program, const Scheme& scheme,
                                          std::vector<Weight>& scratch);

}  // namespace molgraph
