#include "tools/loader/header.h"

#include <algorithm>
#include <utility>

#include "tools/loader/columns.h"
#include "tools/loader/numbers.h"
#include "tools/loader/rows.h"
#include "tools/loader/smiles_shape.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

// "CHEMBL25" and "CHEMBL1200" have the same stem; a cell without digits has none.
std::string_view identifier_stem(std::string_view cell) {
  const std::size_t digit = cell.find_first_of("0123456789");
  return digit == std::string_view::npos ? std::string_view() : cell.substr(0, digit);
}

// Whether a row has a number, or an identifier of the kind that `record` has in that column.
bool has_data(const SampleRow& row, const SampleRow& record) {
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const std::string_view stem = identifier_stem(row.cells[i]);
    if (is_number(row.cells[i])) return true;
    if (!stem.empty() && stem == identifier_stem(record.cell(i))) return true;
  }
  return false;
}

// Whether a row above the first structure is a header, not a record whose structure is bad.
bool could_be_header(const SampleRow& row, const SampleRow& record, std::size_t structure) {
  if (resembles_smiles(row.cell(structure)) || row.cell(structure).starts_with('#')) return false;
  return count_filled(row.cells) * 2 > count_filled(record.cells) && !has_data(row, record);
}

// The row that names the structure column.
std::optional<std::size_t> find_named_header(const Sample& sample, const ReadOptions& options) {
  if (!options.structure_column.empty() && !is_number(options.structure_column)) {
    for (std::size_t i = 0; i < sample.rows.size(); ++i) {
      if (column_named(sample.rows[i], options.structure_column)) return i;
    }
  }
  // A header has about as many cells as a record. A title or comment that says "SMILES" has fewer
  // or, where white space splits it, has that word in the wrong place.
  std::optional<std::size_t> header;
  std::pair<std::size_t, Naming> best = {0, Naming::kNone};
  const bool has_record = sample.first_structure < sample.rows.size();
  const std::size_t width =
      has_record ? count_filled(sample.rows[sample.first_structure].cells) : 0;
  for (std::size_t i = 0; i < sample.first_structure; ++i) {
    const SampleRow& row = sample.rows[i];
    Naming naming = Naming::kNone;
    if (sample.likeliest_column) naming = naming_of(row.cell(*sample.likeliest_column));
    if (sample.delimiter != kWhiteSpace || !has_record) {
      for (const std::string& cell : row.cells) {
        if (naming_of(cell) >= Naming::kMentionsSmiles) naming = std::max(naming, naming_of(cell));
      }
    }
    if (naming == Naming::kNone) continue;
    const std::size_t filled = count_filled(row.cells);
    if (naming == Naming::kMentionsSmiles && has_record) {
      const bool is_title = filled == 1 && width > 1 && sample.delimiter != kWhiteSpace;
      if (is_title || (width <= 2 && has_data(row, sample.rows[sample.first_structure]))) continue;
    }
    const std::pair rank = {std::min(filled, std::max<std::size_t>(width, 2)), naming};
    if (rank >= best) {
      best = rank;
      header = i;
    }
    if (!has_record && naming == Naming::kSmiles) break;
  }
  return header;
}

// The fullest row above the first structure that could be a header.
std::optional<std::size_t> guess_header(const Sample& sample) {
  if (!sample.likeliest_column) return std::nullopt;
  std::optional<std::size_t> header;
  std::size_t most = 0;
  for (std::size_t i = 0; i < sample.first_structure; ++i) {
    const SampleRow& row = sample.rows[i];
    if (count_filled(row.cells) > most &&
        could_be_header(row, sample.rows[sample.first_structure], *sample.likeliest_column)) {
      most = count_filled(row.cells);
      header = i;
    }
  }
  return header;
}

}  // namespace

std::optional<std::size_t> find_header(const Sample& sample, const ReadOptions& options) {
  if (options.header == false) return std::nullopt;
  if (const auto named = find_named_header(sample, options)) return named;
  if (options.header == true) return guess_header(sample).value_or(0);
  // In a SMILES file, a first line that does not say "SMILES" is likelier a bad record.
  return is_smiles_file(sample, options) ? std::nullopt : guess_header(sample);
}

bool is_surely_header(const SampleRow& row, const Sample& sample, const ReadOptions& options) {
  const bool is_strict = is_smiles_file(sample, options);
  return column_named(row, options.structure_column) ||
         std::any_of(row.cells.begin(), row.cells.end(), [&](const std::string& cell) {
           const Naming naming = naming_of(cell);
           return naming != Naming::kNone && !(is_strict && naming == Naming::kMentionsSmiles);
         });
}

bool lacks_first_heading(const Sample& sample, std::size_t header) {
  const auto& names = sample.rows[header].cells;
  const std::size_t column = sample.likeliest_column.value_or(0);
  return column > 0 && naming_of(sample.rows[header].cell(column - 1)) != Naming::kNone &&
         std::all_of(sample.rows.begin() + header + 1, sample.rows.end(),
                     [&](const SampleRow& row) { return row.cells.size() == names.size() + 1; });
}

std::optional<std::size_t> column_named(const SampleRow& row, const std::string& name) {
  for (auto spell : {+[](std::string_view text) { return std::string(trim(text)); }, &plain_name}) {
    for (std::size_t i = 0; i < row.cells.size() && !spell(name).empty(); ++i) {
      if (spell(row.cells[i]) == spell(name)) return i;
    }
  }
  return std::nullopt;
}

}  // namespace molgraph::loader
