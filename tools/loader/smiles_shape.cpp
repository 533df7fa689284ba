#include "tools/loader/smiles_shape.h"

#include <algorithm>
#include <array>

#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

constexpr auto kNowhere = std::string_view::npos;

bool is_one_of(char c, std::string_view set) {
  return set.find(c) != kNowhere;
}

// The length of the atom that `text` starts with, or 0.
std::size_t atom_length(std::string_view text) {
  if (text.starts_with("Cl") || text.starts_with("Br")) return 2;
  if (is_one_of(text[0], "BCNOPSFIbcnops*")) return 1;
  if (text[0] != '[') return 0;
  const std::size_t close = text.substr(0, 24).find(']');
  if (close == kNowhere) return 0;
  const std::string_view inside = text.substr(1, close - 1);
  const auto is_element = [](char c) { return is_letter(c) || c == '*'; };
  const auto is_allowed = [](char c) {
    return is_letter(c) || is_digit(c) || is_one_of(c, "*@+-:");
  };
  const bool is_atom = std::any_of(inside.begin(), inside.end(), is_element) &&
                       std::all_of(inside.begin(), inside.end(), is_allowed);
  return is_atom ? close + 1 : 0;
}

bool looks_like_smiles(std::string_view text) {
  std::array<int, 100> ring_opened_at = {};
  int atoms = 0;
  int depth = 0;
  bool has_ring = false;
  bool has_aromatic_atom = false;
  while (!text.empty()) {
    const char c = text[0];
    std::size_t length = atom_length(text);
    if (length == 0 && atoms == 0) return false;
    if (length > 0) {
      ++atoms;
      has_aromatic_atom = has_aromatic_atom || is_one_of(c, "bcnops");
    } else if (is_digit(c) || c == '%') {
      length = c == '%' ? 3 : 1;
      if (c == '%' && (text.size() < 3 || !is_digit(text[1]) || !is_digit(text[2]))) return false;
      int& opened_at = ring_opened_at[c == '%' ? (text[1] - '0') * 10 + text[2] - '0' : c - '0'];
      if (opened_at == atoms) return false;
      opened_at = opened_at == 0 ? atoms : 0;
      has_ring = true;
    } else if (is_one_of(c, "()-=#$:/\\.~<>")) {
      length = 1;
      depth += (c == '(') - (c == ')');
      if (depth < 0 || text.starts_with(">>") || (text.size() == 1 && c != ')')) return false;
    } else {
      return false;
    }
    text.remove_prefix(length);
  }
  return atoms > 0 && depth == 0 && (has_ring || !has_aromatic_atom) &&
         ring_opened_at == decltype(ring_opened_at){};
}

}  // namespace

bool looks_like_structure(std::string_view text) {
  if (text.find("\nM  END") != kNowhere) return true;
  text = trim(text);
  const std::size_t extension = text.find(" |");
  if (extension != kNowhere && text.ends_with('|')) text = trim(text.substr(0, extension));
  return looks_like_smiles(text);
}

bool resembles_smiles(std::string_view text) {
  const std::size_t typical = std::count_if(text.begin(), text.end(), [](char c) {
    return is_digit(c) || is_one_of(c, "CcNnOoSFH()[]=#@+-/\\");
  });
  return text.starts_with("InChI=") || typical * 4 >= text.size() * 3;
}

}  // namespace molgraph::loader
