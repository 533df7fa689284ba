// Reading schemes, and the coefficients.
#include <gtest/gtest.h>

#include "core/coefficient.h"
#include "core/error.h"
#include "core/scheme.h"

namespace molgraph::test {
namespace {

double weight(const Scheme& scheme, Atom a, Atom b) {
  const Weight units = scheme.atom_weight(a, b);
  return units == kForbidden ? -1 : scheme.to_real(units);
}

TEST(Scheme, AppliesPairsBothWaysAndDistinctionsFirst) {
  const Scheme scheme = parse_scheme(R"({"distinguish": ["charge"],
      "atom": {"different": 0.1, "pairs": {"N:O": 0.5, "Cl:Cl": 2, "C:S": null}}})");
  EXPECT_EQ(weight(scheme, {6}, {6}), 1);
  EXPECT_EQ(weight(scheme, {8}, {7}), 0.5);
  EXPECT_EQ(weight(scheme, {17}, {17}), 2);
  EXPECT_EQ(weight(scheme, {16}, {6}), -1);
  EXPECT_EQ(weight(scheme, {6}, {7}), 0.1);
  EXPECT_EQ(weight(scheme, {7, 1}, {7}), 0.1);
  EXPECT_EQ(weight(scheme, {7, 1}, {8}), 0.1);
}

TEST(Scheme, KeepsDecimalWeightsAsSmallWholeNumbers) {
  const Scheme tenths = parse_scheme(R"({"atom": {"same": 0.1}, "bond": {"same": 0.2}})");
  EXPECT_EQ(tenths.largest_weight(), 2);
  EXPECT_EQ(tenths.to_real(3), 0.3);
  const Scheme huge = parse_scheme(R"({"atom": {"same": 1e9}, "bond": {"same": 5e8}})");
  EXPECT_EQ(huge.to_real(huge.largest_weight()), 1e9);
  const Scheme third = parse_scheme(R"({"atom": {"different": 0.3333333333333333}})");
  EXPECT_NEAR(weight(third, {6}, {7}), 1.0 / 3, 1e-13);
  EXPECT_EQ(weight(third, {6}, {6}), 1);
}

TEST(Scheme, KnowsWhenASimilarityCouldPassOne) {
  EXPECT_TRUE(parse_scheme(R"({"atom": {"different": 1}})").is_normalised());
  EXPECT_TRUE(parse_scheme(R"({"atom": {"pairs": {"Cl:Cl": null}}})").is_normalised());
  EXPECT_FALSE(parse_scheme(R"({"bond": {"different": 2}})").is_normalised());
  EXPECT_FALSE(parse_scheme(R"({"atom": {"pairs": {"N:O": 1, "O:O": 0.5}}})").is_normalised());
}

TEST(Scheme, NamesWhatItRefuses) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"atoms": {}})", "\"atoms\""},
      {R"({"atom": {"sam": 1}})", "\"sam\""},
      {R"({"atom": {"pairs": {"N:Xx": 1}}})", "\"Xx\""},
      {R"({"bond": {"pairs": {"single:wavy": 1}}})", "\"wavy\""},
      {R"({"atom": {"pairs": {"NO": 1}}})", "colon"},
      {R"({"atom": {"pairs": {"N:O": 1, "O:N": 2}}})", "reverse"},
      {R"({"bond": {"same": -1}})", "bond.same is negative"},
      {R"({"bond": {"same": "1"}})", "must be a number"},
      {R"({"bond": {"same": 1e300}})", "out of range"},
      {R"({"bond": {"same": 1e999}})", "out of range"},
      {R"({"bond": {"same": 1e9, "different": 1e-9}})", "too small"},
      {R"({"distinguish": ["colour"]})", "\"colour\""},
      {R"({"distinguish": "ring"})", "array"},
      {R"({"biconnected": 1})", "true or false"},
      {"[]", "object"},
      {"{", "not valid JSON"},
      {std::string(100'000, '['), "nested"}};
  for (const auto& [json, cause] : cases) {
    try {
      parse_scheme(json);
      ADD_FAILURE() << "accepted " << json;
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  }
}

TEST(Coefficient, FollowsItsFormula) {
  const std::vector<std::pair<std::string, double>> values{
      {"tanimoto", 6.0 / 14},     {"dice", 0.6},          {"johnson", 0.375},
      {"bunke_shearer", 0.5},     {"overlap", 0.75},      {"kulczynski", 0.625},
      {"sokal_sneath", 6.0 / 22}, {"mcconnaughey", 0.25}, {"coverage", 0.5}};
  for (const auto& [name, value] : values) {
    EXPECT_DOUBLE_EQ(coefficient_named(name)({6, 8, 12}), value) << name;
    EXPECT_EQ(coefficient_named(name)({7, 7, 7}), 1) << name;
    EXPECT_EQ(coefficient_named(name)({0, 0, 0}), name == "mcconnaughey" ? -1 : 0) << name;
  }
  EXPECT_EQ(tversky({6, 8, 12}, 1, 0), 0.75);
  EXPECT_THROW(tversky({6, 8, 12}, -1, 0), Error);
  EXPECT_THROW(coefficient_named("cosine"), Error);
}

}  // namespace
}  // namespace molgraph::test
