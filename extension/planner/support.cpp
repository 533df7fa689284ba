// Planner support for mcs_similar and mcs_size_at_least: estimates, and the way to the index.
#include "extension/index/callbacks.h"
#include "extension/index/strategy.h"
#include "extension/planner/selectivity.h"

extern "C" {
#include <access/htup_details.h>
#include <catalog/pg_amop.h>
#include <nodes/makefuncs.h>
#include <nodes/nodeFuncs.h>
#include <nodes/supportnodes.h>
#include <optimizer/optimizer.h>
#include <utils/catcache.h>
#include <utils/syscache.h>
}

using namespace molgraph;
using namespace molgraph::pg;

namespace {

// The operator and its row type are found through the operator family, since the extension may live
// in any schema.
bool find_member(Oid family, int strategy, FormData_pg_amop& found) {
  CatCList* members = SearchSysCacheList1(AMOPSTRATEGY, ObjectIdGetDatum(family));
  bool is_found = false;
  for (int index = 0; index < members->n_members && !is_found; ++index) {
    found = *reinterpret_cast<Form_pg_amop>(GETSTRUCT(&members->members[index]->tuple));
    is_found = found.amopstrategy == strategy;
  }
  ReleaseCatCacheList(members);
  return is_found;
}

// f(column, query, floor) and f(query, column, floor) become `column OPERATOR ROW(query, floor)`.
List* index_condition(SupportRequestIndexCondition* request, Measure measure) {
  if (!is_funcclause(request->node) || request->indexarg > 1 ||
      request->index->amcostestimate != reinterpret_cast<void (*)()>(estimate_cost)) {
    return NIL;
  }
  List* arguments = castNode(FuncExpr, request->node)->args;
  FormData_pg_amop member;
  if (!find_member(request->opfamily, measure == Measure::kSize ? kSizeFloor : kSimilarityFloor,
                   member)) {
    return NIL;
  }

  RowExpr* row = makeNode(RowExpr);
  row->args = lappend(lappend(NIL, list_nth(arguments, 1 - request->indexarg)), lthird(arguments));
  row->row_typeid = member.amoprighttype;
  row->row_format = COERCE_EXPLICIT_CAST;
  row->location = -1;
  if (!is_pseudo_constant_for_index(request->root, reinterpret_cast<Node*>(row), request->index)) {
    return NIL;
  }
  request->lossy = false;
  return lappend(NIL, make_opclause(member.amopopr, BOOLOID, false,
                                    static_cast<Expr*>(list_nth(arguments, request->indexarg)),
                                    reinterpret_cast<Expr*>(row), InvalidOid, InvalidOid));
}

double selectivity(const SupportRequestSelectivity* request, Measure measure) {
  Floor floor = usual_floor(measure);
  Node* least = estimate_expression_value(request->root, static_cast<Node*>(lthird(request->args)));
  if (IsA(least, Const)) {
    const Const* constant = castNode(Const, least);
    if (constant->constisnull) return 0;
    floor.least = measure == Measure::kSize ? DatumGetInt32(constant->constvalue)
                                            : DatumGetFloat8(constant->constvalue);
  }
  if (request->is_join) return typical_selectivity(floor);
  return restriction_selectivity(request->root, list_truncate(list_copy(request->args), 2),
                                 request->varRelid, floor);
}

Datum support(FunctionCallInfo fcinfo, Measure measure) {
  auto* request = reinterpret_cast<Node*>(PG_GETARG_POINTER(0));
  if (IsA(request, SupportRequestIndexCondition)) {
    PG_RETURN_POINTER(index_condition(castNode(SupportRequestIndexCondition, request), measure));
  }
  if (!IsA(request, SupportRequestSelectivity)) PG_RETURN_POINTER(nullptr);
  auto* estimate = castNode(SupportRequestSelectivity, request);
  estimate->selectivity = selectivity(estimate, measure);
  PG_RETURN_POINTER(estimate);
}

}  // namespace

MOLGRAPH_FUNCTION(mcs_similar_support) {
  return support(fcinfo, Measure::kSimilarity);
}

MOLGRAPH_FUNCTION(mcs_size_at_least_support) {
  return support(fcinfo, Measure::kSize);
}
