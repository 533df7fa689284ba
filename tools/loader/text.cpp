#include "tools/loader/text.h"

#include <algorithm>
#include <array>
#include <clocale>
#include <cwctype>

namespace molgraph::loader {
namespace {

using namespace std::string_view_literals;

constexpr std::array kPadding = {" "sv,  "\t"sv,     "\n"sv,     "\r"sv,
                                 "\0"sv, "\u00A0"sv, "\u200B"sv, "\uFEFF"sv};

bool is_continuation(char c) {
  return (static_cast<unsigned char>(c) & 0xC0) == 0x80;
}

// `character` is one character of two to four bytes.
char32_t code_point_of(std::string_view character) {
  char32_t code_point = static_cast<unsigned char>(character[0]) & (0x7F >> character.size());
  for (char c : character.substr(1)) code_point = code_point << 6 | (c & 0x3F);
  return code_point;
}

}  // namespace

std::string_view trim(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (std::string_view padding : kPadding) {
      if (text.starts_with(padding)) text.remove_prefix(padding.size());
      if (text.ends_with(padding)) text.remove_suffix(padding.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  // Not the user's locale: a file must give the same column names everywhere.
  static const auto kUnicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::string lower;
  while (!text.empty()) {
    const std::size_t length = std::max<std::size_t>(character_length(text), 1);
    if (length > 1 && kUnicode != nullptr) {
      append_character(lower, towlower_l(code_point_of(text.substr(0, length)), kUnicode));
    } else if (text[0] >= 'A' && text[0] <= 'Z') {
      lower += static_cast<char>(text[0] - 'A' + 'a');
    } else {
      lower += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return lower;
}

std::size_t character_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  if (lead < 0xC0 || lead > 0xF7) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < length) return 0;
  if (!std::all_of(text.begin() + 1, text.begin() + length, is_continuation)) return 0;
  constexpr std::array<char32_t, 5> kSmallest = {0, 0, 0x80, 0x800, 0x10000};
  const char32_t code_point = code_point_of(text.substr(0, length));
  const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
  return code_point < kSmallest[length] || code_point > 0x10FFFF || surrogate ? 0 : length;
}

void append_character(std::string& text, char32_t code_point) {
  constexpr std::array<char32_t, 4> kLead = {0, 0xC0, 0xE0, 0xF0};
  const int following = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
  text += static_cast<char>(kLead[following] | code_point >> (6 * following));
  for (int i = following - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (code_point >> (6 * i) & 0x3F));
  }
}

std::string_view clip(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return text;
  while (bytes > 0 && is_continuation(text[bytes])) --bytes;
  return text.substr(0, bytes);
}

std::string excerpt(std::string_view text) {
  const std::string_view start = clip(text, 60);
  std::string shown = printable(start);
  std::ranges::replace(shown, '\n', ' ');
  return '"' + shown + (start.size() < text.size() ? "...\"" : "\"");
}

std::string printable(std::string_view text) {
  std::string shown(text);
  std::ranges::replace_if(
      shown, [](unsigned char c) { return (c < ' ' && c != '\n') || c == 0x7F; }, ' ');
  return shown;
}

}  // namespace molgraph::loader
