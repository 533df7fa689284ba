#include "tools/loader/layout.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <span>
#include <string_view>

#include "tools/loader/header.h"
#include "tools/loader/numbers.h"
#include "tools/loader/rows.h"
#include "tools/loader/sample.h"
#include "tools/loader/smiles_shape.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

// Excel's "sep=;" line.
char take_delimiter_line(Lines& lines) {
  if (lines.peek() == nullptr) return 0;
  const std::string text = lower_case(clip(lines.peek()->text, 6));
  if (text.size() != 5 || !text.starts_with("sep=") || text[4] == '"') return 0;
  lines.skip(1);
  return text[4];
}

std::string list_columns(const std::vector<std::size_t>& columns,
                         const std::vector<std::string>& names) {
  std::string list;
  for (std::size_t column : std::span(columns).first(std::min<std::size_t>(columns.size(), 20))) {
    if (!list.empty()) list += ", ";
    const bool has_name = column < names.size() && !names[column].empty();
    list += has_name ? excerpt(names[column]) : "column " + std::to_string(column + 1);
  }
  return columns.size() > 20 ? list + ", ..." : list;
}

std::string list_first_row(const Sample& sample, std::size_t row) {
  std::vector<std::size_t> all(sample.rows[row].cells.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = i;
  return list_columns(all, sample.rows[row].cells);
}

// How good a claim a column has to be the structure column.
enum class Claim { kNone, kShortValues, kNameAlone, kValues, kValuesAndName, kValuesAndExactName };

Claim claim_of(std::span<const SampleRow> records, std::size_t column, Naming naming) {
  std::size_t filled = 0;
  std::size_t structures = 0;
  std::size_t longest = 0;
  for (const SampleRow& row : records) {
    filled += !row.cell(column).empty();
    if (!looks_like_structure(row.cell(column))) continue;
    ++structures;
    longest = std::max(longest, row.cell(column).size());
  }
  const bool mostly = structures > 0 && structures * 2 >= filled;
  if (naming == Naming::kSmiles && structures > 0) return Claim::kValuesAndExactName;
  if (naming != Naming::kNone && mostly) return Claim::kValuesAndName;
  if (mostly && longest > 2) return Claim::kValues;
  if (naming >= Naming::kMentionsSmiles) return Claim::kNameAlone;
  return mostly ? Claim::kShortValues : Claim::kNone;  // flags such as N and CI are SMILES too
}

std::optional<std::size_t> choose_column(std::span<const SampleRow> records, std::size_t width,
                                         const Layout& layout, const Notify& notify) {
  std::vector<Claim> claims;
  for (std::size_t i = 0; i < width; ++i) {
    const Naming naming = i < layout.names.size() ? naming_of(layout.names[i]) : Naming::kNone;
    claims.push_back(claim_of(records, i, naming));
  }
  const Claim best = *std::max_element(claims.begin(), claims.end());
  if (best == Claim::kNone) return std::nullopt;
  std::vector<std::size_t> winners;
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < width; ++i) {
    if (claims[i] == best) {
      winners.push_back(i);
    } else if (claims[i] >= Claim::kValues) {
      others.push_back(i);
    }
  }
  if (winners.size() > 1) {
    throw LoadError(
        "several columns could hold the structure: " + list_columns(winners, layout.names) +
        "; choose one with --structure-column " + (layout.has_header ? "NAME" : "NUMBER"));
  }
  if (!others.empty()) {
    notify("the structure is read from " + list_columns(winners, layout.names) + ", not from " +
           list_columns(others, layout.names) + "; --structure-column chooses another");
  }
  return winners.front();
}

std::size_t find_structure_column(const Sample& sample, std::optional<std::size_t> header,
                                  const Layout& layout, const ReadOptions& options,
                                  const Notify& notify) {
  const std::string& wanted = options.structure_column;
  if (!wanted.empty()) {
    if (header) {
      if (const auto named = column_named(sample.rows[*header], wanted)) return *named;
    }
    std::size_t number = 0;
    const char* end = wanted.data() + wanted.size();
    if (std::from_chars(wanted.data(), end, number).ptr == end && number - 1 < sample.width) {
      return number - 1;
    }
    throw LoadError("--structure-column " + excerpt(wanted) + " is none of the columns " +
                    list_first_row(sample, header.value_or(0)));
  }
  if (is_smiles_file(sample, options) && !header && sample.likeliest_column.value_or(0) == 0) {
    return 0;
  }
  const auto records = std::span(sample.rows).subspan(header ? *header + 1 : 0);
  if (const auto column = choose_column(records, sample.width, layout, notify)) return *column;
  if (!header && sample.likeliest_column == 0) return 0;
  throw LoadError("no column holds SMILES or molblocks among " +
                  list_first_row(sample, header.value_or(0)) +
                  "; name it with --structure-column, or the separator with --delimiter");
}

// Without a header the first other column is the name, as in a SMILES file, unless it is measured.
void name_columns(const Sample& sample, Layout& layout) {
  const std::size_t first_other = layout.structure == 0 ? 1 : 0;
  layout.names.resize(std::max(layout.structure, first_other) + 1);
  const bool has_fractions =
      std::any_of(sample.rows.begin(), sample.rows.end(), [&](const SampleRow& row) {
        const std::string_view cell = row.cell(first_other);
        return is_number(cell) && cell.find_first_of(".,") != std::string_view::npos;
      });
  if (!has_fractions || layout.delimiter == kWhiteSpace) layout.names[first_other] = "name";
}

}  // namespace

Layout find_layout(Lines& lines, const ReadOptions& options, const Notify& notify) {
  while (lines.peek() != nullptr && trim(lines.peek()->text).empty()) lines.skip(1);
  char delimiter = take_delimiter_line(lines);
  if (options.format == Format::kTsv) delimiter = '\t';
  if (options.delimiter != 0) delimiter = options.delimiter;
  Sample sample = delimiter != 0 ? take_sample(lines, delimiter)
                                 : sample_with_best_delimiter(lines, options.format);
  Layout layout;
  layout.delimiter = sample.delimiter;
  if (sample.rows.empty()) return layout;

  const std::optional<std::size_t> header = find_header(sample, options);
  if (header && !options.header && !is_surely_header(sample.rows[*header], sample, options)) {
    notify("line " + std::to_string(lines.peek(sample.rows[*header].start)->number) +
           " was taken as the header; pass --no-header if it is a record");
  }

  if (header) {
    SampleRow& row = sample.rows[*header];
    if (lacks_first_heading(sample, *header)) row.cells.insert(row.cells.begin(), "");
    layout.has_header = true;
    for (const std::string& cell : row.cells) layout.names.emplace_back(trim(printable(cell)));
  }
  layout.structure = find_structure_column(sample, header, layout, options, notify);
  if (!header) {
    name_columns(sample, layout);
    return layout;
  }
  if (*header > 0) {
    notify("the lines above the header on line " +
           std::to_string(lines.peek(sample.rows[*header].start)->number) + " were skipped");
  }
  lines.skip(sample.rows[*header].end);
  return layout;
}

}  // namespace molgraph::loader
