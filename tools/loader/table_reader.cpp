#include "tools/loader/table_reader.h"

#include <algorithm>
#include <map>
#include <utility>

#include "tools/loader/smiles_shape.h"
#include "tools/loader/text.h"

namespace molgraph::loader {

TableReader::TableReader(Lines lines, const ReadOptions& options, const Notify& notify)
    : lines_(std::move(lines)), layout_(find_layout(lines_, options, notify)) {
  if (layout_.has_header) headings_ = layout_.names.size();
  layout_.names.resize(std::max(layout_.names.size(), layout_.structure + 1));
  // Words after the structure have to go somewhere.
  if (layout_.delimiter == kWhiteSpace && layout_.names.size() == layout_.structure + 1) {
    layout_.names.emplace_back(layout_.structure == 0 ? "name" : "");
  }
  spacious_column_ = layout_.names.size() - 1;
  std::map<std::string, int> seen;
  for (std::size_t i = 0; i < layout_.names.size(); ++i) {
    const std::string name = lower_case(layout_.names[i]);
    occurrences_.push_back(i == layout_.structure ? 0 : seen[name]++);
    if (name == "name" && (layout_.has_header || i > layout_.structure)) spacious_column_ = i;
  }
}

std::optional<Record> TableReader::next() {
  while (lines_.peek() != nullptr) {
    Row row = split_next_row();
    Record record;
    for (std::size_t i = 0; i < row.line_count; ++i) lines_.take(record);
    if (row.problem != nullptr && record.problem.empty()) record.problem = row.problem;
    if (!record.problem.empty()) return record;
    if (count_filled(row.cells) == 0) continue;
    // "#12,CCO" is a record: a comment starts where the structure should, or stands alone.
    if (is_comment(row.cells[0]) && (layout_.structure == 0 || row.cells.size() == 1)) continue;
    fill(record, std::move(row.cells));
    return record;
  }
  return std::nullopt;
}

Row TableReader::split_next_row() {
  const std::string& text = lines_.peek()->text;
  if (layout_.delimiter == kWhiteSpace) return {fit_words(text)};
  Row row = split_row(lines_, 0, layout_.delimiter);
  if (swallows_records(row)) return {{}, 1, "a quoted cell is never closed"};
  // A SMILES file may have a tab on one line and a space on the next.
  if (layout_.delimiter == '\t' && layout_.structure == 0 && layout_.names.size() == 2 &&
      row.cells.size() == 1 && !text.starts_with('"')) {
    row.cells = fit_words(text);
  }
  return row;
}

// One cell for each column, so that a name keeps its spaces.
std::vector<std::string> TableReader::fit_words(std::string_view text) const {
  const std::vector<std::string_view> words = split_words(text);
  const std::size_t extra = words.size() - std::min(words.size(), layout_.names.size());
  std::vector<std::string> cells;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const char* start = words[i].data();
    if (cells.size() == spacious_column_) i += extra;
    cells.emplace_back(start, words[i].data() + words[i].size());
  }
  return cells;
}

// Whether a stray quote has paired up with a later one, and taken the records between for a cell.
bool TableReader::swallows_records(const Row& row) {
  for (std::size_t i = 1; i < row.line_count; ++i) {
    const std::string& text = lines_.peek(i)->text;
    const std::size_t quote = text.find('"');
    const std::string_view inside = std::string_view(text).substr(0, quote);
    const std::size_t delimiters = std::count(inside.begin(), inside.end(), layout_.delimiter);
    if (delimiters == 0 || delimiters < layout_.structure) continue;
    std::string_view cell = inside;
    for (std::size_t column = 0; column < layout_.structure; ++column) {
      cell.remove_prefix(cell.find(layout_.delimiter) + 1);
    }
    const std::size_t width = std::count(text.begin(), text.end(), layout_.delimiter) + 1;
    if (width == layout_.names.size() &&
        looks_like_structure(cell.substr(0, cell.find(layout_.delimiter)))) {
      return true;
    }
  }
  return false;
}

void TableReader::fill(Record& record, std::vector<std::string> cells) const {
  const std::size_t width = layout_.names.size();
  while (cells.size() > width && cells.back().empty()) cells.pop_back();
  if (layout_.has_header && cells.size() > width) {
    record.problem = "the row has " + std::to_string(cells.size()) + " cells but the header has " +
                     std::to_string(width) + "; a value that holds the separator needs quotes";
    return;
  }
  cells.resize(std::max(cells.size(), width));
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (i == layout_.structure) {
      record.structure = std::move(cells[i]);
    } else if (i < width && !layout_.names[i].empty()) {
      if (i >= headings_ && cells[i].empty()) continue;
      record.fields.push_back({layout_.names[i], std::move(cells[i]), occurrences_[i]});
    } else if (!cells[i].empty()) {
      // An occurrence of its own, as the header may give another column this very name.
      record.fields.push_back(
          {"column_" + std::to_string(i + 1), std::move(cells[i]), layout_.has_header ? -1 : 0});
    }
  }
  if (record.structure.empty()) record.problem = "the structure is empty";
}

}  // namespace molgraph::loader
