// ANALYZE sorts a column by digest, so its histogram is a random sample of the molecules. The query
// is scored against that and against the commonest values.
#include <algorithm>
#include <cmath>

#include "core/scorer.h"

#include "extension/planner/selectivity.h"

#include "extension/boundary.h"
#include "extension/datum.h"
#include "extension/settings.h"

extern "C" {
#include <access/htup_details.h>
#include <catalog/pg_statistic.h>
#include <nodes/nodeFuncs.h>
#include <utils/lsyscache.h>
#include <utils/selfuncs.h>
}

namespace molgraph::pg {
namespace {

constexpr int kMostSamples = 100;

// Planning must stay quick, so sampling ends once this many rows have needed the general solver.
constexpr int kMostSlowSamples = 4;

struct Tally {
  double seen = 0;
  double passed = 0;
};

// Each value counts by its frequency where the slot has those, and otherwise as 1.
Tally tally_slot(HeapTuple statistics, int kind, Datum query, const Floor& floor) {
  const int flags = ATTSTATSSLOT_VALUES | (kind == STATISTIC_KIND_MCV ? ATTSTATSSLOT_NUMBERS : 0);
  AttStatsSlot slot;
  if (!get_attstatsslot(&slot, statistics, kind, InvalidOid, flags)) return {};
  const ByteSpan query_bytes = bytes_of(query);
  const Tally result = call_core([&] {
    Scorer scorer(Value(query_bytes).molecule(), Scheme::standard(), kernel_path());
    const int query_size = scorer.query().program.size();
    Tally tally;
    for (int index = 0; index < std::min(slot.nvalues, kMostSamples); ++index) {
      if (scorer.declined_rows() >= kMostSlowSamples) break;
      const Value row(call_postgres([&] { return bytes_of(slot.values[index]); }));
      const int size = row.program().size();
      const double weight = slot.nnumbers > 0 ? slot.numbers[index] : 1;
      tally.seen += weight;
      if (floor.accepts({std::min(size, query_size), size, query_size}) &&
          floor.accepts(
              {scorer.score(row.molecule(), floor.least_common_size(size, query_size)).weight, size,
               query_size})) {
        tally.passed += weight;
      }
    }
    return tally;
  });
  free_attstatsslot(&slot);
  return result;
}

double sampled_selectivity(HeapTuple statistics, Datum query, const Floor& floor) {
  const Tally frequent = tally_slot(statistics, STATISTIC_KIND_MCV, query, floor);
  const Tally sample = tally_slot(statistics, STATISTIC_KIND_HISTOGRAM, query, floor);
  double share = typical_selectivity(floor);
  if (sample.seen > 0) {
    // A sample without a hit says only that the share is too small for it to show.
    share = sample.passed > 0 ? sample.passed / sample.seen : std::min(share, 0.5 / sample.seen);
  }
  const double nulls = reinterpret_cast<Form_pg_statistic>(GETSTRUCT(statistics))->stanullfrac;
  return std::clamp(frequent.passed + share * (1 - nulls - frequent.seen), 0.0, 1.0);
}

Floor floor_of_operator(Oid operator_id) {
  const char* name = get_opname(operator_id);
  if (strcmp(name, "%") == 0) return {Measure::kSimilarity, similarity_threshold()};
  return usual_floor(strcmp(name, "#>=") == 0 ? Measure::kSize : Measure::kSimilarity);
}

}  // namespace

// Among random pairs of drug-like molecules, the share falls about exponentially with the floor.
double typical_selectivity(const Floor& floor) {
  if (std::isnan(floor.least)) return 0;
  const double exponent =
      floor.measure == Measure::kSize ? (12 - floor.least) / 9 : (0.15 - floor.least) * 8;
  return std::pow(10, std::clamp(exponent, -6.0, 0.0));
}

Floor usual_floor(Measure measure) {
  return {measure, measure == Measure::kSize ? 35 : 0.6};
}

double restriction_selectivity(PlannerInfo* root, List* molecules, int relation,
                               const Floor& floor) {
  VariableStatData column;
  Node* other = nullptr;
  bool column_is_first = false;
  double share = typical_selectivity(floor);
  if (!get_restriction_variable(root, molecules, relation, &column, &other, &column_is_first)) {
    return share;
  }
  if (IsA(other, Const)) {
    const Const* query = castNode(Const, other);
    if (query->constisnull) {
      share = 0;
    } else if (HeapTupleIsValid(column.statsTuple) && column.acl_ok) {
      share = sampled_selectivity(column.statsTuple, query->constvalue, floor);
    }
  }
  ReleaseVariableStats(column);
  return share;
}

MOLGRAPH_FUNCTION(mcs_restriction_selectivity) {
  auto* root = reinterpret_cast<PlannerInfo*>(PG_GETARG_POINTER(0));
  auto* arguments = reinterpret_cast<List*>(PG_GETARG_POINTER(2));
  const Floor floor = floor_of_operator(PG_GETARG_OID(1));
  const bool has_two_molecules = exprType(static_cast<Node*>(linitial(arguments))) ==
                                 exprType(static_cast<Node*>(lsecond(arguments)));
  PG_RETURN_FLOAT8(has_two_molecules
                       ? restriction_selectivity(root, arguments, PG_GETARG_INT32(3), floor)
                       : typical_selectivity(floor));
}

MOLGRAPH_FUNCTION(mcs_join_selectivity) {
  PG_RETURN_FLOAT8(typical_selectivity(floor_of_operator(PG_GETARG_OID(1))));
}

}  // namespace molgraph::pg
