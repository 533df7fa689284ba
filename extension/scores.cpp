// The functions and operators that return a number or a truth value for a pair.
#include "extension/boundary.h"
#include "extension/call_site.h"
#include "extension/condition.h"
#include "extension/settings.h"

using namespace molgraph;
using namespace molgraph::pg;

namespace {

Weight common_weight(CallSite& site, const Pair& pair, Weight least = 0) {
  const Score score =
      call_core([&] { return site.comparer().score(pair.a.molecule(), pair.b.molecule(), least); });
  if (!score.exact) warn_of_inexact_score();
  return score.weight;
}

Overlap standard_overlap(FunctionCallInfo fcinfo) {
  const Pair pair = pair_arguments(fcinfo);
  return {common_weight(CallSite::of(fcinfo, kNoScheme), pair), pair.a.program().size(),
          pair.b.program().size()};
}

Overlap overlap_under_scheme(FunctionCallInfo fcinfo, int scheme_index) {
  CallSite& site = CallSite::of(fcinfo, scheme_index);
  if (!site.scheme().is_normalised()) {
    ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
            errmsg("this scheme could give a similarity above 1"),
            errdetail("It lets two different labels weigh more than one of them does with itself."),
            errhint("Lower the weight of that pair, or use mcs_weight()."));
  }
  const Pair pair = pair_arguments(fcinfo);
  const Weight common = common_weight(site, pair);
  return call_core(
      [&] { return site.comparer().overlap(pair.a.molecule(), pair.b.molecule(), common); });
}

// Own sizes alone often settle the answer.
Datum holds(FunctionCallInfo fcinfo, const Condition& condition) {
  const Pair pair = read_pair(PG_GETARG_DATUM(0), condition.query);
  const int size_a = pair.a.program().size();
  const int size_b = pair.b.program().size();
  const Floor& floor = condition.floor;
  if (!floor.accepts({std::min(size_a, size_b), size_a, size_b})) PG_RETURN_BOOL(false);
  if (floor.accepts({0, size_a, size_b})) PG_RETURN_BOOL(true);
  const Weight common =
      common_weight(CallSite::of(fcinfo, kNoScheme), pair, floor.least_common_size(size_a, size_b));
  PG_RETURN_BOOL(floor.accepts({common, size_a, size_b}));
}

Datum row_condition_holds(FunctionCallInfo fcinfo, Measure measure) {
  const std::optional<Condition> condition = read_condition(PG_GETARG_DATUM(1), measure);
  if (!condition) PG_RETURN_NULL();
  return holds(fcinfo, *condition);
}

}  // namespace

MOLGRAPH_FUNCTION(mcs_size) {
  PG_RETURN_INT32(static_cast<int32>(standard_overlap(fcinfo).common));
}

MOLGRAPH_FUNCTION(mcs_distance) {
  PG_RETURN_FLOAT8(distance(Measure::kSimilarity, standard_overlap(fcinfo)));
}

MOLGRAPH_FUNCTION(mcs_negative_size) {
  PG_RETURN_FLOAT8(distance(Measure::kSize, standard_overlap(fcinfo)));
}

MOLGRAPH_FUNCTION(mcs_weight) {
  CallSite& site = CallSite::of(fcinfo, 2);
  PG_RETURN_FLOAT8(site.scheme().to_real(common_weight(site, pair_arguments(fcinfo))));
}

MOLGRAPH_FUNCTION(mcs_similarity) {
  const Coefficient coefficient = coefficient_argument(fcinfo, 3);
  PG_RETURN_FLOAT8(coefficient(overlap_under_scheme(fcinfo, 2)));
}

MOLGRAPH_FUNCTION(mcs_tversky) {
  const Overlap overlap = overlap_under_scheme(fcinfo, 4);
  const double alpha = PG_GETARG_FLOAT8(2);
  const double beta = PG_GETARG_FLOAT8(3);
  PG_RETURN_FLOAT8(call_core([&] { return tversky(overlap, alpha, beta); }));
}

MOLGRAPH_FUNCTION(mcs_similar) {
  return holds(fcinfo, {PG_GETARG_DATUM(1), {Measure::kSimilarity, PG_GETARG_FLOAT8(2)}});
}

MOLGRAPH_FUNCTION(mcs_size_at_least) {
  return holds(fcinfo,
               {PG_GETARG_DATUM(1), {Measure::kSize, static_cast<double>(PG_GETARG_INT32(2))}});
}

MOLGRAPH_FUNCTION(mcs_similar_at_setting) {
  return holds(fcinfo, {PG_GETARG_DATUM(1), {Measure::kSimilarity, similarity_threshold()}});
}

MOLGRAPH_FUNCTION(mcs_meets_similarity_floor) {
  return row_condition_holds(fcinfo, Measure::kSimilarity);
}

MOLGRAPH_FUNCTION(mcs_meets_size_floor) {
  return row_condition_holds(fcinfo, Measure::kSize);
}
