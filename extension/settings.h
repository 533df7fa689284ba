// The extension's configuration parameters.
#pragma once

#include "core/path.h"

namespace molgraph::pg {

void define_settings();

double similarity_threshold();  // molgraph.similarity_threshold
Path kernel_path();             // molgraph.kernel

}  // namespace molgraph::pg
