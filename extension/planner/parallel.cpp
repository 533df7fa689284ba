#include <algorithm>

#include "extension/planner/parallel.h"

#include "extension/pg.h"

extern "C" {
#include <access/htup_details.h>
#include <access/transam.h>
#include <catalog/pg_class.h>
#include <catalog/pg_type.h>
#include <nodes/nodeFuncs.h>
#include <optimizer/cost.h>
#include <optimizer/pathnode.h>
#include <optimizer/paths.h>
#include <utils/syscache.h>
}

namespace molgraph::pg {
namespace {

set_rel_pathlist_hook_type previous_hook = nullptr;

bool is_molgraph(Oid type) {
  if (type < FirstNormalObjectId) return false;
  HeapTuple tuple = SearchSysCache1(TYPEOID, ObjectIdGetDatum(type));
  if (!HeapTupleIsValid(tuple)) return false;
  const auto* form = reinterpret_cast<Form_pg_type>(GETSTRUCT(tuple));
  const bool result = strcmp(NameStr(form->typname), "molgraph") == 0;
  ReleaseSysCache(tuple);
  return result;
}

bool gives_molecules(const RelOptInfo* relation) {
  const List* columns = relation->reltarget->exprs;
  for (int index = 0; index < list_length(columns); ++index) {
    if (is_molgraph(exprType(static_cast<Node*>(list_nth(columns, index))))) return true;
  }
  return false;
}

void add_parallel_scan(PlannerInfo* root, RelOptInfo* relation, Index index, RangeTblEntry* entry) {
  if (previous_hook != nullptr) previous_hook(root, relation, index, entry);
  const bool is_plain_table =
      entry->rtekind == RTE_RELATION && !entry->inh && entry->tablesample == nullptr &&
      (entry->relkind == RELKIND_RELATION || entry->relkind == RELKIND_MATVIEW);
  // A table's own parallel_workers setting has the last word.
  if (!is_plain_table || !relation->consider_parallel || relation->partial_pathlist != NIL ||
      relation->rel_parallel_workers != -1 || relation->joininfo == NIL ||
      !bms_is_empty(relation->lateral_relids) || IS_DUMMY_REL(relation) ||
      !gives_molecules(relation)) {
    return;
  }
  // Workers share a table out by pages, and the leader takes some too.
  const auto workers =
      static_cast<int>(std::min<BlockNumber>(max_parallel_workers_per_gather, relation->pages / 2));
  if (workers > 0)
    add_partial_path(relation, create_seqscan_path(root, relation, nullptr, workers));
}

}  // namespace

void offer_parallel_scans() {
  previous_hook = set_rel_pathlist_hook;
  set_rel_pathlist_hook = add_parallel_scan;
}

}  // namespace molgraph::pg
