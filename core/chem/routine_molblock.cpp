#include "core/chem/routine_molblock.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <vector>

#include "core/chem/molblock_text.h"
#include "core/chem/shape.h"
#include "core/chem/smiles_text.h"
#include "core/chem/text.h"
#include "core/names.h"

namespace molgraph::chem {
namespace {

constexpr std::size_t kMaxNeighbours = 12;  // keeps a valence within RDKit's signed byte
constexpr std::size_t kCoordinateCharacters = 24;
constexpr long kMaxField = 999;
constexpr long kAromaticBond = 4;
constexpr long kDativeBond = 9;
constexpr int kBoron = 5;
constexpr int kSulfur = 16;

// Removes from `text` what comes before the first `separator`, and the separator itself.
std::string_view take_until(char separator, std::string_view& text) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

std::string_view without_indent(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(' '), text.size()));
}

std::string_view take_word(std::string_view& text) {
  text = without_indent(text);
  return take_until(' ', text);
}

std::string_view take_columns(std::size_t width, std::string_view& text) {
  const std::string_view field = text.substr(0, width);
  text.remove_prefix(field.size());
  return field;
}

bool is_blank(std::string_view text) {
  return without_indent(text).empty();
}

// The whole number that `field` holds after any spaces, if it lies from `low` to `high`.
std::optional<long> number_in(std::string_view field, long low, long high) {
  field = without_indent(field);
  if (field.starts_with('-') && low >= 0) return std::nullopt;
  long number = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), number);
  const bool is_whole = error == std::errc() && end == field.data() + field.size();
  return is_whole && number >= low && number <= high ? std::optional(number) : std::nullopt;
}

bool is_coordinate(std::string_view field) {
  field = without_indent(field);
  if (field.starts_with('-')) field.remove_prefix(1);
  if (field.empty() || field.size() > kCoordinateCharacters) return false;
  return std::ranges::all_of(take_until('.', field), is_digit) &&
         std::ranges::all_of(field, is_digit);
}

// The atoms and bonds read so far. Adding one returns whether the table is still routine.
class ConnectionTable {
 public:
  bool add_atom(std::string_view symbol) {
    std::optional<int> element = element_named(symbol);
    if (symbol == "D" || symbol == "T") element = 1;
    if (symbol == "R") element = 0;
    if (!element) return false;
    shape_.add_atom(kind_of_element(*element));
    atoms_.push_back({*element});
    return shape_.is_small();
  }

  bool add_bond(std::string_view from_field, std::string_view to_field, std::string_view type,
                bool is_wedge) {
    if (!number_in(type, 1, kAromaticBond) && !number_in(type, kDativeBond, kDativeBond)) {
      return false;
    }
    const std::optional<int> from = atom_in(from_field);
    const std::optional<int> to = atom_in(to_field);
    if (!from || !to || from == to || !add_neighbour(*from, *to) || !add_neighbour(*to, *from)) {
      return false;
    }
    atoms_[*from].starts_wedge |= is_wedge;
    shape_.add_bond(*from, *to);
    return shape_.is_small();
  }

  int last_atom() const { return shape_.atoms() - 1; }
  void note_charge(int atom) { atoms_[atom].is_charged = true; }

  // RDKit checks the valence at the start of a wedge before it guards the molecule. Some ions of
  // hydrogen, tin and the like fail there; no neutral atom does, nor any from boron to sulfur.
  bool has_safe_wedges() const {
    return std::ranges::none_of(atoms_, [](const TableAtom& atom) {
      return atom.starts_wedge && atom.is_charged &&
             (atom.element < kBoron || atom.element > kSulfur);
    });
  }

  // A molblock counts from 1, and the result from 0.
  std::optional<int> atom_in(std::string_view field) const {
    const std::optional<long> number = number_in(field, 1, shape_.atoms());
    return number ? std::optional(static_cast<int>(*number - 1)) : std::nullopt;
  }

 private:
  struct TableAtom {
    int element;
    bool is_charged = false;
    bool starts_wedge = false;
    std::vector<int> neighbours = {};
  };

