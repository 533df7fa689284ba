// Datums to and from what core/ works with. All of it is on PostgreSQL's side of the boundary.
#pragma once

#include <span>
#include <string_view>

#include "core/bytes.h"

#include "extension/pg.h"

namespace molgraph::pg {

// The content of a value of any variable-length type, detoasted into the current context if need
// be.
inline ByteSpan bytes_of(Datum datum) {
  auto* value = reinterpret_cast<varlena*>(DatumGetPointer(datum));
  if (VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value)) {
    value = pg_detoast_datum_packed(value);
  }
  return {reinterpret_cast<const std::uint8_t*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
}

inline std::string_view as_text(ByteSpan bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

Datum varlena_datum(ByteSpan bytes);
Datum int_array_datum(std::span<const int> numbers);

// core/ speaks UTF-8, whatever the database does.
std::string_view to_utf8(std::string_view text);
char* from_utf8(std::string_view text);
Datum text_datum(std::string_view utf8);

}  // namespace molgraph::pg
