#include "extension/index/pages.h"

extern "C" {
#include <storage/lmgr.h>
}

namespace molgraph::pg {

// WAL leaves out all between pd_lower and pd_upper, so pd_lower must cover the content.
void init_page(Page page, PageKind kind) {
  PageInit(page, BLCKSZ, sizeof(PageTrailer));
  trailer_of(page) = {InvalidBlockNumber, 0, kind};
  auto* header = reinterpret_cast<PageHeader>(page);
  if (kind == PageKind::kSignatures) header->pd_lower = sizeof(SignaturePage);
  if (kind != PageKind::kMeta) return;
  header->pd_lower = MAXALIGN(SizeOfPageHeaderData) + sizeof(Meta);
  meta_of(page) = {kIndexMagic, kIndexVersion, InvalidBlockNumber, {}};
  meta_of(page).chains.fill({InvalidBlockNumber, InvalidBlockNumber});
}

bool has_kind(Page page, PageKind kind) {
  return !PageIsNew(page) && PageGetSpecialSize(page) == MAXALIGN(sizeof(PageTrailer)) &&
         trailer_of(page).kind == kind;
}

void raise_damaged(Relation index, BlockNumber block) {
  ereport(ERROR, errcode(ERRCODE_INDEX_CORRUPTED),
          errmsg("index \"%s\" is damaged at block %u", RelationGetRelationName(index), block),
          errhint("REINDEX it."));
  pg_unreachable();
}

Page lock_page(Relation index, Buffer buffer, PageKind kind, int mode) {
  LockBuffer(buffer, mode);
  Page page = BufferGetPage(buffer);
  if (!has_kind(page, kind)) raise_damaged(index, BufferGetBlockNumber(buffer));
  return page;
}

Buffer read_page(Relation index, BlockNumber block, PageKind kind, int mode) {
  const Buffer buffer = ReadBuffer(index, block);
  lock_page(index, buffer, kind, mode);
  return buffer;
}

Buffer add_page(Relation index, ForkNumber fork) {
  const bool is_shared = !RELATION_IS_LOCAL(index);
  if (is_shared) LockRelationForExtension(index, ExclusiveLock);
  const Buffer buffer = ReadBufferExtended(index, fork, P_NEW, RBM_NORMAL, nullptr);
  LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
  if (is_shared) UnlockRelationForExtension(index, ExclusiveLock);
  return buffer;
}

Meta read_meta(Relation index) {
  const Buffer buffer = read_page(index, kMetaBlock, PageKind::kMeta, BUFFER_LOCK_SHARE);
  const Meta meta = meta_of(BufferGetPage(buffer));
  UnlockReleaseBuffer(buffer);
  if (meta.magic != kIndexMagic) raise_damaged(index, kMetaBlock);
  if (meta.version != kIndexVersion) {
    ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
            errmsg("index \"%s\" has format version %u, and this release reads version %u",
                   RelationGetRelationName(index), meta.version, kIndexVersion),
            errhint("REINDEX it."));
  }
  return meta;
}

const RecordHeader* find_record(Relation index, Buffer buffer, OffsetNumber offset, Size* bytes) {
  Page page = BufferGetPage(buffer);
  if (offset == InvalidOffsetNumber || offset > PageGetMaxOffsetNumber(page)) return nullptr;
  ItemId item = PageGetItemId(page, offset);
  if (!ItemIdIsUsed(item)) return nullptr;
  *bytes = ItemIdGetLength(item);
  if (*bytes < sizeof(RecordHeader) || ItemIdGetOffset(item) + *bytes > BLCKSZ) {
    raise_damaged(index, BufferGetBlockNumber(buffer));
  }
  return reinterpret_cast<const RecordHeader*>(PageGetItem(page, item));
}

}  // namespace molgraph::pg
