// Names and types of columns.
#include "tools/loader/columns.h"

#include "tests/loader/reading.h"

namespace molgraph::loader {
namespace {

using enum ColumnType;
using Values = std::vector<std::string>;

// The first of the columns that hold these values.
Column settle(const std::vector<Values>& columns, bool allow_decimal_comma = false) {
  ColumnSet set;
  for (const Values& values : columns) {
    const std::size_t column = set.place({std::to_string(set.size()), ""});
    for (const std::string& value : values) set.count(column, value, allow_decimal_comma);
  }
  return set.settle().front();
}

TEST(Columns, NumericOnlyWhereNothingIsLost) {
  EXPECT_EQ(settle({{"1", "", "-20", "0", "9223372036854775807"}}).type, kBigint);
  for (const char* value : {"1.50", "-0.5", ".5", "1e-9", "1.2E5", "9223372036854775808"}) {
    EXPECT_EQ(settle({{"1", value}}).type, kNumeric) << value;
  }
  for (const char* value : {"00123", "01.5", ">10", "+5", "1,5", "1,200", "1 200", "NaN", "1E10",
                            "-", ".", "5.", "1e", "1e-9999", "50-00-0", "0x1F", "１"}) {
    EXPECT_EQ(settle({{"1", value}}).type, kText) << value;
  }
  EXPECT_EQ(settle({{"0.5", "1E10"}}).type, kNumeric);
  EXPECT_EQ(settle({{""}}).type, kText);
}

TEST(Columns, DecimalCommas) {
  EXPECT_EQ(settle({{"1,5", "2", "1,200"}}, true).type, kNumeric);
  EXPECT_EQ(settle({{"1,200"}, {"1,5"}}, true).type, kNumeric);
  EXPECT_EQ(settle({{"1.200"}, {"1.5"}}, true).type, kNumeric);
  EXPECT_EQ(settle({{"1.234,5"}}, true).type, kText);
  for (const std::vector<Values>& doubtful : std::vector<std::vector<Values>>{
           {{"1.200"}, {"1,5"}}, {{"1,200"}, {"1.5"}}, {{"1.200", "1,5"}}, {{"1.200", "1,200"}}}) {
    EXPECT_EQ(settle(doubtful, true).type, kText);
    EXPECT_TRUE(contains(settle(doubtful, true).remark, "thousands"));
  }
}

TEST(Columns, RemarksSayWhyAColumnIsText) {
  EXPECT_TRUE(contains(settle({{"1", "2", ">10"}}).remark, "\">10\""));
  EXPECT_TRUE(contains(settle({{"1,5"}}).remark, "--decimal-comma"));
  EXPECT_TRUE(contains(settle({{"1,200"}}, true).remark, "read as fractions"));
  EXPECT_EQ(settle({{"a", "b", "1"}}).remark, "");
}

TEST(Columns, RejectedValuesDoNotCount) {
  ColumnSet set;
  const std::size_t column = set.place({"ic50", ""});
  set.count(column, "nM", false);
  set.count(column, "5", false);
  set.discount(column, "nM", false);
  EXPECT_EQ(set.settle()[0].type, kBigint);
}

TEST(Columns, FieldsMeetByNameInAnyCase) {
  ColumnSet set;
  EXPECT_EQ(set.place({"Größe É", ""}), 0U);
  EXPECT_EQ(set.place({"GRÖßE é", ""}), 0U);
  EXPECT_EQ(set.place({"Größe É", "", 1}), 1U);
  while (set.size() < kMaxFields) set.place({std::to_string(set.size()), ""});
  EXPECT_THROW(set.place({"one more", ""}), LoadError);
}

TEST(Columns, NamesArePlainShortAndUnique) {
  std::set<std::string> taken = {"mol"};
  EXPECT_EQ(unique_name(" IC50 (µM) ", taken), "ic50_µm");
  EXPECT_EQ(unique_name("MOL", taken), "mol_2");
  EXPECT_EQ(unique_name("xmin", taken), "xmin_2");
  EXPECT_EQ(unique_name("%", taken), "unnamed");
  const std::string start(60, 'x');
  EXPECT_EQ(unique_name(start + "éé", taken), start + "é");
  EXPECT_EQ(unique_name(start + "éé", taken), start + "_2");
}

}  // namespace
}  // namespace molgraph::loader
