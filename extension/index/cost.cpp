// What the planner is told that a scan of the index costs.
#include <algorithm>

#include "extension/index/pages.h"

#include "extension/index/callbacks.h"

extern "C" {
#include <optimizer/cost.h>
#include <optimizer/optimizer.h>
#include <utils/selfuncs.h>
#include <utils/spccache.h>
}

namespace molgraph::pg {
namespace {

// In units of cpu_operator_cost. A verification matches the COST of the scoring functions.
constexpr double kPrepareCost = 2000;
constexpr double kSweepCostPerRow = 0.25;
constexpr double kVerifyCost = 50;

// The share of rows verified beyond those returned, as it comes out on ChEMBL.
constexpr double kFilterWaste = 0.003;
constexpr double kRankingWaste = 0.02;

}  // namespace

void estimate_cost(PlannerInfo* root, IndexPath* path, double loop_count, Cost* startup_cost,
                   Cost* total_cost, Selectivity* selectivity, double* correlation, double* pages) {
  IndexOptInfo* index = path->indexinfo;
  List* clauses = NIL;
  for (int position = 0; position < list_length(path->indexclauses); ++position) {
    clauses = lappend(clauses, list_nth_node(IndexClause, path->indexclauses, position)->rinfo);
  }
  *selectivity = clauselist_selectivity(root, add_predicate_to_index_quals(index, clauses),
                                        static_cast<int>(index->rel->relid), JOIN_INNER, nullptr);
  *correlation = 0;
  *pages = index->pages;

  // Without a key there is nothing to gain, and the planner might try an index-only scan, which is
  // unsafe without pins. So this must lose even to a disabled sequential scan.
  const int orderings = list_length(path->indexorderbys);
  if (clauses == NIL && orderings == 0) {
    *startup_cost = *total_cost = disable_cost * disable_cost;
    return;
  }

  double page_cost = 0;
  get_tablespace_page_costs(index->reltablespace, nullptr, &page_cost);
  const double rows = std::max(index->tuples, 1.0);
  const double signature_pages = rows / SignatureBlock::kRows + 1;
  const auto cost_of_verifying = [&](double share) {
    const double verified = std::min(share * rows, rows);
    const double fetched = index_pages_fetched((signature_pages + verified) * loop_count,
                                               index->pages, index->pages, root);
    const int probes = list_length(clauses) + orderings;
    return fetched / loop_count * page_cost +
           probes * cpu_operator_cost *
               (kPrepareCost + rows * kSweepCostPerRow + verified * kVerifyCost);
  };

  const double returned = std::min(*selectivity * index->rel->tuples / rows, 1.0);
  const double all = clauses == NIL ? 1 : 2 * returned + kFilterWaste;
  const double before_first = orderings == 0 ? 0 : orderings == 1 ? kRankingWaste : 1;
  *total_cost = cost_of_verifying(all);
  *startup_cost = cost_of_verifying(std::min(before_first, all));
}

}  // namespace molgraph::pg
