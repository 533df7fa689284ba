// Trimming, case folding and shortening of UTF-8 text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace molgraph::loader {

inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

inline bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

// Without white space, no-break and zero-width spaces, and the NULs that pad fixed-width exports.
std::string_view trim(std::string_view text);

std::string lower_case(std::string_view text);

// The length of the well-formed UTF-8 character that `text` starts with, or 0.
std::size_t character_length(std::string_view text);

void append_character(std::string& text, char32_t code_point);

// At most `bytes` bytes, ending on a whole character.
std::string_view clip(std::string_view text, std::size_t bytes);

// In quotes, short, and without control characters: fit for a message on a terminal.
std::string excerpt(std::string_view text);

// `text` with each control character replaced by a space, except line ends.
std::string printable(std::string_view text);

}  // namespace molgraph::loader
