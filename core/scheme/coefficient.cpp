#include "core/coefficient.h"

#include <array>
#include <cmath>
#include <string>

#include "core/error.h"

namespace molgraph {
namespace {

// With nothing in common a coefficient takes its least value, also where an own weight is 0.
template <auto Formula, int Least = 0>
double apply(const Overlap& overlap) {
  if (overlap.common == 0) return Least;
  return Formula(static_cast<double>(overlap.common), static_cast<double>(overlap.own_a),
                 static_cast<double>(overlap.own_b));
}

double dice(double c, double a, double b) {
  return 2 * c / (a + b);
}
double johnson(double c, double a, double b) {
  return c * c / (a * b);
}
double bunke_shearer(double c, double a, double b) {
  return c / std::max(a, b);
}
double overlap(double c, double a, double b) {
  return c / std::min(a, b);
}
double kulczynski(double c, double a, double b) {
  return c * (a + b) / (2 * (a * b));
}
double sokal_sneath(double c, double a, double b) {
  return c / (c + 2 * ((a - c) + (b - c)));
}
double mcconnaughey(double c, double a, double b) {
  return (c * (a + b) - a * b) / (a * b);
}
double coverage(double c, double /*a*/, double b) {
  return c / b;
}

struct NamedCoefficient {
  std::string_view name;
  Coefficient coefficient;
};

constexpr std::array<NamedCoefficient, 9> kCoefficients{{
    {"tanimoto", tanimoto},
    {"dice", apply<dice>},
    {"johnson", apply<johnson>},
    {"bunke_shearer", apply<bunke_shearer>},
    {"overlap", apply<overlap>},
    {"kulczynski", apply<kulczynski>},
    {"sokal_sneath", apply<sokal_sneath>},
    {"mcconnaughey", apply<mcconnaughey, -1>},
    {"coverage", apply<coverage>},
}};

}  // namespace

Coefficient coefficient_named(std::string_view name) {
  for (const NamedCoefficient& entry : kCoefficients) {
    if (entry.name == name) return entry.coefficient;
  }
  std::string hint = "The coefficients are";
  for (const NamedCoefficient& entry : kCoefficients) {
    hint.append(" ").append(entry.name).append(&entry == &kCoefficients.back() ? "." : ",");
  }
  throw Error(ErrorKind::kBadParameter, "unknown coefficient \"" + std::string(name) + '"', hint);
}

double tversky(const Overlap& overlap, double alpha, double beta) {
  if (!(alpha >= 0 && beta >= 0 && std::isfinite(alpha) && std::isfinite(beta))) {
    throw Error(ErrorKind::kBadParameter, "alpha and beta must be finite and not negative");
  }
  if (overlap.common == 0) return 0;
  const auto common = static_cast<double>(overlap.common);
  return common / (common + (alpha * static_cast<double>(overlap.own_a - overlap.common) +
                             beta * static_cast<double>(overlap.own_b - overlap.common)));
}

}  // namespace molgraph
