#include "core/chem/text.h"

#include <array>
#include <cstdio>

namespace molgraph::chem {
namespace {

constexpr std::size_t kQuotedCharacters = 30;

std::string code_name(const Character& character) {
  std::array<char, 16> name{};
  std::snprintf(name.data(), name.size(), character.valid ? "U+%04X" : "0x%02X",
                static_cast<unsigned>(character.code));
  return name.data();
}

}  // namespace

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead};
  const Character invalid{lead, 1, false};
  const std::size_t bytes = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < bytes) return invalid;
  char32_t code = lead & (0x7FU >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    if ((next & 0xC0) != 0x80) return invalid;
    code = code << 6 | (next & 0x3F);
  }
  const bool overlong = (bytes == 3 && code < 0x800) || (bytes == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (overlong || surrogate || code > 0x10FFFF) return invalid;
  return {code, bytes};
}

bool is_space(char32_t code) {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  return code == 0x85 || code == 0xA0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200B) ||
         code == 0x2028 || code == 0x2029 || code == 0x202F || code == 0x205F || code == 0x2060 ||
         code == 0x3000 || code == 0xFEFF;
}

std::string_view trimmed(std::string_view text) {
  std::size_t begin = 0;
  std::size_t end = 0;
  for (std::size_t at = 0; at < text.size();) {
    const Character character = first_character(text.substr(at));
    if (!character.valid || !is_space(character.code)) {
      if (end == 0) begin = at;
      end = at + character.bytes;
    }
    at += character.bytes;
  }
  return text.substr(begin, end - begin);
}

std::string excerpt(std::string_view text, std::size_t max_characters) {
  std::string result;
  while (!text.empty() && result.size() < max_characters) {
    const Character character = first_character(text);
    if (is_printable_ascii(character.code)) {
      result += text.front();
    } else if (character.code < 0x80 && is_space(character.code)) {
      result += ' ';
    } else {
      result += '<' + code_name(character) + '>';
    }
    text.remove_prefix(character.bytes);
  }
  return text.empty() ? result : result + "...";
}

std::string quote(std::string_view text) {
  return '"' + excerpt(text, kQuotedCharacters) + '"';
}

std::string character_name(std::string_view text) {
  const Character character = first_character(text);
  if (is_printable_ascii(character.code)) return quote(text.substr(0, 1));
  return code_name(character) + (character.valid ? "" : " (not UTF-8)");
}

}  // namespace molgraph::chem
