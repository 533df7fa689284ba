// What the loader writes for people: the progress line and the cells of the rejects file.
#include <gtest/gtest.h>

#include "tools/loader/console.h"
#include "tools/loader/rejects.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

TEST(Progress, ShowsRateAndTimeLeft) {
  EXPECT_EQ(format_progress("Parsing", 250000, 0.25, 40, 76),
            "Parsing [###---------] 25%  250,000 records  6,250/s  2:00 left");
  EXPECT_EQ(format_progress("Reading", 1000, std::nullopt, 2, 80), "Reading 1,000 records  500/s");
  EXPECT_EQ(format_progress("Parsing", 1, 0.5, 1, 11), "Parsing 50%");
}

TEST(Rejects, CellsStayText) {
  EXPECT_EQ(csv_cell("a,\"b\"\nc"), "\"a,\"\"b\"\"\nc\"");
  EXPECT_EQ(csv_cell("=1+1"), "\"'=1+1\"");
  EXPECT_EQ(csv_cell(std::string("a\0b", 3)), "\"a␀b\"");
}

TEST(Messages, ExcerptsCannotSteerATerminal) {
  EXPECT_EQ(excerpt("a\x1B[2J\nb"), "\"a [2J b\"");
}

}  // namespace
}  // namespace molgraph::loader
