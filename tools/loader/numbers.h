// Which values are numbers that a numeric column would keep without loss.
#pragma once

#include <string_view>

namespace molgraph::loader {

enum class NumberForm {
  kText,              // 00123, >10, +5, n/a
  kInteger,           // fits bigint
  kLargeNumber,       // a longer integer, or 1e-9
  kBareExponent,      // 1E10: as likely a plate's well or a PDB code
  kPoint,             // 1.5
  kComma,             // 1,5
  kPointOrThousands,  // 1.500, where the comma may be the decimal mark
  kCommaOrThousands,  // 1,500, likewise
  kCount,
};

NumberForm classify_number(std::string_view value, bool allow_decimal_comma);

// With either decimal mark.
bool is_number(std::string_view value);

}  // namespace molgraph::loader
