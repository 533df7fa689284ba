#include "tools/loader/sample.h"

#include <algorithm>
#include <array>

#include "tools/loader/columns.h"
#include "tools/loader/rows.h"
#include "tools/loader/smiles_shape.h"

namespace molgraph::loader {
namespace {

constexpr std::size_t kSampleRows = 200;
constexpr std::size_t kSampleLines = 20000;
constexpr std::size_t kSampleBytes = 1 << 20;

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

}  // namespace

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

Sample sample_with_best_delimiter(Lines& lines, Format format) {
  std::vector<Sample> samples;
  std::size_t best = 0;
  for (char delimiter : {'\t', ';', ',', kWhiteSpace, '|'}) {
    samples.push_back(take_sample(lines, delimiter));
    best = std::max(best, count_convincing_rows(samples.back()));
  }
  Sample& commas = samples[2];
  Sample& words = samples[3];
  if (best == 0) {  // one column in quotes, or no structure in sight
    if (commas.likeliest_column || format == Format::kSmiles) {
      return std::move(commas.likeliest_column ? commas : words);
    }
    // The widest of tabs, semicolons and commas.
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

bool is_smiles_file(const Sample& sample, const ReadOptions& options) {
  return sample.delimiter == kWhiteSpace || options.format == Format::kSmiles;
}

}  // namespace molgraph::loader
