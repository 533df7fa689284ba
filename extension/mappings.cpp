// The functions that return mappings as sets of rows, one row a call.
#include <array>

#include "core/names.h"

#include "extension/boundary.h"
#include "extension/call_site.h"
#include "extension/datum.h"

extern "C" {
#include <access/htup_details.h>
#include <funcapi.h>
}

using namespace molgraph;
using namespace molgraph::pg;

namespace {

struct Listing {
  explicit Listing(const std::shared_ptr<const Scheme>& shared)
      : scheme(shared), matcher(*scheme) {}

  std::shared_ptr<const Scheme> scheme;
  Matcher matcher;
  Substructure current;
};

// Solves the pair on the first call of a set.
Listing& listing_of(FunctionCallInfo fcinfo, int scheme_index) {
  if (SRF_IS_FIRSTCALL()) {
    FuncCallContext* set = SRF_FIRSTCALL_INIT();
    set->tuple_desc = describe_result_row(fcinfo, set->multi_call_memory_ctx);
    auto* listing =
        create_in<Listing>(set->multi_call_memory_ctx, scheme_argument(fcinfo, scheme_index));
    set->user_fctx = listing;
    const Pair pair = pair_arguments(fcinfo);
    const Score score =
        call_core([&] { return listing->matcher.match(pair.a.molecule(), pair.b.molecule()); });
    if (!score.exact) warn_of_inexact_score();
  }
  return *static_cast<Listing*>(SRF_PERCALL_SETUP()->user_fctx);
}

template <std::size_t Columns>
Datum next_row(FunctionCallInfo fcinfo, std::array<Datum, Columns> values) {
  FuncCallContext* set = SRF_PERCALL_SETUP();
  std::array<bool, Columns> nulls{};
  HeapTuple row = heap_form_tuple(set->tuple_desc, values.data(), nulls.data());
  SRF_RETURN_NEXT(set, HeapTupleGetDatum(row));
}

}  // namespace

MOLGRAPH_FUNCTION(mcs_mapping) {
  Listing& listing = listing_of(fcinfo, 2);
  FuncCallContext* set = SRF_PERCALL_SETUP();
  const std::size_t index = set->call_cntr;
  Substructure& found = listing.current;
  if (index == 0) call_core([&] { found = listing.matcher.substructure(); });
  if (index == found.atoms_a.size()) SRF_RETURN_DONE(set);
  return next_row<3>(fcinfo,
                     {Int32GetDatum(found.atoms_a[index]), Int32GetDatum(found.atoms_b[index]),
                      text_datum(element_symbol(found.elements_a[index]))});
}

MOLGRAPH_FUNCTION(mcs_mappings) {
  const int max_count = PG_GETARG_INT32(2);
  if (max_count < 0) {
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("max_count must not be negative"));
  }
  Listing& listing = listing_of(fcinfo, 3);
  FuncCallContext* set = SRF_PERCALL_SETUP();
  Substructure& found = listing.current;
  if (!call_core([&] { return listing.matcher.next_substructure(found); })) {
    if (!listing.matcher.listed_all()) {
      ereport(WARNING, errmsg("the list of mappings may be incomplete: the work budget ran out"));
    }
    SRF_RETURN_DONE(set);
  }
  if (set->call_cntr == static_cast<uint64>(max_count)) {
    ereport(WARNING, errmsg("the list of mappings was cut off at max_count = %d", max_count),
            errhint("Raise max_count to see more."));
    SRF_RETURN_DONE(set);
  }
  return next_row<2>(fcinfo, {int_array_datum(found.atoms_a), int_array_datum(found.atoms_b)});
}
