// A fuzzer notices a broken promise only as a crash.
#pragma once

#include <cstdlib>

namespace molgraph {

inline void require(bool condition) {
  if (!condition) std::abort();
}

}  // namespace molgraph
