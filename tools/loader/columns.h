// The fields of all files as the columns of one table: their names and types.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/loader/numbers.h"
#include "tools/loader/record.h"

namespace molgraph::loader {

inline constexpr std::size_t kMaxNameBytes = 63;
inline constexpr std::size_t kMaxFields = 1590;  // PostgreSQL's 1,600 less those of staging

// "IC50 (nM)" becomes "ic50_nm".
std::string plain_name(std::string_view heading);

// A plain name that PostgreSQL accepts and that is not in `taken`, to which it is added.
std::string unique_name(std::string_view heading, std::set<std::string>& taken);

enum class ColumnType { kText, kBigint, kNumeric };

struct Column {
  std::string heading;  // as first spelled
  ColumnType type = ColumnType::kText;
  bool is_empty = true;
  bool is_ambiguous = false;  // its numbers may be fractions or thousands
  std::string remark;         // what may surprise about its type, to follow its name
};

class ColumnSet {
 public:
  // The number of the field's column, from 0, which is added if it is new.
  std::size_t place(const Field& field);

  // Types are settled by the values that are counted and not discounted again. So a row of units
  // that the server rejects does not turn a column into text.
  void count(std::size_t column, std::string_view value, bool allow_decimal_comma);
  void discount(std::size_t column, std::string_view value, bool allow_decimal_comma);

  std::size_t size() const { return tallies_.size(); }
  std::vector<Column> settle() const;

 private:
  struct Tally {
    std::string heading;
    std::array<std::int64_t, static_cast<std::size_t>(NumberForm::kCount)> forms = {};
    std::int64_t comma_numbers = 0;          // text, but numbers under --decimal-comma
    std::vector<std::string> examples = {};  // the first few that are text

    std::int64_t operator[](NumberForm form) const { return forms[static_cast<std::size_t>(form)]; }
    bool add(std::string_view value, bool allow_decimal_comma, int step);
  };

  std::vector<Tally> tallies_;
  std::map<std::pair<std::string, int>, std::size_t> places_;
};

}  // namespace molgraph::loader
