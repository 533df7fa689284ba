#include "extension/datum.h"

extern "C" {
#include <catalog/pg_type.h>
#include <mb/pg_wchar.h>
#include <utils/array.h>
#include <utils/builtins.h>
}

namespace molgraph::pg {
namespace {

bool needs_conversion() {
  return GetDatabaseEncoding() != PG_UTF8 && GetDatabaseEncoding() != PG_SQL_ASCII;
}

}  // namespace

Datum varlena_datum(ByteSpan bytes) {
  const std::string_view text = as_text(bytes);
  return PointerGetDatum(cstring_to_text_with_len(text.data(), static_cast<int>(text.size())));
}

Datum int_array_datum(std::span<const int> numbers) {
  auto* elements = static_cast<Datum*>(palloc(numbers.size() * sizeof(Datum)));
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    elements[index] = Int32GetDatum(numbers[index]);
  }
  return PointerGetDatum(construct_array(elements, static_cast<int>(numbers.size()), INT4OID,
                                         sizeof(int32), true, TYPALIGN_INT));
}

std::string_view to_utf8(std::string_view text) {
  if (!needs_conversion()) return text;
  const char* converted = pg_server_to_any(text.data(), static_cast<int>(text.size()), PG_UTF8);
  return converted == text.data() ? text : converted;
}

char* from_utf8(std::string_view text) {
  char* copy = pnstrdup(text.empty() ? "" : text.data(), text.size());
  return needs_conversion() ? pg_any_to_server(copy, static_cast<int>(text.size()), PG_UTF8) : copy;
}

Datum text_datum(std::string_view utf8) {
  return CStringGetTextDatum(from_utf8(utf8));
}

}  // namespace molgraph::pg
