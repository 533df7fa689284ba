// Adding a row. Its slot and its record go into one WAL record, so a crash leaves both or neither.
#include "extension/index/callbacks.h"
#include "extension/index/edit.h"
#include "extension/index/entry.h"

extern "C" {
#include <storage/freespace.h>
#include <utils/memutils.h>
}

namespace molgraph::pg {
namespace {

// The page after `block` in a chain, where the metapage stands before the first. Adds one if need
// be.
BlockNumber extend_chain(Relation index, BlockNumber block, int size_class) {
  const bool is_meta = block == kMetaBlock;
  const auto link_on = [&](Page page) -> BlockNumber& {
    return is_meta ? meta_of(page).chains[size_class].first : trailer_of(page).next;
  };
  const Buffer buffer = read_page(index, block, is_meta ? PageKind::kMeta : PageKind::kSignatures,
                                  BUFFER_LOCK_EXCLUSIVE);
  if (link_on(BufferGetPage(buffer)) == InvalidBlockNumber) {
    const Buffer added = add_page(index);
    GenericXLogState* wal = GenericXLogStart(index);
    link_on(GenericXLogRegisterBuffer(wal, buffer, 0)) = BufferGetBlockNumber(added);
    init_page(GenericXLogRegisterBuffer(wal, added, GENERIC_XLOG_FULL_IMAGE),
              PageKind::kSignatures);
    GenericXLogFinish(wal);
    UnlockReleaseBuffer(added);
  }
  const BlockNumber next = link_on(BufferGetPage(buffer));
  UnlockReleaseBuffer(buffer);
  return next;
}

// A page that had a free slot a moment ago.
BlockNumber find_signature_page(Relation index, int size_class, BlockNumber hint) {
  BlockNumber block =
      hint != InvalidBlockNumber ? hint : extend_chain(index, kMetaBlock, size_class);
  for (;;) {
    CHECK_FOR_INTERRUPTS();
    const Buffer buffer = read_page(index, block, PageKind::kSignatures, BUFFER_LOCK_SHARE);
    const bool has_slot = has_free_slot(BufferGetPage(buffer));
    UnlockReleaseBuffer(buffer);
    if (has_slot) break;
    block = extend_chain(index, block, size_class);
  }
  if (block != hint) {
    // If the hint has changed meanwhile, VACUUM may have moved it back to freed slots.
    edit_meta(index, [&](Meta& meta) {
      BlockNumber& current = meta.chains[size_class].insert_hint;
      if (current == hint) current = block;
    });
  }
  return block;
}

// Locked exclusively. The free space map is not WAL-logged, so it is believed in nothing.
Buffer lock_record_page(Relation index, const Entry& entry, BlockNumber hint) {
  const Size wanted = MAXALIGN(entry.record_bytes);
  BlockNumber block = hint != InvalidBlockNumber ? hint : GetPageWithFreeSpace(index, wanted);
  while (block != InvalidBlockNumber) {
    CHECK_FOR_INTERRUPTS();
    Size free_bytes = 0;
    if (block == hint || block < RelationGetNumberOfBlocks(index)) {
      const Buffer buffer = ReadBuffer(index, block);
      LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
      Page page = BufferGetPage(buffer);
      if (has_kind(page, PageKind::kRecords)) {
        if (has_room(page, entry)) return buffer;
        free_bytes = PageGetFreeSpace(page);
      }
      UnlockReleaseBuffer(buffer);
    }
    block = RecordAndGetPageWithFreeSpace(index, block, free_bytes, wanted);
  }
  const Buffer buffer = add_page(index);
  start_record_page(index, buffer);
  return buffer;
}

// Fails if another backend has taken the last slot of the page that was found.
bool try_insert(Relation index, const Entry& entry) {
  const Meta meta = read_meta(index);
  const BlockNumber signature_block =
      find_signature_page(index, entry.size_class, meta.chains[entry.size_class].insert_hint);
  const Buffer records = lock_record_page(index, entry, meta.record_hint);
  const BlockNumber record_block = BufferGetBlockNumber(records);
  const Buffer signatures =
      read_page(index, signature_block, PageKind::kSignatures, BUFFER_LOCK_EXCLUSIVE);

  const bool has_slot = has_free_slot(BufferGetPage(signatures));
  if (has_slot) {
    GenericXLogState* wal = GenericXLogStart(index);
    Page record_page = GenericXLogRegisterBuffer(wal, records, 0);
    Page signature_page = GenericXLogRegisterBuffer(wal, signatures, 0);
    place_entry(index, entry, {signature_page, signature_block}, {record_page, record_block});
    GenericXLogFinish(wal);
  }
  UnlockReleaseBuffer(signatures);
  UnlockReleaseBuffer(records);
  if (record_block != meta.record_hint) {
    edit_meta(index, [&](Meta& current) { current.record_hint = record_block; });
  }
  return has_slot;
}

}  // namespace

bool insert_row(Relation index, Datum* values, bool* nulls, ItemPointer heap_tid, Relation /*heap*/,
                IndexUniqueCheck /*check*/, bool /*unchanged*/, IndexInfo* /*info*/) {
  MemoryContext row_context =
      AllocSetContextCreate(CurrentMemoryContext, "mcs insert row", ALLOCSET_DEFAULT_SIZES);
  MemoryContext caller = MemoryContextSwitchTo(row_context);
  const Entry entry = make_entry(values[0], nulls[0], heap_tid);
  while (!try_insert(index, entry)) {
  }
  MemoryContextSwitchTo(caller);
  MemoryContextDelete(row_context);
  return false;
}

}  // namespace molgraph::pg