  bool add_neighbour(int atom, int neighbour) {
    std::vector<int>& known = atoms_[atom].neighbours;
    if (known.size() == kMaxNeighbours || std::ranges::count(known, neighbour) > 0) return false;
    known.push_back(neighbour);
    return true;
  }

  Shape shape_;
  std::vector<TableAtom> atoms_;
};

// Whether `name` is a charge, an isotope or a radical, and `value` one that it can have.
bool is_atom_property(std::string_view name, std::string_view value) {
  if (name == "CHG") return number_in(value, -kMaxCharge, kMaxCharge).has_value();
  if (name == "ISO" || name == "MASS") return number_in(value, 0, kMaxIsotope).has_value();
  return name == "RAD" && number_in(value, 0, 3);
}

// V2000 has fixed columns. A line's last fields are three wide, and may be blank or left out.
bool take_optional_field(long high, std::string_view& line) {
  const std::string_view field = take_columns(3, line);
  return is_blank(field) || number_in(field, 0, high);
}

bool read_v2000_atom(std::string_view line, ConnectionTable& table) {
  constexpr std::size_t kShortestLine = 34;
  if (line.size() < kShortestLine) return false;
  for (int axis = 0; axis < 3; ++axis) {
    if (!is_coordinate(take_columns(10, line))) return false;
  }
  std::string_view symbol = take_columns(4, line);
  if (symbol.front() != ' ' || !table.add_atom(take_word(symbol)) || !is_blank(symbol)) {
    return false;
  }
  const std::string_view mass_difference = take_columns(2, line);
  if (!is_blank(mass_difference) && !number_in(mass_difference, -9, 9)) return false;
  if (number_in(line.substr(0, 3), 1, 7)) table.note_charge(table.last_atom());
  // Charge, parity, hydrogen count, stereo care and valence; then flags and the atom-map number.
  for (const long high : {7, 3, 5, 1, 15}) {
    if (!take_optional_field(high, line)) return false;
  }
  while (!line.empty()) {
    if (!take_optional_field(kMaxField, line)) return false;
  }
  return true;
}

bool read_v2000_bond(std::string_view line, ConnectionTable& table) {
  if (line.size() < 9) return false;
  const std::string_view from = take_columns(3, line);
  const std::string_view to = take_columns(3, line);
  const std::string_view type = take_columns(3, line);
  const bool is_wedge = number_in(line.substr(0, 3), 1, 6).has_value();
  if (!table.add_bond(from, to, type, is_wedge)) return false;
  // The wedge, an unused field, the ring query, and the part in a reaction.
  for (const long high : {6L, kMaxField, 0L, kMaxField}) {
    if (!take_optional_field(high, line)) return false;
  }
  return is_blank(line);
}

// Such as "M  CHG  2   1   1   4  -1": a count, and that many atoms, each with its value.
bool read_v2000_property(std::string_view line, ConnectionTable& table) {
  if (take_columns(3, line) != "M  ") return false;
  const std::string_view name = take_columns(3, line);
  const std::optional<long> count = number_in(take_columns(3, line), 1, kMaxField);
  if (!count) return false;
  for (long entry = 0; entry < *count; ++entry) {
    if (line.size() < 8) return false;
    const std::optional<int> atom = table.atom_in(take_columns(4, line));
    if (!atom || !is_atom_property(name, take_columns(4, line))) return false;
    if (name == "CHG") table.note_charge(*atom);
  }
  return is_blank(line);
}

bool is_routine_v2000(long atoms, long bonds, std::string_view lines) {
  ConnectionTable table;
  for (long atom = 0; atom < atoms; ++atom) {
    if (!read_v2000_atom(take_until('\n', lines), table)) return false;
  }
  for (long bond = 0; bond < bonds; ++bond) {
    if (!read_v2000_bond(take_until('\n', lines), table)) return false;
  }
  while (!lines.starts_with(kMolblockEnd)) {
    if (!read_v2000_property(take_until('\n', lines), table)) return false;
  }
  return table.has_safe_wedges();
}

