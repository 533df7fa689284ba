// What a value knows without RDKit or a solver: its counts, and the digest that decides equality.
#include <array>
#include <cstring>

#include "core/value.h"

#include "extension/boundary.h"
#include "extension/datum.h"

extern "C" {
#include <common/hashfn.h>
}

using namespace molgraph;
using namespace molgraph::pg;

namespace {

using Digest = std::array<std::uint8_t, kDigestBytes>;

Program program_argument(FunctionCallInfo fcinfo) {
  const ByteSpan bytes = bytes_of(PG_GETARG_DATUM(0));
  return call_core([&] { return Value(bytes).program(); });
}

// Sorts and btrees call comparisons without resetting memory, so a detoasted copy is freed here.
Digest digest_argument(FunctionCallInfo fcinfo, int index) {
  varlena* value = PG_DETOAST_DATUM_PACKED(PG_GETARG_DATUM(index));
  const ByteSpan bytes = bytes_of(PointerGetDatum(value));
  Digest digest;
  std::memcpy(digest.data(), call_core([&] { return Value(bytes).digest().data(); }), kDigestBytes);
  PG_FREE_IF_COPY(value, index);
  return digest;
}

int compare(FunctionCallInfo fcinfo) {
  const int order = std::memcmp(digest_argument(fcinfo, 0).data(),
                                digest_argument(fcinfo, 1).data(), kDigestBytes);
  return (order > 0) - (order < 0);
}

}  // namespace

MOLGRAPH_FUNCTION(molgraph_atoms) {
  PG_RETURN_INT32(program_argument(fcinfo).atom_count());
}

MOLGRAPH_FUNCTION(molgraph_bonds) {
  PG_RETURN_INT32(program_argument(fcinfo).bond_count());
}

MOLGRAPH_FUNCTION(molgraph_size) {
  PG_RETURN_INT32(program_argument(fcinfo).size());
}

MOLGRAPH_FUNCTION(molgraph_is_outerplanar) {
  PG_RETURN_BOOL(program_argument(fcinfo).is_outerplanar());
}

MOLGRAPH_FUNCTION(molgraph_cmp) {
  PG_RETURN_INT32(compare(fcinfo));
}

MOLGRAPH_FUNCTION(molgraph_eq) {
  PG_RETURN_BOOL(compare(fcinfo) == 0);
}

MOLGRAPH_FUNCTION(molgraph_ne) {
  PG_RETURN_BOOL(compare(fcinfo) != 0);
}

MOLGRAPH_FUNCTION(molgraph_lt) {
  PG_RETURN_BOOL(compare(fcinfo) < 0);
}

MOLGRAPH_FUNCTION(molgraph_le) {
  PG_RETURN_BOOL(compare(fcinfo) <= 0);
}

MOLGRAPH_FUNCTION(molgraph_gt) {
  PG_RETURN_BOOL(compare(fcinfo) > 0);
}

MOLGRAPH_FUNCTION(molgraph_ge) {
  PG_RETURN_BOOL(compare(fcinfo) >= 0);
}

MOLGRAPH_FUNCTION(molgraph_hash) {
  return hash_any(digest_argument(fcinfo, 0).data(), kDigestBytes);
}

MOLGRAPH_FUNCTION(molgraph_hash_extended) {
  return hash_any_extended(digest_argument(fcinfo, 0).data(), kDigestBytes, PG_GETARG_INT64(1));
}
