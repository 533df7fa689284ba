#include "tools/loader/columns.h"

#include <algorithm>
#include <numeric>

#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

constexpr std::size_t kMaxExamples = 16;

bool is_system_column(const std::string& name) {
  constexpr std::array kNames = {"tableoid", "ctid", "xmin", "xmax", "cmin", "cmax"};
  return std::find(kNames.begin(), kNames.end(), name) != kNames.end();
}

}  // namespace

std::string plain_name(std::string_view heading) {
  std::string name;
  bool after_gap = false;
  for (char c : lower_case(trim(heading))) {
    const bool keep = is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
    if (keep && after_gap && !name.empty()) name += '_';
    if (keep) name += c;
    after_gap = !keep;
  }
  return name;
}

std::string unique_name(std::string_view heading, std::set<std::string>& taken) {
  std::string stem = plain_name(heading);
  if (stem.empty()) stem = "unnamed";
  for (int number = 1;; ++number) {
    const std::string suffix = number == 1 ? "" : "_" + std::to_string(number);
    std::string name = std::string(clip(stem, kMaxNameBytes - suffix.size())) + suffix;
    if (!is_system_column(name) && taken.insert(name).second) return name;
  }
}

std::size_t ColumnSet::place(const Field& field) {
  const auto [entry, is_new] =
      places_.try_emplace({lower_case(field.name), field.occurrence}, tallies_.size());
  if (is_new) {
    if (tallies_.size() == kMaxFields) {
      throw LoadError("there are more than 1,590 different fields, too many for a table");
    }
    tallies_.push_back({field.name});
  }
  return entry->second;
}

// Returns whether the value is text.
bool ColumnSet::Tally::add(std::string_view value, bool allow_decimal_comma, int step) {
  if (value.empty()) return false;
  const NumberForm form = classify_number(value, allow_decimal_comma);
  forms[static_cast<std::size_t>(form)] += step;
  if (form != NumberForm::kText) return false;
  if (classify_number(value, true) != NumberForm::kText) comma_numbers += step;
  return true;
}

void ColumnSet::count(std::size_t column, std::string_view value, bool allow_decimal_comma) {
  Tally& tally = tallies_[column];
  if (tally.add(value, allow_decimal_comma, 1) && tally.examples.size() < kMaxExamples) {
    tally.examples.push_back(excerpt(value));
  }
}

void ColumnSet::discount(std::size_t column, std::string_view value, bool allow_decimal_comma) {
  Tally& tally = tallies_[column];
  if (!tally.add(value, allow_decimal_comma, -1)) return;
  const auto example = std::find(tally.examples.begin(), tally.examples.end(), excerpt(value));
  if (example != tally.examples.end()) tally.examples.erase(example);
}

std::vector<Column> ColumnSet::settle() const {
  const auto anywhere = [&](NumberForm form) {
    return std::any_of(tallies_.begin(), tallies_.end(),
                       [&](const Tally& tally) { return tally[form] > 0; });
  };
  const bool has_points = anywhere(NumberForm::kPoint);
  const bool has_commas = anywhere(NumberForm::kComma);

  std::vector<Column> columns;
  for (const Tally& tally : tallies_) {
    const std::int64_t total = std::accumulate(tally.forms.begin(), tally.forms.end(), 0LL);
    const std::int64_t texts = tally[NumberForm::kText];
    // 1.500 is one and a half unless the decimal mark elsewhere is the comma, and the reverse.
    const bool doubtful_points =
        tally[NumberForm::kPointOrThousands] > 0 &&
        (tally[NumberForm::kComma] > 0 || (has_commas && tally[NumberForm::kPoint] == 0) ||
         tally[NumberForm::kCommaOrThousands] > 0);
    const bool doubtful_commas =
        tally[NumberForm::kCommaOrThousands] > 0 && has_points && tally[NumberForm::kComma] == 0;
    const bool has_codes = tally[NumberForm::kBareExponent] > 0 &&
                           tally[NumberForm::kBareExponent] + tally[NumberForm::kInteger] == total;

    Column& column = columns.emplace_back();
    column.heading = tally.heading;
    column.is_empty = total == 0;
    column.is_ambiguous = doubtful_points || doubtful_commas;
    if (texts > 0) {
      const std::string example = tally.examples.empty() ? "" : ", such as " + tally.examples[0];
      if (texts == tally.comma_numbers) {
        column.remark = "is text because it has commas" + example +
                        "; if they are decimal, pass --decimal-comma";
      } else if (texts * 2 <= total) {
        column.remark = "is text because not all of its values are plain numbers" + example;
      }
    } else if (column.is_ambiguous) {
      column.remark = "is text because a point or comma in its numbers may mark thousands";
    } else if (total > 0 && !has_codes) {
      const bool is_whole = tally[NumberForm::kInteger] == total;
      column.type = is_whole ? ColumnType::kBigint : ColumnType::kNumeric;
      if (!has_points && !has_commas &&
          tally[NumberForm::kPointOrThousands] + tally[NumberForm::kCommaOrThousands] > 0) {
        column.remark = "has numbers like 1,200 or 1.200, read as fractions and not as thousands";
      }
    }
  }
  return columns;
}

}  // namespace molgraph::loader
