// Describes the mcs access method to PostgreSQL.
#include "extension/index/callbacks.h"
#include "extension/index/strategy.h"

extern "C" {
#include <commands/vacuum.h>
}

using namespace molgraph::pg;

namespace {

bytea* parse_options(Datum options, bool validate) {
  if (validate && DatumGetPointer(options) != nullptr) {
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("an mcs index has no storage parameters"));
  }
  return nullptr;
}

}  // namespace

MOLGRAPH_FUNCTION(mcs_handler) {
  static_cast<void>(fcinfo);
  IndexAmRoutine* method = makeNode(IndexAmRoutine);
  method->amstrategies = kStrategyCount;
  method->amcanorderbyop = true;
  method->amoptionalkey = true;
  method->amparallelvacuumoptions = VACUUM_OPTION_PARALLEL_BULKDEL | VACUUM_OPTION_PARALLEL_CLEANUP;

  method->ambuild = build_index;
  method->ambuildempty = build_empty_index;
  method->ambuildphasename = build_phase_name;
  method->aminsert = insert_row;
  method->ambulkdelete = delete_dead_rows;
  method->amvacuumcleanup = finish_vacuum;
  method->amcostestimate = estimate_cost;
  method->amoptions = parse_options;
  method->amvalidate = validate_operator_class;
  method->ambeginscan = begin_scan;
  method->amrescan = restart_scan;
  method->amgettuple = next_row;
  method->amgetbitmap = fill_bitmap;
  method->amendscan = end_scan;
  PG_RETURN_POINTER(method);
}
