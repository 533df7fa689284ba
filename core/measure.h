// The two measures that searches rank and filter by, under the standard scheme.
#pragma once

#include "core/coefficient.h"

namespace molgraph {

enum class Measure { kSimilarity, kSize };

// Falls as the common size grows, so a bound on the size is a bound on the distance.
inline double distance(Measure measure, const Overlap& overlap) {
  return measure == Measure::kSize ? static_cast<double>(-overlap.common) : 1 - tanimoto(overlap);
}

// "At least this similar", or "at least this large".
struct Floor {
  Measure measure;
  double least;

  bool accepts(const Overlap& overlap) const {
    return (measure == Measure::kSize ? static_cast<double>(overlap.common) : tanimoto(overlap)) >=
           least;
  }
};

}  // namespace molgraph
