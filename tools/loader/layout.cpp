#include "tools/loader/layout.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <span>
#include <string_view>

#include "tools/loader/columns.h"
#include "tools/loader/numbers.h"
#include "tools/loader/rows.h"
#include "tools/loader/smiles_shape.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

constexpr std::size_t kSampleRows = 200;
constexpr std::size_t kSampleLines = 20000;
constexpr std::size_t kSampleBytes = 1 << 20;

struct SampleRow {
  std::vector<std::string> cells;
  std::size_t start;  // its first line, ahead in Lines
  std::size_t end;

  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
  }
};

// The first rows that are not empty, split at one delimiter.
struct Sample {
  char delimiter;
  std::vector<SampleRow> rows = {};
  std::size_t width = 0;
  std::optional<std::size_t> likeliest_column = {};  // the one with the most structure in it
  std::size_t first_structure = 0;                   // its first row; rows.size() if there is none
};

// How strongly a column's name says that it holds the structure.
enum class Naming { kNone, kPossible, kMentionsSmiles, kSmiles };

Naming naming_of(std::string_view cell) {
  if (cell.size() > 60) return Naming::kNone;
  const std::string name = plain_name(cell);
  if (name == "smiles") return Naming::kSmiles;
  if (name.find("smiles") != std::string::npos) return Naming::kMentionsSmiles;
  constexpr std::array<std::string_view, 9> kNames = {
      "smi", "smile", "structure", "mol", "molecule", "molblock", "molfile", "ctab", "romol"};
  const bool known = std::find(kNames.begin(), kNames.end(), name) != kNames.end();
  return known ? Naming::kPossible : Naming::kNone;
}

Sample take_sample(Lines& lines, char delimiter) {
  Sample sample{delimiter};
  std::vector<std::size_t> structure_bytes;
  std::size_t bytes = 0;
  for (std::size_t line = 0; sample.rows.size() < kSampleRows && line < kSampleLines &&
                             bytes < kSampleBytes && lines.peek(line) != nullptr;) {
    Row row = split_row(lines, line, delimiter);
    const std::size_t start = line;
    for (; line < start + row.line_count; ++line) bytes += lines.peek(line)->text.size();
    if (count_filled(row.cells) == 0) continue;
    sample.width = std::max(sample.width, row.cells.size());
    structure_bytes.resize(sample.width);
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      if (looks_like_structure(row.cells[i])) structure_bytes[i] += row.cells[i].size();
    }
    sample.rows.push_back({std::move(row.cells), start, line});
  }
  sample.first_structure = sample.rows.size();
  const auto most = std::max_element(structure_bytes.begin(), structure_bytes.end());
  if (most != structure_bytes.end() && *most > 0) {
    const std::size_t column = most - structure_bytes.begin();
    sample.likeliest_column = column;
    sample.first_structure = 0;
    while (!looks_like_structure(sample.rows[sample.first_structure].cell(column))) {
      ++sample.first_structure;
    }
  }
  return sample;
}

std::size_t count_structures(const Sample& sample) {
  return std::count_if(sample.rows.begin(), sample.rows.end(), [&](const SampleRow& row) {
    return sample.likeliest_column && looks_like_structure(row.cell(*sample.likeliest_column));
  });
}

// The rows that this delimiter splits so that a structure, or its heading, stands alone.
std::size_t count_convincing_rows(const Sample& sample) {
  return std::count_if(sample.rows.begin(), sample.rows.end(), [&](const SampleRow& row) {
    if (row.cells.size() < 2 && sample.delimiter != kWhiteSpace) return false;
    if (sample.likeliest_column && looks_like_structure(row.cell(*sample.likeliest_column))) {
      return true;
    }
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [](const std::string& cell) { return naming_of(cell) == Naming::kSmiles; });
  });
}

