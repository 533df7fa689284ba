#include "tools/loader/rows.h"

#include <algorithm>
#include <optional>

#include "tools/loader/smiles_shape.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

constexpr auto kNowhere = std::string_view::npos;
constexpr std::size_t kMaxLinesOfRow = 5000;  // room for the largest molblock
constexpr std::size_t kMaxCells = 10000;      // far more than a table can have columns

// Where the unquoted cell that starts `text` ends. The commas and semicolons inside the |...| of a
// CXSMILES do not end it.
std::size_t end_of_plain_cell(std::string_view text, char delimiter) {
  const std::size_t end = std::min(text.find(delimiter), text.size());
  const std::size_t open = text.substr(0, end).find(" |");
  if (open == kNowhere || delimiter == '\t') return end;
  const std::size_t close = text.find('|', open + 2);
  if (close == kNowhere || close < end || !looks_like_structure(text.substr(0, open))) return end;
  const std::size_t next = std::min(text.find(delimiter, close), text.size());
  return trim(text.substr(close + 1, next - close - 1)).empty() ? next : end;
}

struct Position {
  std::size_t line;       // ahead in Lines
  std::string_view rest;  // of that line
  std::size_t bytes = 0;  // in the row's further lines
};

// Reads the quoted cell at `position` and moves to its end; nothing if it does not close properly.
std::optional<std::string> read_quoted_cell(Lines& lines, std::size_t start, Position& position,
                                            char delimiter) {
  Position at = position;
  at.rest.remove_prefix(1);
  std::string cell;
  while (true) {
    const std::size_t quote = at.rest.find('"');
    cell += at.rest.substr(0, quote);
    if (quote == kNowhere) {
      const Line* next = lines.peek(++at.line);
      if (next == nullptr || at.line - start >= kMaxLinesOfRow) return std::nullopt;
      at.bytes += next->text.size();
      if (at.bytes > kMaxRecordBytes) return std::nullopt;
      at.rest = next->text;
      cell += '\n';
      continue;
    }
    at.rest.remove_prefix(quote + 1);
    if (!at.rest.starts_with('"')) break;
    at.rest.remove_prefix(1);
    cell += '"';
  }
  const std::size_t end = std::min(at.rest.find(delimiter), at.rest.size());
  if (!trim(at.rest.substr(0, end)).empty()) return std::nullopt;
  at.rest.remove_prefix(end);
  position = at;
  return cell;
}

}  // namespace

Row split_row(Lines& lines, std::size_t start, char delimiter) {
  Row row;
  Position position{start, lines.peek(start)->text};
  std::string_view& rest = position.rest;
  if (delimiter == kWhiteSpace) {
    for (std::string_view word : split_words(rest)) row.cells.emplace_back(word);
    return row;
  }
  while (true) {
    rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
    std::optional<std::string> cell;
    if (rest.starts_with('"')) {
      cell = read_quoted_cell(lines, start, position, delimiter);
      if (!cell && rest.find('"', 1) == kNowhere) row.problem = "a quoted cell is never closed";
    }
    if (!cell) {
      const std::size_t end = end_of_plain_cell(rest, delimiter);
      cell = trim(rest.substr(0, end));
      rest.remove_prefix(end);
    }
    if (trim(*cell).empty()) cell->clear();
    row.cells.push_back(std::move(*cell));
    if (rest.empty()) break;
    if (row.cells.size() == kMaxCells) {
      const bool only_delimiters = rest.find_first_not_of(delimiter) == kNowhere;
      if (!only_delimiters) row.problem = "the row has more than 10,000 cells";
      break;
    }
    rest.remove_prefix(1);
  }
  row.line_count = position.line - start + 1;
  return row;
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  text = trim(text);
  while (!text.empty()) {
    std::size_t end = text.find_first_of(" \t");
    if (words.size() == kMaxCells) end = kNowhere;
    const std::size_t next = text.find_first_not_of(" \t", end);
    if (next != kNowhere && text[next] == '|') {
      const std::size_t close = text.find('|', next + 1);
      if (close != kNowhere && text[next + 1] != ' ') end = close + 1;
    }
    words.push_back(text.substr(0, end));
    text.remove_prefix(std::min(text.find_first_not_of(" \t", end), text.size()));
  }
  return words;
}

bool is_comment(std::string_view first_cell) {
  const bool is_failed_formula = first_cell.size() > 1 && is_letter(first_cell[1]) &&
                                 std::none_of(first_cell.begin(), first_cell.end(),
                                              [](char c) { return c >= 'a' && c <= 'z'; });
  return first_cell.starts_with('#') && !is_failed_formula;
}

std::size_t count_filled(const std::vector<std::string>& cells) {
  return cells.size() - std::count(cells.begin(), cells.end(), std::string());
}

}  // namespace molgraph::loader
