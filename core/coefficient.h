// Similarities from the weight of the common substructure and the two molecules' own weights.
#pragma once

#include <algorithm>
#include <string_view>

#include "core/weights.h"

namespace molgraph {

struct Overlap {
  Weight common;
  Weight own_a;
  Weight own_b;
};

// The one formula behind every operator, predicate and index scan, so that they agree to the bit.
inline double tanimoto(const Overlap& overlap) {
  if (overlap.common == 0) return 0;
  return static_cast<double>(overlap.common) /
         static_cast<double>(overlap.own_a + overlap.own_b - overlap.common);
}

using Coefficient = double (*)(const Overlap&);

// Throws Error (kBadParameter).
Coefficient coefficient_named(std::string_view name);

// c / (c + alpha (a - c) + beta (b - c)). Throws Error (kBadParameter) unless alpha and beta are
// finite and at least 0.
double tversky(const Overlap& overlap, double alpha, double beta);

}  // namespace molgraph
