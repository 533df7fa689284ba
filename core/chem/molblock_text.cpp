#include "core/chem/molblock_text.h"

#include <algorithm>
#include <charconv>

#include "core/chem/shape.h"
#include "core/chem/smiles_text.h"
#include "core/chem/text.h"
#include "core/error.h"

namespace molgraph::chem {
namespace {

constexpr std::string_view kCounts = "M  V30 COUNTS ";

[[noreturn]] void refuse(const std::string& message, const char* hint = "") {
  throw Error(ErrorKind::kBadText, message, hint);
}

[[noreturn]] void refuse_several_records() {
  refuse("the text holds more than one record",
         "A value is one structure. molgraph-load reads SDF files.");
}

// Removes the first line from `text` and returns it without its LF, CRLF or CR.
std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  if (text.starts_with("\r\r\n")) text.remove_prefix(1);  // converted to CRLF twice
  if (text.starts_with('\r')) text.remove_prefix(1);
  if (text.starts_with('\n')) text.remove_prefix(1);
  return line;
}

bool is_tagged_counts_line(std::string_view line) {
  constexpr std::size_t kTagColumn = 34;
  return line.size() > kTagColumn &&
         (line.substr(kTagColumn, 5) == "V2000" || line.substr(kTagColumn, 5) == "V3000") &&
         line.find_first_not_of(" 0123456789") == kTagColumn;
}

// Trimming loses blank header lines and quoting adds some. Returns `text` with exactly three.
std::string with_whole_header(std::string_view text) {
  std::string_view rest = text;
  for (int lines_before = 0; !rest.empty(); ++lines_before) {
    if (!is_tagged_counts_line(take_line(rest))) continue;
    if (lines_before <= kHeaderLines) {
      return std::string(kHeaderLines - lines_before, '\n').append(text);
    }
    rest = text;
    for (; lines_before > kHeaderLines; --lines_before) {
      if (!trimmed(take_line(rest)).empty()) return std::string(text);
    }
    return std::string(rest);
  }
  return std::string(text);
}

long take_count(std::string_view& text) {
  text = trimmed(text);
  long count = -1;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), count).ptr;
  if (count < 0) refuse("malformed COUNTS line in the molblock: " + quote(text));
  text.remove_prefix(end - text.data());
  return count;
}

// RDKit allocates for the declared counts before it reads an atom.
void check_counts(std::string_view counts) {
  const long atoms = take_count(counts);
  check_declared_counts(atoms, take_count(counts));
}

void check_magnitude(std::string_view digits, long limit, const char* what) {
  digits = trimmed(digits);
  long value = 0;
  const auto outcome = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (outcome.ec == std::errc::result_out_of_range || value > limit || value < -limit) {
    refuse(std::string("the molblock has ") + what + " above " + std::to_string(limit));
  }
}

// Refuses what RDKit would wrap round to a small number.
void check_charges_and_isotopes(std::string_view line) {
  if (line.starts_with("M  CHG")) {
    for (std::size_t at = 13; at < line.size(); at += 8) {
      check_magnitude(line.substr(at, 4), kMaxCharge, "a charge");
    }
  }
  if (!line.starts_with("M  V30 ")) return;
  if (const std::size_t at = line.find(" CHG="); at != std::string_view::npos) {
    check_magnitude(line.substr(at + 5), kMaxCharge, "a charge");
  }
  if (const std::size_t at = line.find(" MASS="); at != std::string_view::npos) {
    check_magnitude(line.substr(at + 6), kMaxIsotope, "an isotope");
  }
}

// One record's data fields and its "$$$$" may follow the structure.
void check_trailer(std::string_view rest) {
  if (contains(rest, "\nM  END") && !trimmed(rest).starts_with('>')) refuse_several_records();
  bool in_data = false;
  bool in_field = false;
  while (!rest.empty()) {
    const std::string_view line = trimmed(take_line(rest));
    if (line == "$$$$") {
      if (!trimmed(rest).empty()) refuse_several_records();
    } else if (line.empty()) {
      in_field = false;
    } else if (line.front() == '>') {
      in_data = in_field = true;
    } else if (!in_data) {
      refuse("unexpected text after \"M  END\": " + quote(line));
    } else if (!in_field && line == kMolblockEnd) {
      refuse_several_records();
    }
  }
}

}  // namespace

bool is_molblock(std::string_view input) {
  if (!contains(input, "\n") && !contains(input, "\r")) return false;
  return contains(input, kMolblockEnd) || contains(input, " V2000") || contains(input, " V3000");
}

std::string check_molblock(std::string_view input) {
  if (input.starts_with("\xEF\xBB\xBF")) input.remove_prefix(3);
  if (trimmed(input).starts_with("$RXN")) {
    refuse("the text is a reaction, not a molecule", kReactionHint);
  }
  if (contains(input, {"\0", 1})) refuse("unexpected character U+0000 in the molblock");

  const std::string whole = with_whole_header(input);
  std::string_view rest = whole;
  std::string result;
  for (int number = 0; !rest.empty(); ++number) {
    const std::string_view line = take_line(rest);
    result.append(line) += '\n';
    if (number <= kHeaderLines) continue;
    check_charges_and_isotopes(line);
    if (line.starts_with(kCounts) && !line.ends_with('-')) {
      check_counts(line.substr(kCounts.size()));
    }
    if (line.starts_with(kMolblockEnd)) {
      if (trimmed(line) != kMolblockEnd) check_trailer(line.substr(kMolblockEnd.size()));
      check_trailer(rest);
      return result;
    }
  }
  refuse("the molblock has no \"M  END\" line", "The text may have been cut short.");
}

}  // namespace molgraph::chem
