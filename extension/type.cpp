// Making molgraph values from text, and printing them.
#include "core/chem/parent.h"
#include "core/chem/read.h"
#include "core/error.h"
#include "core/value.h"

#include "extension/boundary.h"
#include "extension/datum.h"

extern "C" {
#include <libpq/pqformat.h>
}

using namespace molgraph;
using namespace molgraph::pg;

namespace {

// The binary form is this byte and the text. The graph is always rebuilt, never taken on trust.
constexpr int kWireVersion = 1;

// Inside call_core().
Datum make_value(std::string_view input) {
  const chem::Structure structure = chem::read_structure(input);
  const Bytes bytes = encode_value(structure.text, structure.canonical_smiles, structure.graph);
  return call_postgres([&] { return varlena_datum(bytes); });
}

Datum read_value(std::string_view text) {
  const std::string_view input = to_utf8(text);
  return call_core([&] { return make_value(input); });
}

std::string_view text_argument(FunctionCallInfo fcinfo) {
  return as_text(bytes_of(PG_GETARG_DATUM(0)));
}

std::string_view printed_text(FunctionCallInfo fcinfo) {
  const ByteSpan bytes = bytes_of(PG_GETARG_DATUM(0));
  return call_core([&] { return Value(bytes).text(); });
}

}  // namespace

MOLGRAPH_FUNCTION(molgraph_in) {
  return read_value(PG_GETARG_CSTRING(0));
}

MOLGRAPH_FUNCTION(molgraph_out) {
  PG_RETURN_CSTRING(from_utf8(printed_text(fcinfo)));
}

MOLGRAPH_FUNCTION(molgraph_recv) {
  auto* message = reinterpret_cast<StringInfo>(PG_GETARG_POINTER(0));
  const int version = pq_getmsgbyte(message);
  if (version != kWireVersion) {
    ereport(ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
            errmsg("unknown version %d of molgraph's binary form", version),
            errhint("Send the byte %d and then the text.", kWireVersion));
  }
  int length = 0;
  const char* text = pq_getmsgtext(message, message->len - message->cursor, &length);
  return read_value({text, static_cast<std::size_t>(length)});
}

MOLGRAPH_FUNCTION(molgraph_send) {
  const char* text = from_utf8(printed_text(fcinfo));
  StringInfoData message;
  pq_begintypsend(&message);
  pq_sendbyte(&message, kWireVersion);
  pq_sendtext(&message, text, static_cast<int>(strlen(text)));
  PG_RETURN_BYTEA_P(pq_endtypsend(&message));
}

MOLGRAPH_FUNCTION(molgraph_from_text) {
  return read_value(text_argument(fcinfo));
}

MOLGRAPH_FUNCTION(try_molgraph) {
  const std::string_view input = to_utf8(text_argument(fcinfo));
  return call_core([&]() -> Datum {
    try {
      return make_value(input);
    } catch (const Error&) {
      PG_RETURN_NULL();
    }
  });
}

MOLGRAPH_FUNCTION(molgraph_error) {
  const std::string_view input = to_utf8(text_argument(fcinfo));
  return call_core([&]() -> Datum {
    std::string reason;
    try {
      chem::read_structure(input);
      PG_RETURN_NULL();
    } catch (const Error& error) {
      reason = error.what();
    }
    return call_postgres([&] { return text_datum(reason); });
  });
}

MOLGRAPH_FUNCTION(molgraph_atom_order) {
  const std::string_view input = to_utf8(text_argument(fcinfo));
  return call_core([&] {
    const std::vector<int> order = chem::atom_order(input);
    return call_postgres([&] { return int_array_datum(order); });
  });
}

MOLGRAPH_FUNCTION(molgraph_smiles) {
  const std::string_view text = printed_text(fcinfo);
  return call_core([&] {
    const chem::Structure structure = chem::read_structure(text);
    return call_postgres([&] { return text_datum(structure.canonical_smiles); });
  });
}

MOLGRAPH_FUNCTION(molgraph_parent) {
  const std::string_view text = printed_text(fcinfo);
  return call_core([&] { return make_value(chem::parent_smiles(text)); });
}