Sample sample_with_best_delimiter(Lines& lines, Format format) {
  std::vector<Sample> samples;
  std::size_t best = 0;
  for (char delimiter : {'\t', ';', ',', kWhiteSpace, '|'}) {
    samples.push_back(take_sample(lines, delimiter));
    best = std::max(best, count_convincing_rows(samples.back()));
  }
  Sample& commas = samples[2];
  if (best == 0) {  // one column in quotes, or no structure in sight
    if (commas.likeliest_column || format == Format::kSmiles) {
      return std::move(commas.likeliest_column ? commas : samples[3]);
    }
    return std::move(
        *std::max_element(samples.begin(), samples.begin() + 3,
                          [](const Sample& a, const Sample& b) { return a.width < b.width; }));
  }
  // The first good one rather than the best: white space also splits most rows of a TSV file well.
  Sample& good = *std::find_if(samples.begin(), samples.end(), [&](const Sample& sample) {
    return count_convincing_rows(sample) * 2 > best;
  });
  // In a CSV file of one column, cells may be quoted and the heading may have a space.
  const bool one_column = good.delimiter == kWhiteSpace && format != Format::kSmiles &&
                          commas.width == 1 && count_structures(commas) >= count_structures(good) &&
                          (format == Format::kCsv || good.first_structure > 0);
  return std::move(one_column ? commas : good);
}

// Excel's "sep=;" line.
char take_delimiter_line(Lines& lines) {
  if (lines.peek() == nullptr) return 0;
  const std::string text = lower_case(clip(lines.peek()->text, 6));
  if (text.size() != 5 || !text.starts_with("sep=") || text[4] == '"') return 0;
  lines.skip(1);
  return text[4];
}

bool is_number(std::string_view cell) {
  return classify_number(cell, true) != NumberForm::kText;
}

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

std::optional<std::size_t> column_named(const SampleRow& row, const std::string& name) {
  for (auto spell : {+[](std::string_view text) { return std::string(trim(text)); }, &plain_name}) {
    for (std::size_t i = 0; i < row.cells.size() && !spell(name).empty(); ++i) {
      if (spell(row.cells[i]) == spell(name)) return i;
    }
  }
  return std::nullopt;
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

bool is_smiles_file(const Sample& sample, const ReadOptions& options) {
  return sample.delimiter == kWhiteSpace || options.format == Format::kSmiles;
}

bool is_surely_header(const SampleRow& row, const Sample& sample, const ReadOptions& options) {
  const bool is_strict = is_smiles_file(sample, options);
  return column_named(row, options.structure_column) ||
         std::any_of(row.cells.begin(), row.cells.end(), [&](const std::string& cell) {
           const Naming naming = naming_of(cell);
           return naming != Naming::kNone && !(is_strict && naming == Naming::kMentionsSmiles);
         });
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
  if (is_smiles_file(sample, options) && !header && sample.likeliest_column.value_or(0) == 0)
    return 0;
  const auto records = std::span(sample.rows).subspan(header ? *header + 1 : 0);
  if (const auto column = choose_column(records, sample.width, layout, notify)) return *column;
  if (!header && sample.likeliest_column == 0) return 0;
  throw LoadError("no column holds SMILES or molblocks among " +
                  list_first_row(sample, header.value_or(0)) +
                  "; name it with --structure-column, or the separator with --delimiter");
}

// R writes no heading above its row names, so that the header is one cell short.
bool lacks_first_heading(const Sample& sample, std::size_t header) {
  const auto& names = sample.rows[header].cells;
  const std::size_t column = sample.likeliest_column.value_or(0);
  return column > 0 && naming_of(sample.rows[header].cell(column - 1)) != Naming::kNone &&
         std::all_of(sample.rows.begin() + header + 1, sample.rows.end(),
                     [&](const SampleRow& row) { return row.cells.size() == names.size() + 1; });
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

  std::optional<std::size_t> header;
  if (options.header != false) header = find_named_header(sample, options);
  if (!header && options.header == true) header = guess_header(sample).value_or(0);
  // In a SMILES file, a first line that does not say "SMILES" is likelier a bad record.
  if (!header && !options.header && !is_smiles_file(sample, options)) header = guess_header(sample);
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
