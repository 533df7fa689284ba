#include "core/chem/svg.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>

#include "tests/chem/refusal.h"

namespace molgraph::chem {
namespace {

struct Spot {
  double x;
  double y;
};

// The centres of the atoms' highlights: the first molecule's, then the second's, by atom number.
std::vector<Spot> highlights(const std::string& svg) {
  std::vector<Spot> spots;
  for (auto at = svg.find("<ellipse"); at != std::string::npos; at = svg.find("<ellipse", at + 1)) {
    const auto number = [&](const char* name) {
      return std::strtod(&svg[svg.find(name, at) + 4], nullptr);
    };
    spots.push_back({number("cx='"), number("cy='")});
  }
  return spots;
}

TEST(Svg, SharedPartsLieSideBySideAtOneScale) {
  const std::vector<int> atoms{0, 1, 2, 3, 4, 5, 6, 7};
  const auto spots =
      highlights(shared_svg({"c1ccccc1CO", "c1ccccc1COC(=O)CCCCCCN.Cl", atoms, atoms}));
  ASSERT_EQ(spots.size(), 16U);
  const double shift = spots[8].x - spots[0].x;
  EXPECT_GT(shift, 50);
  for (const int atom : atoms) {
    EXPECT_NEAR(spots[8 + atom].x, spots[atom].x + shift, 0.5);
    EXPECT_NEAR(spots[8 + atom].y, spots[atom].y, 0.5);
  }
}

TEST(Svg, AlignmentNeverTurnsCisIntoTrans) {
  const auto spots = highlights(shared_svg({"C/C=C/C", "C/C=C\\C", {0, 1, 2, 3}, {0, 1, 2, 3}}));
  ASSERT_EQ(spots.size(), 8U);
  const auto span = [&](int a, int b) {
    return std::hypot(spots[a].x - spots[b].x, spots[a].y - spots[b].y);
  };
  EXPECT_GT(span(0, 3), 1.2 * span(4, 7));
}

TEST(Svg, NothingInCommonIsAPictureWithoutHighlights) {
  const std::string svg = shared_svg({"CCC", "[H][H]", {}, {}});
  EXPECT_TRUE(svg.starts_with("<svg"));
  EXPECT_TRUE(svg.ends_with("</svg>\n"));
  EXPECT_NE(svg.find("bond-2"), std::string::npos);
  EXPECT_TRUE(highlights(svg).empty());
}

TEST(Svg, LabelsAndPropertiesNeverBecomeMarkup) {
  const std::string svg =
      shared_svg({"*C* |$<script>;;<sub>$,atomProp:1.atomNote.<script>:1._tagClass.'onload='|",
                  "C",
                  {1},
                  {0}});
  EXPECT_EQ(svg.find("<script"), std::string::npos);
  EXPECT_EQ(svg.find("onload"), std::string::npos);
  EXPECT_NE(svg, shared_svg({"*C*", "C", {1}, {0}}));
}

TEST(Svg, RefusesAMappingThatIsNotOneToOne) {
  for (const SharedPart& part : {SharedPart{"CC", "CC", {2}, {0}}, SharedPart{"CC", "CC", {0}, {}},
                                 SharedPart{"CC", "CC", {0, 1}, {1, 1}}}) {
    EXPECT_TRUE(throws([&] { shared_svg(part); }, ErrorKind::kBadParameter, "mapp"));
  }
}

}  // namespace
}  // namespace molgraph::chem
