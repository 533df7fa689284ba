// Removing dead rows, and making their space known to later inserts.
//
// A slot is freed before its record. After a crash between the two, the record is found dead again,
// and its old slot, if another row has taken it, no longer points at it and is left alone.
#include <algorithm>
#include <span>

#include "extension/index/callbacks.h"
#include "extension/index/edit.h"
#include "extension/index/entry.h"

extern "C" {
#include <commands/vacuum.h>
#include <storage/freespace.h>
#include <storage/lmgr.h>
}

namespace molgraph::pg {
namespace {

// Enough that the rows of one signature page mostly go in one WAL record.
constexpr int kBatchRows = 32768;

struct DeadRow {
  BlockNumber signature_block;
  BlockNumber record_block;
  uint16 slot;
  OffsetNumber record_offset;
};

Buffer read_for_vacuum(IndexVacuumInfo* info, BlockNumber block) {
  vacuum_delay_point();
  return ReadBufferExtended(info->index, MAIN_FORKNUM, block, RBM_NORMAL, info->strategy);
}

// Applies `change` to each row on the page that `block` names, with one WAL record a page.
template <typename Change>
void edit_rows(IndexVacuumInfo* info, std::span<DeadRow> rows, BlockNumber DeadRow::*block,
               PageKind kind, Change change) {
  std::sort(rows.begin(), rows.end(),
            [&](const DeadRow& a, const DeadRow& b) { return a.*block < b.*block; });
  for (auto row = rows.begin(); row != rows.end();) {
    const BlockNumber current = (*row).*block;
    const Buffer buffer = read_for_vacuum(info, current);
    Page locked = lock_page(info->index, buffer, kind, BUFFER_LOCK_EXCLUSIVE);
    edit_page(info->index, buffer, [&](Page page) {
      for (; row != rows.end() && (*row).*block == current; ++row) change(page, *row);
    });
    const Size free_bytes = PageGetFreeSpace(locked);
    UnlockReleaseBuffer(buffer);
    if (kind == PageKind::kRecords) RecordPageWithFreeSpace(info->index, current, free_bytes);
  }
}

void remove_rows(IndexVacuumInfo* info, std::span<DeadRow> rows) {
  edit_rows(
      info, rows, &DeadRow::signature_block, PageKind::kSignatures,
      [](Page page, const DeadRow& row) {
        Slot& slot = signatures_of(page).slots[row.slot];
        if (slot.record_block != row.record_block || slot.record_offset != row.record_offset) {
          return;
        }
        slot = {};
        signatures_of(page).signatures.set(row.slot, {});
        --trailer_of(page).used;
      });
  edit_rows(info, rows, &DeadRow::record_block, PageKind::kRecords,
            [](Page page, const DeadRow& row) {
              PageIndexTupleDeleteNoCompact(page, row.record_offset);
              PageSetHasFreeLinePointers(page);
            });
}

// Whoever adds a page locks it before giving up the extension lock. So a page below this count that
// is still zero once locked was left by a crash or an error.
BlockNumber count_settled_blocks(Relation index) {
  LockRelationForExtension(index, ExclusiveLock);
  const BlockNumber blocks = RelationGetNumberOfBlocks(index);
  UnlockRelationForExtension(index, ExclusiveLock);
  return blocks;
}

void reclaim_zero_page(Relation index, Buffer buffer) {
  LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
  LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
  if (PageIsNew(BufferGetPage(buffer))) start_record_page(index, buffer);
}

IndexBulkDeleteResult* ensure(IndexBulkDeleteResult* statistics) {
  if (statistics != nullptr) return statistics;
  return static_cast<IndexBulkDeleteResult*>(palloc0(sizeof(IndexBulkDeleteResult)));
}

}  // namespace

IndexBulkDeleteResult* delete_dead_rows(IndexVacuumInfo* info, IndexBulkDeleteResult* statistics,
                                        IndexBulkDeleteCallback is_dead, void* state) {
  Relation index = info->index;
  read_meta(index);
  statistics = ensure(statistics);
  auto* dead = static_cast<DeadRow*>(palloc((kBatchRows + MaxOffsetNumber) * sizeof(DeadRow)));
  std::size_t dead_count = 0;

  const BlockNumber blocks = count_settled_blocks(index);
  for (BlockNumber block = kMetaBlock + 1; block < blocks; ++block) {
    const Buffer buffer = read_for_vacuum(info, block);
    LockBuffer(buffer, BUFFER_LOCK_SHARE);
    Page page = BufferGetPage(buffer);
    if (PageIsNew(page)) reclaim_zero_page(index, buffer);
    const bool has_records = has_kind(page, PageKind::kRecords);
    const int last_offset = has_records ? PageGetMaxOffsetNumber(page) : 0;
    for (int offset = FirstOffsetNumber; offset <= last_offset; ++offset) {
      Size bytes = 0;
      const RecordHeader* record = find_record(index, buffer, offset, &bytes);
      if (record == nullptr) continue;
      if (record->slot >= SignatureBlock::kRows) raise_damaged(index, block);
      ItemPointerData heap_tid = record->heap_tid;
      if (!is_dead(&heap_tid, state)) continue;
      dead[dead_count++] = {record->signature_block, block, record->slot,
                            static_cast<OffsetNumber>(offset)};
    }
    const Size free_bytes = PageGetFreeSpace(page);
    UnlockReleaseBuffer(buffer);
    if (has_records) RecordPageWithFreeSpace(index, block, free_bytes);

    if (dead_count >= kBatchRows || block + 1 == blocks) {
      remove_rows(info, {dead, dead_count});
      statistics->tuples_removed += static_cast<double>(dead_count);
      dead_count = 0;
    }
  }
  pfree(dead);
  return statistics;
}

// Counts the rows, and points each chain's hint at its first page with a free slot.
IndexBulkDeleteResult* finish_vacuum(IndexVacuumInfo* info, IndexBulkDeleteResult* statistics) {
  if (info->analyze_only) return statistics;
  Relation index = info->index;
  statistics = ensure(statistics);
  statistics->num_index_tuples = 0;

  const Meta meta = read_meta(index);
  for (int size_class = 0; size_class < kSizeClassCount; ++size_class) {
    BlockNumber hint = InvalidBlockNumber;
    for (BlockNumber block = meta.chains[size_class].first; block != InvalidBlockNumber;) {
      const Buffer buffer = read_for_vacuum(info, block);
      Page page = lock_page(index, buffer, PageKind::kSignatures, BUFFER_LOCK_SHARE);
      statistics->num_index_tuples += trailer_of(page).used;
      if (hint == InvalidBlockNumber && has_free_slot(page)) hint = block;
      block = trailer_of(page).next;
      UnlockReleaseBuffer(buffer);
    }
    if (hint == InvalidBlockNumber || hint == meta.chains[size_class].insert_hint) continue;
    edit_meta(index, [&](Meta& current) { current.chains[size_class].insert_hint = hint; });
  }
  FreeSpaceMapVacuum(index);
  statistics->num_pages = RelationGetNumberOfBlocks(index);
  return statistics;
}

}  // namespace molgraph::pg
