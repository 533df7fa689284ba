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

  // No smaller common size is accepted. It is rounded down, which leaves room for rounding errors.
  Weight least_common_size(int size_a, int size_b) const {
    if (!(least > 0)) return 0;
    const double sum = size_a + size_b;
    return static_cast<Weight>(measure == Measure::kSize ? std::min(least, sum)
                                                         : sum / (1 + 1 / least));
  }
};

}  // namespace molgraph
