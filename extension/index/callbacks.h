// The functions that make up the access method, a file for each stage.
#pragma once

#include "extension/pg.h"

extern "C" {
#include <access/amapi.h>
}

namespace molgraph::pg {

// build.cpp
IndexBuildResult* build_index(Relation heap, Relation index, IndexInfo* info);
void build_empty_index(Relation index);
char* build_phase_name(int64 phase);

// insert.cpp
bool insert_row(Relation index, Datum* values, bool* nulls, ItemPointer heap_tid, Relation heap,
                IndexUniqueCheck check, bool unchanged, IndexInfo* info);

// vacuum.cpp
IndexBulkDeleteResult* delete_dead_rows(IndexVacuumInfo* info, IndexBulkDeleteResult* statistics,
                                        IndexBulkDeleteCallback is_dead, void* state);
IndexBulkDeleteResult* finish_vacuum(IndexVacuumInfo* info, IndexBulkDeleteResult* statistics);

// scan.cpp
IndexScanDesc begin_scan(Relation index, int keys, int orderings);
void restart_scan(IndexScanDesc scan, ScanKey keys, int key_count, ScanKey orderings,
                  int ordering_count);
bool next_row(IndexScanDesc scan, ScanDirection direction);
int64 fill_bitmap(IndexScanDesc scan, TIDBitmap* bitmap);
void end_scan(IndexScanDesc scan);

// cost.cpp
void estimate_cost(PlannerInfo* root, IndexPath* path, double loop_count, Cost* startup_cost,
                   Cost* total_cost, Selectivity* selectivity, double* correlation, double* pages);

// validate.cpp
bool validate_operator_class(Oid operator_class);

}  // namespace molgraph::pg