// The next line without its "M  V30 ", or nothing if it lacks that.
std::string_view take_v3000_line(std::string_view& lines) {
  std::string_view line = take_until('\n', lines);
  return take_columns(7, line) == "M  V30 " ? line : std::string_view();
}

bool read_v3000_atom(std::string_view line, ConnectionTable& table) {
  if (!table.add_atom(take_word(line))) return false;
  for (int axis = 0; axis < 3; ++axis) {
    if (!is_coordinate(take_word(line))) return false;
  }
  if (!number_in(take_word(line), 0, kMaxField)) return false;  // the atom-map number
  while (!is_blank(line)) {
    std::string_view value = take_word(line);
    const std::string_view name = take_until('=', value);
    const bool is_known = (name == "CFG" && number_in(value, 0, 3)) ||
                          (name == "VAL" && number_in(value, -1, 14)) ||
                          (name != "ISO" && is_atom_property(name, value));
    if (!is_known) return false;
    if (name == "CHG") table.note_charge(table.last_atom());
  }
  return true;
}

bool read_v3000_bond(std::string_view line, ConnectionTable& table) {
  const std::string_view type = take_word(line);
  const std::string_view from = take_word(line);
  const std::string_view to = take_word(line);
  if (!table.add_bond(from, to, type, /*is_wedge=*/!is_blank(line))) return false;
  if (is_blank(line)) return true;
  std::string_view wedge = take_word(line);
  return take_until('=', wedge) == "CFG" && number_in(wedge, 0, 3) && is_blank(line);
}

// A block of `count` lines that are numbered from 1. An empty block is not written.
template <class ReadLine>
bool read_v3000_block(const std::string& name, long count, const ReadLine& read_line,
                      std::string_view& lines, ConnectionTable& table) {
  if (count == 0) return true;
  if (take_v3000_line(lines) != "BEGIN " + name) return false;
  for (long number = 1; number <= count; ++number) {
    std::string_view line = take_v3000_line(lines);
    if (!number_in(take_word(line), number, number) || !read_line(line, table)) return false;
  }
  return take_v3000_line(lines) == "END " + name;
}

bool is_routine_v3000(std::string_view lines) {
  if (take_v3000_line(lines) != "BEGIN CTAB") return false;
  std::string_view counts = take_v3000_line(lines);
  if (take_until(' ', counts) != "COUNTS") return false;
  const std::optional<long> atoms = number_in(take_word(counts), 1, kMaxField);
  const std::optional<long> bonds = number_in(take_word(counts), 0, kMaxField);
  // No S-groups, no 3D constraints, and the chiral flag.
  if (!atoms || !bonds || (counts != "0 0 0" && counts != "0 0 1")) return false;
  ConnectionTable table;
  return read_v3000_block("ATOM", *atoms, read_v3000_atom, lines, table) &&
         read_v3000_block("BOND", *bonds, read_v3000_bond, lines, table) &&
         take_v3000_line(lines) == "END CTAB" && lines.starts_with(kMolblockEnd) &&
         table.has_safe_wedges();
}

}  // namespace

bool is_routine_molblock(std::string_view molblock) {
  for (int line = 0; line < kHeaderLines; ++line) take_until('\n', molblock);
  std::string_view counts = take_until('\n', molblock);
  const std::optional<long> atoms = number_in(take_columns(3, counts), 0, kMaxField);
  const std::optional<long> bonds = number_in(take_columns(3, counts), 0, kMaxField);
  if (!atoms || !bonds) return false;
  for (int field = 0; field < 9; ++field) {
    if (!take_optional_field(kMaxField, counts)) return false;
  }
  if (counts.starts_with(" V3000")) return atoms == 0 && bonds == 0 && is_routine_v3000(molblock);
  return (counts.empty() || counts.starts_with(" V2000")) &&
         is_routine_v2000(*atoms, *bonds, molblock);
}

}  // namespace molgraph::chem
