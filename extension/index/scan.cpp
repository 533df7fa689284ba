// Index scans as the executor sees them. Every row given out has been verified: nothing is
// rechecked.
#include <optional>

#include "extension/index/ranking.h"

#include "extension/boundary.h"
#include "extension/condition.h"
#include "extension/datum.h"
#include "extension/index/callbacks.h"
#include "extension/index/strategy.h"
#include "extension/settings.h"

extern "C" {
#include <access/relscan.h>
#include <pgstat.h>
#include <utils/memutils.h>
#include <utils/snapmgr.h>
}

namespace molgraph::pg {
namespace {

// Nothing if the key, or a field of it, is NULL.
std::optional<Condition> condition_of(const ScanKeyData& key) {
  if ((key.sk_flags & SK_ISNULL) != 0) return std::nullopt;
  if (key.sk_strategy == kSimilarAtSetting) {
    return Condition{key.sk_argument, {Measure::kSimilarity, similarity_threshold()}};
  }
  return read_condition(key.sk_argument,
                        key.sk_strategy == kSizeFloor ? Measure::kSize : Measure::kSimilarity);
}

// One run of a scan, on the C++ side: the ranked rows if there is an ordering, and then in any
// order the rest, which after a ranking are the NULLs.
class Run {
 public:
  Run(IndexScanDesc scan, MemoryContext context) {
    std::vector<Filter> filters;
    for (const ScanKeyData& key : std::span(scan->keyData, scan->numberOfKeys)) {
      const std::optional<Condition> condition = call_postgres([&] { return condition_of(key); });
      if (!condition) return;
      filters.push_back({make_probe(condition->query), condition->floor});
    }
    std::vector<Ordering> orderings;
    for (const ScanKeyData& key : std::span(scan->orderByData, scan->numberOfOrderBys)) {
      // Every distance to a NULL is NULL, which orders nothing.
      if ((key.sk_flags & SK_ISNULL) != 0) continue;
      orderings.push_back({make_probe(key.sk_argument),
                           key.sk_strategy == kBySize ? Measure::kSize : Measure::kSimilarity});
    }
    search_.emplace(scan->indexRelation, scan->xs_snapshot, std::move(filters));
    next_class_ = orderings.empty() ? 0 : kNullClass;
    is_ranking_ = !orderings.empty();
    if (is_ranking_) ranking_.emplace(*search_, std::move(orderings), context);
  }

  bool next(ItemPointerData& heap_tid) {
    if (!search_) return false;
    if (is_ranking_ && ranking_->next(heap_tid)) return true;
    is_ranking_ = false;
    for (Row row{};;) {
      if (!candidates_.empty()) {
        const Candidate candidate = candidates_.front().record;
        candidates_ = candidates_.subspan(1);
        if (!search_->verify(candidate, row)) continue;
        heap_tid = row.heap_tid;
        return true;
      }
      if (search_->has_page()) {
        candidates_ = search_->sweep_page();
      } else if (next_class_ < kSizeClassCount) {
        search_->open_class(next_class_++);
      } else {
        return false;
      }
    }
  }

  // On PostgreSQL's side.
  void release() {
    if (ranking_) ranking_->release();
    if (search_) search_->release();
  }

 private:
  static std::unique_ptr<Probe> make_probe(Datum query) {
    const Value value(call_postgres([&] { return bytes_of(query); }));
    return std::make_unique<Probe>(value.molecule(), kernel_path());
  }

  std::optional<Search> search_;  // none if a NULL key rules every row out
  std::optional<Ranking> ranking_;
  bool is_ranking_ = false;
  int next_class_ = 0;
  std::span<const BoundedCandidate> candidates_;
};

struct ScanState {
  MemoryContext context;  // owns the run
  Run* run;
};

ScanState& state_of(IndexScanDesc scan) {
  return *static_cast<ScanState*>(scan->opaque);
}

void stop_run(IndexScanDesc scan) {
  ScanState& state = state_of(scan);
  if (state.run != nullptr) state.run->release();
  state.run = nullptr;
  MemoryContextReset(state.context);
}

Run& run_of(IndexScanDesc scan) {
  ScanState& state = state_of(scan);
  if (state.run != nullptr) return *state.run;
  if (!IsMVCCSnapshot(scan->xs_snapshot)) {
    ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("an mcs index can be searched under an MVCC snapshot only"),
            errhint("It cannot enforce an exclusion constraint."));
  }
  pgstat_count_index_scan(scan->indexRelation);
  MemoryContext caller = MemoryContextSwitchTo(state.context);
  state.run = create_in<Run>(state.context, scan, state.context);
  MemoryContextSwitchTo(caller);
  return *state.run;
}

}  // namespace

IndexScanDesc begin_scan(Relation index, int keys, int orderings) {
  IndexScanDesc scan = RelationGetIndexScan(index, keys, orderings);
  scan->opaque = palloc0(sizeof(ScanState));
  state_of(scan).context =
      AllocSetContextCreate(CurrentMemoryContext, "mcs scan", ALLOCSET_DEFAULT_SIZES);
  // The executor reads distances only to reorder rechecked rows.
  scan->xs_orderbyvals = static_cast<Datum*>(palloc0(orderings * sizeof(Datum)));
  scan->xs_orderbynulls = static_cast<bool*>(palloc(orderings * sizeof(bool)));
  std::fill_n(scan->xs_orderbynulls, orderings, true);
  return scan;
}

void restart_scan(IndexScanDesc scan, ScanKey keys, int /*key_count*/, ScanKey orderings,
                  int /*ordering_count*/) {
  stop_run(scan);
  if (keys != nullptr) std::copy_n(keys, scan->numberOfKeys, scan->keyData);
  if (orderings != nullptr) std::copy_n(orderings, scan->numberOfOrderBys, scan->orderByData);
}

bool next_row(IndexScanDesc scan, ScanDirection /*direction*/) {
  Run& run = run_of(scan);
  scan->xs_recheck = false;
  scan->xs_recheckorderby = false;
  return call_core([&] { return run.next(scan->xs_heaptid); });
}

int64 fill_bitmap(IndexScanDesc scan, TIDBitmap* bitmap) {
  Run& run = run_of(scan);
  int64 count = 0;
  for (ItemPointerData heap_tid; call_core([&] { return run.next(heap_tid); }); ++count) {
    tbm_add_tuples(bitmap, &heap_tid, 1, false);
  }
  return count;
}

void end_scan(IndexScanDesc scan) {
  stop_run(scan);
  MemoryContextDelete(state_of(scan).context);
  pfree(scan->opaque);
  pfree(scan->xs_orderbyvals);
  pfree(scan->xs_orderbynulls);
}

}  // namespace molgraph::pg
