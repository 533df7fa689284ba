#include <algorithm>
#include <array>

#include "extension/call_site.h"

#include "extension/boundary.h"
#include "extension/datum.h"
#include "extension/settings.h"

extern "C" {
#include <access/xact.h>
#include <funcapi.h>
#include <utils/fmgrprotos.h>
#include <utils/jsonb.h>
}

namespace molgraph::pg {
namespace {

struct KnownScheme {
  Bytes jsonb;
  std::shared_ptr<const Scheme> scheme;
};

std::array<KnownScheme, 16> known_schemes;
std::size_t oldest_scheme = 0;

// A number of a few bytes can print as a hundred thousand digits, so the text is sized up before it
// is made.
void refuse_long_scheme(Jsonb* jsonb) {
  constexpr Size kMostBytes = 1 << 20;
  Size bytes = VARSIZE(jsonb);
  JsonbIterator* iterator = JsonbIteratorInit(&jsonb->root);
  while (bytes <= kMostBytes) {
    JsonbValue value{};
    if (JsonbIteratorNext(&iterator, &value, false) == WJB_DONE) return;
    if (value.type != jbvNumeric) continue;
    bytes += strlen(
        DatumGetCString(DirectFunctionCall1(numeric_out, NumericGetDatum(value.val.numeric))));
  }
  ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED), errmsg("scheme is longer than 1 MB"));
}

}  // namespace

const std::shared_ptr<const Scheme>& scheme_argument(FunctionCallInfo fcinfo, int index) {
  const ByteSpan bytes = bytes_of(PG_GETARG_DATUM(index));
  for (const KnownScheme& known : known_schemes) {
    if (std::equal(bytes.begin(), bytes.end(), known.jsonb.begin(), known.jsonb.end())) {
      return known.scheme;
    }
  }

  Jsonb* jsonb = PG_GETARG_JSONB_P(index);
  refuse_long_scheme(jsonb);
  const std::string_view json = to_utf8(JsonbToCString(nullptr, &jsonb->root, VARSIZE(jsonb)));
  KnownScheme& slot = known_schemes[oldest_scheme];
  call_core([&] {
    // The standard scheme is recognised by its address, and is never freed.
    slot = {Bytes(bytes.begin(), bytes.end()),
            json == "{}" ? std::shared_ptr<const Scheme>(&Scheme::standard(), [](const Scheme*) {})
                         : std::make_shared<const Scheme>(parse_scheme(json))};
  });
  oldest_scheme = (oldest_scheme + 1) % known_schemes.size();
  return slot.scheme;
}

CallSite& CallSite::of(FunctionCallInfo fcinfo, int scheme_index) {
  FmgrInfo* function = fcinfo->flinfo;
  if (function->fn_extra == nullptr) function->fn_extra = create_in<CallSite>(function->fn_mcxt);
  auto& site = *static_cast<CallSite*>(function->fn_extra);

  if (scheme_index != kNoScheme) {
    const std::shared_ptr<const Scheme>& scheme = scheme_argument(fcinfo, scheme_index);
    if (scheme != site.scheme_) {
      site.comparer_.reset();
      site.scheme_ = scheme;
    }
  }
  const Path path = kernel_path();
  if (!site.comparer_ || site.comparer_->path() != path) {
    call_core([&] { site.comparer_.emplace(site.scheme(), path); });
  }
  return site;
}

TupleDesc CallSite::result_row(FunctionCallInfo fcinfo) {
  if (result_row_ == nullptr) result_row_ = describe_result_row(fcinfo, fcinfo->flinfo->fn_mcxt);
  return result_row_;
}

TupleDesc describe_result_row(FunctionCallInfo fcinfo, MemoryContext context) {
  MemoryContext caller = MemoryContextSwitchTo(context);
  TupleDesc row = nullptr;
  if (get_call_result_type(fcinfo, nullptr, &row) != TYPEFUNC_COMPOSITE) {
    elog(ERROR, "function must be declared to return a row");
  }
  row = BlessTupleDesc(row);
  MemoryContextSwitchTo(caller);
  return row;
}

Pair read_pair(Datum a, Datum b) {
  const ByteSpan bytes_a = bytes_of(a);
  const ByteSpan bytes_b = bytes_of(b);
  return call_core([&] { return Pair{Value(bytes_a), Value(bytes_b)}; });
}

Coefficient coefficient_argument(FunctionCallInfo fcinfo, int index) {
  const std::string_view name = to_utf8(as_text(bytes_of(PG_GETARG_DATUM(index))));
  return call_core([&] { return coefficient_named(name); });
}

// A statement is known by its start, which also covers its planning, where constants are scored.
void warn_of_inexact_score() {
  static TimestampTz last_warned = 0;
  if (last_warned == GetCurrentStatementStartTimestamp()) return;
  last_warned = GetCurrentStatementStartTimestamp();
  ereport(WARNING, errmsg("a common substructure may not be the largest: the work budget ran out"),
          errdetail("Ring systems as dense as a fullerene's are searched for a fixed number of "
                    "steps. The result is a valid common substructure."),
          errhint("The column \"exact\" of mcs(a, b) tells which pairs are affected."));
}

}  // namespace molgraph::pg
