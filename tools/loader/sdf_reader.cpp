#include "tools/loader/sdf_reader.h"

#include <algorithm>
#include <string>
#include <unordered_map>
#include <vector>

#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

constexpr std::size_t kHeaderLines = 3;  // title, program and comment; the counts line follows

bool is_terminator(const Line& line) {
  return line.text.starts_with("$$$$");
}

bool is_counts_line(std::string_view text) {
  text = trim(text);
  if (!text.ends_with("V2000") && !text.ends_with("V3000")) return false;
  text.remove_suffix(5);
  return text.size() >= 6 && text.find_first_not_of("0123456789 ") == std::string_view::npos;
}

// The name in a line such as ">  <pIC50>  (1)" or "> DT12". Inside a value, where ">10" is data,
// only the plainest form counts.
std::optional<std::string_view> field_name(std::string_view text, bool inside_value) {
  if (!text.starts_with('>')) return std::nullopt;
  text = trim(text.substr(1));
  const std::size_t open = text.find('<');
  const std::size_t close = text.rfind('>');
  if (close != std::string_view::npos && open < close && (open == 0 || !inside_value)) {
    return trim(text.substr(open + 1, close - open - 1));
  }
  if (!inside_value && text.starts_with("DT")) return text;
  return std::nullopt;
}

// Makes one field of those that share a name: their values a line each, or once if all agree.
std::vector<Field> merge_repeats(std::vector<Field> fields) {
  std::vector<Field> merged;
  std::vector<std::vector<std::string_view>> values;
  std::unordered_map<std::string, std::size_t> places;
  for (Field& field : fields) {
    const auto [place, is_new] = places.emplace(lower_case(field.name), merged.size());
    if (is_new) {
      merged.push_back({std::move(field.name), {}});
      values.emplace_back();
    }
    if (const auto value = trim(field.value); !value.empty()) {
      values[place->second].push_back(value);
    }
  }
  for (std::size_t i = 0; i < merged.size(); ++i) {
    auto& all = values[i];
    if (std::adjacent_find(all.begin(), all.end(), std::not_equal_to()) == all.end()) {
      all.resize(std::min<std::size_t>(all.size(), 1));
    }
    for (std::string_view value : all) {
      if (!merged[i].value.empty()) merged[i].value += '\n';
      merged[i].value += value;
    }
  }
  return merged;
}

// The title is the compound's name, unless a data field gives another.
void add_title(std::vector<Field>& fields, const std::string& title) {
  if (title.empty()) return;
  const auto name = std::find_if(fields.begin(), fields.end(), [](const Field& field) {
    return lower_case(field.name) == "name" && !trim(field.value).empty();
  });
  if (name == fields.end()) {
    fields.insert(fields.begin(), {"name", title});
  } else if (trim(name->value) != title) {
    fields.insert(fields.begin(), {"title", title});
  }
}

}  // namespace

bool starts_like_sdf(Lines& lines) {
  std::size_t quotes = 0;
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < 200 && bytes < kMaxRecordBytes && lines.peek(i) != nullptr; ++i) {
    const std::string& text = lines.peek(i)->text;
    if (is_counts_line(text) || trim(text) == "M  END") return quotes % 2 == 0 || i == kHeaderLines;
    quotes += std::count(text.begin(), text.end(), '"');
    bytes += text.size();
  }
  return false;
}

std::optional<Record> SdfReader::next() {
  if (lines_.peek() == nullptr) return std::nullopt;
  const std::int64_t first_line = lines_.peek()->number;
  Record record;
  const std::string title = read_molblock(record);
  read_fields(record);
  if (lines_.peek() != nullptr && is_terminator(*lines_.peek())) {
    lines_.skip(1);
  } else if (trim(record.text).empty() && record.problem != kTooLong) {
    return std::nullopt;  // blank lines after the last record
  }
  record.line = first_line;
  add_title(record.fields, title);
  record.fields = merge_repeats(std::move(record.fields));
  return record;
}

// Returns the title.
std::string SdfReader::read_molblock(Record& record) {
  std::vector<std::string> header;  // up to the counts line
  bool has_counts = false;
  bool has_end = false;
  while (!has_end && lines_.peek() != nullptr && !is_terminator(*lines_.peek())) {
    const Line line = lines_.take(record);
    has_end = line.text.starts_with("M  END") && (has_counts || header.size() > kHeaderLines);
    if (record.problem == kTooLong) continue;
    has_counts = has_counts || is_counts_line(line.text);
    if (has_counts || header.size() > 100) {
      record.structure += line.text + '\n';
    } else {
      header.push_back(line.text);
    }
  }
  if (!has_end && record.problem.empty()) {
    record.problem = "the record has no complete molblock: the line \"M  END\" is missing";
  }
  // Editors add blank lines between records, and strip the blank title of the first.
  if (has_counts && header.size() < kHeaderLines) {
    header.insert(header.begin(), kHeaderLines - header.size(), "");
  }
  while (has_counts && header.size() > kHeaderLines && trim(header.front()).empty()) {
    header.erase(header.begin());
  }
  std::string start;
  for (const std::string& line : header) start += line + '\n';
  record.structure.insert(0, start);
  return header.empty() ? std::string() : std::string(trim(header.front()));
}

void SdfReader::read_fields(Record& record) {
  bool inside_value = false;
  while (lines_.peek() != nullptr && !is_terminator(*lines_.peek())) {
    if (!inside_value && at_molblock()) return;
    const Line line = lines_.take(record);
    const auto name = field_name(line.text, inside_value);
    inside_value = !trim(line.text).empty();
    if (record.problem == kTooLong) continue;
    if (name) {
      record.fields.push_back({std::string(name->empty() ? "unnamed" : *name), {}});
    } else if (inside_value || !record.fields.empty()) {
      // Text after a blank line goes on with the value: some programs write paragraphs.
      if (record.fields.empty()) record.fields.push_back({"unnamed", {}});
      record.fields.back().value += line.text + '\n';
    }
  }
}

// Whether the next record starts here although no "$$$$" came, as in concatenated molfiles.
bool SdfReader::at_molblock() {
  const Line* counts = lines_.peek(kHeaderLines);
  if (counts == nullptr || !is_counts_line(counts->text)) return false;
  for (std::size_t i = 0; i < kHeaderLines; ++i) {
    if (is_terminator(*lines_.peek(i)) || field_name(lines_.peek(i)->text, true)) return false;
  }
  return true;
}

}  // namespace molgraph::loader
