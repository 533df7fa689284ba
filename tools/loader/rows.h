// Splits lines into cells: at a delimiter with CSV's quoting, or at white space as in SMILES files.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "tools/loader/lines.h"

namespace molgraph::loader {

// As a delimiter, any run of spaces and tabs.
inline constexpr char kWhiteSpace = ' ';

struct Row {
  std::vector<std::string> cells;
  std::size_t line_count = 1;  // more where a quoted cell has line breaks
  const char* problem = nullptr;
};

// The row that starts at the existing line lines.peek(start). Takes no line.
Row split_row(Lines& lines, std::size_t start, char delimiter);

// The words of `text`; a CXSMILES is one word with its |...| part.
std::vector<std::string_view> split_words(std::string_view text);

// Starts with '#', unless it is what a spreadsheet left of a failed formula, such as #N/A or #REF!.
bool is_comment(std::string_view first_cell);

std::size_t count_filled(const std::vector<std::string>& cells);

}  // namespace molgraph::loader
