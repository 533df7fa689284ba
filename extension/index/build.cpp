// CREATE INDEX. One pass, with one open page for each size class and one for records: half a
// megabyte, whatever the table's size, which is below the least maintenance_work_mem.
#include "extension/index/callbacks.h"
#include "extension/index/entry.h"

extern "C" {
#include <access/tableam.h>
#include <access/xloginsert.h>
#include <commands/progress.h>
#include <pgstat.h>
#include <utils/memutils.h>
}

namespace molgraph::pg {
namespace {

enum Phase { kScanningTable = PROGRESS_CREATEIDX_SUBPHASE_INITIALIZE + 1, kWritingWal };

// A page that has its block already, but is filled in private memory.
struct OpenPage {
  PGAlignedBlock image;
  BlockNumber block;

  bool is_open() const { return block != InvalidBlockNumber; }
  PlacedPage placed() { return {image.data, block}; }
};

struct Build {
  OpenPage meta;
  OpenPage records;
  std::array<OpenPage, kSizeClassCount> signatures;
  MemoryContext row_context;
  int64 rows;
};

void write_page(Relation index, const OpenPage& page) {
  if (!page.is_open()) return;
  const Buffer buffer =
      ReadBufferExtended(index, MAIN_FORKNUM, page.block, RBM_ZERO_AND_LOCK, nullptr);
  memcpy(BufferGetPage(buffer), page.image.data, BLCKSZ);
  MarkBufferDirty(buffer);
  UnlockReleaseBuffer(buffer);
}

void turn_page(Relation index, OpenPage& page, PageKind kind) {
  const Buffer buffer = add_page(index);
  const BlockNumber block = BufferGetBlockNumber(buffer);
  UnlockReleaseBuffer(buffer);
  if (page.is_open() && kind == PageKind::kSignatures) trailer_of(page.image.data).next = block;
  write_page(index, page);
  init_page(page.image.data, kind);
  page.block = block;
}

void add_row(Relation index, ItemPointer heap_tid, Datum* values, bool* nulls, bool /*is_alive*/,
             void* state) {
  Build& build = *static_cast<Build*>(state);
  MemoryContext caller = MemoryContextSwitchTo(build.row_context);
  const Entry entry = make_entry(values[0], nulls[0], heap_tid);
  Meta& meta = meta_of(build.meta.image.data);

  OpenPage& signatures = build.signatures[entry.size_class];
  if (!signatures.is_open() || !has_free_slot(signatures.image.data)) {
    turn_page(index, signatures, PageKind::kSignatures);
    Chain& chain = meta.chains[entry.size_class];
    if (chain.first == InvalidBlockNumber) chain.first = signatures.block;
    chain.insert_hint = signatures.block;
  }
  if (!build.records.is_open() || !has_room(build.records.image.data, entry)) {
    turn_page(index, build.records, PageKind::kRecords);
    meta.record_hint = build.records.block;
  }
  place_entry(index, entry, signatures.placed(), build.records.placed());

  pgstat_progress_update_param(PROGRESS_CREATEIDX_TUPLES_DONE, ++build.rows);
  MemoryContextSwitchTo(caller);
  MemoryContextReset(build.row_context);
}

}  // namespace

IndexBuildResult* build_index(Relation heap, Relation index, IndexInfo* info) {
  if (RelationGetNumberOfBlocks(index) != 0) {
    elog(ERROR, "index \"%s\" already contains data", RelationGetRelationName(index));
  }
  auto* build = static_cast<Build*>(palloc0(sizeof(Build)));
  build->meta.block = build->records.block = InvalidBlockNumber;
  for (OpenPage& page : build->signatures) page.block = InvalidBlockNumber;
  build->row_context =
      AllocSetContextCreate(CurrentMemoryContext, "mcs build row", ALLOCSET_DEFAULT_SIZES);
  turn_page(index, build->meta, PageKind::kMeta);

  pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, kScanningTable);
  auto* result = static_cast<IndexBuildResult*>(palloc(sizeof(IndexBuildResult)));
  result->heap_tuples =
      table_index_build_scan(heap, index, info, true, true, add_row, build, nullptr);
  result->index_tuples = static_cast<double>(build->rows);
  for (const OpenPage& page : build->signatures) write_page(index, page);
  write_page(index, build->records);
  write_page(index, build->meta);

  if (RelationNeedsWAL(index)) {
    pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, kWritingWal);
    log_newpage_range(index, MAIN_FORKNUM, 0, RelationGetNumberOfBlocks(index), true);
  }
  MemoryContextDelete(build->row_context);
  pfree(build);
  return result;
}

// What an unlogged index is reset to after a crash.
void build_empty_index(Relation index) {
  const Buffer buffer = add_page(index, INIT_FORKNUM);
  START_CRIT_SECTION();
  init_page(BufferGetPage(buffer), PageKind::kMeta);
  MarkBufferDirty(buffer);
  log_newpage_buffer(buffer, true);
  END_CRIT_SECTION();
  UnlockReleaseBuffer(buffer);
}

char* build_phase_name(int64 phase) {
  if (phase == PROGRESS_CREATEIDX_SUBPHASE_INITIALIZE) return pstrdup("initializing");
  if (phase == kScanningTable) return pstrdup("scanning table");
  return phase == kWritingWal ? pstrdup("writing WAL") : nullptr;
}

}  // namespace molgraph::pg
