// The ways to compute a score. All give the same answers.
#pragma once

namespace molgraph {

enum class Path {
  kGeneral,  // the general solver alone
  kPortable,
  kAvx2,
  kAvx512,  // with VBMI
};

bool is_supported(Path path);
Path fastest_path();

}  // namespace molgraph
