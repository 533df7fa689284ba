#include "tools/loader/numbers.h"

#include <charconv>
#include <cstdint>

#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

// Far inside what PostgreSQL's numeric holds.
constexpr std::size_t kMaxLength = 100;
constexpr std::size_t kMaxExponentDigits = 3;

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

// Takes the first character if it is in `set`, and returns it, or else 0.
char take_one_of(std::string_view& text, std::string_view set) {
  if (text.empty() || set.find(text[0]) == std::string_view::npos) return 0;
  const char taken = text[0];
  text.remove_prefix(1);
  return taken;
}

}  // namespace

NumberForm classify_number(std::string_view value, bool allow_decimal_comma) {
  if (value.size() > kMaxLength) return NumberForm::kText;
  std::string_view rest = value;
  take_one_of(rest, "-");
  const std::string_view whole = take_digits(rest);
  const char mark = take_one_of(rest, allow_decimal_comma ? ".," : ".");
  const std::string_view fraction = take_digits(rest);
  if (whole.size() > 1 && whole[0] == '0') return NumberForm::kText;
  if (mark != 0 ? fraction.empty() : whole.empty()) return NumberForm::kText;

  const bool has_exponent = take_one_of(rest, "eE") != 0;
  const bool has_signed_exponent = has_exponent && take_one_of(rest, "+-") != 0;
  const std::string_view exponent = take_digits(rest);
  if (!rest.empty() || (has_exponent && exponent.empty()) || exponent.size() > kMaxExponentDigits) {
    return NumberForm::kText;
  }

  if (mark != 0) {
    const bool could_group = allow_decimal_comma && !has_exponent && fraction.size() == 3 &&
                             !whole.empty() && whole.size() <= 3 && whole != "0";
    if (mark == '.') return could_group ? NumberForm::kPointOrThousands : NumberForm::kPoint;
    return could_group ? NumberForm::kCommaOrThousands : NumberForm::kComma;
  }
  if (has_exponent) {
    return has_signed_exponent ? NumberForm::kLargeNumber : NumberForm::kBareExponent;
  }
  std::int64_t integer = 0;
  const auto parsed = std::from_chars(value.data(), value.data() + value.size(), integer);
  return parsed.ec == std::errc() ? NumberForm::kInteger : NumberForm::kLargeNumber;
}

bool is_number(std::string_view value) {
  return classify_number(value, true) != NumberForm::kText;
}

}  // namespace molgraph::loader
