// Users' text as characters: trimming it, and quoting it safely in messages.
#pragma once

#include <string>
#include <string_view>

namespace molgraph::chem {

struct Character {
  char32_t code = 0;  // the byte itself where it is not valid UTF-8
  std::size_t bytes = 1;
  bool valid = true;
};

// `text` is not empty.
Character first_character(std::string_view text);

// Any Unicode space, zero-width ones and the byte-order mark included.
bool is_space(char32_t code);

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
inline bool is_printable_ascii(char32_t code) {
  return code >= ' ' && code <= '~';
}
inline bool contains(std::string_view text, std::string_view piece) {
  return text.find(piece) != std::string_view::npos;
}

std::string_view trimmed(std::string_view text);

// At most `max_characters` of `text` in printable ASCII, which every server encoding can hold.
std::string excerpt(std::string_view text, std::size_t max_characters);

// A short excerpt in double quotes.
std::string quote(std::string_view text);

// Names the first character, such as `"?"` or `U+2013`.
std::string character_name(std::string_view text);

}  // namespace molgraph::chem
