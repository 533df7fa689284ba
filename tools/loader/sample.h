// The first rows of a table, from which its layout is worked out, and the choice of a delimiter.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/loader/lines.h"
#include "tools/loader/record.h"

namespace molgraph::loader {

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

Naming naming_of(std::string_view cell);

// Both leave `lines` where it is.
Sample take_sample(Lines& lines, char delimiter);
Sample sample_with_best_delimiter(Lines& lines, Format format);

bool is_smiles_file(const Sample& sample, const ReadOptions& options);

}  // namespace molgraph::loader
