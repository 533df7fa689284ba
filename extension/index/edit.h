// Changing one page under WAL.
#pragma once

#include "extension/index/pages.h"

extern "C" {
#include <access/generic_xlog.h>
}

namespace molgraph::pg {

// The buffer must be locked exclusively.
template <typename Change>
void edit_page(Relation index, Buffer buffer, Change change) {
  GenericXLogState* wal = GenericXLogStart(index);
  change(GenericXLogRegisterBuffer(wal, buffer, 0));
  GenericXLogFinish(wal);
}

template <typename Change>
void edit_meta(Relation index, Change change) {
  const Buffer buffer = read_page(index, kMetaBlock, PageKind::kMeta, BUFFER_LOCK_EXCLUSIVE);
  edit_page(index, buffer, [&](Page page) { change(meta_of(page)); });
  UnlockReleaseBuffer(buffer);
}

// Turns a zero page into an empty record page.
inline void start_record_page(Relation index, Buffer buffer) {
  GenericXLogState* wal = GenericXLogStart(index);
  init_page(GenericXLogRegisterBuffer(wal, buffer, GENERIC_XLOG_FULL_IMAGE), PageKind::kRecords);
  GenericXLogFinish(wal);
}

}  // namespace molgraph::pg
