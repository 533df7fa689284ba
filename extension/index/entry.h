// What the index keeps of one row, and how that is put on its two pages.
#pragma once

#include "extension/index/pages.h"

namespace molgraph::pg {

struct Entry {
  int size_class;
  int size_in_class;
  Signature signature;
  RecordHeader* record;
  Size record_bytes;
};

// Allocates in the current memory context.
Entry make_entry(Datum value, bool is_null, ItemPointer heap_tid);

inline bool has_free_slot(Page signatures) {
  return trailer_of(signatures).used < SignatureBlock::kRows;
}

inline bool has_room(Page records, const Entry& entry) {
  return PageGetFreeSpace(records) >= MAXALIGN(entry.record_bytes);
}

struct PlacedPage {
  Page page;
  BlockNumber block;
};

// Both pages must have room.
void place_entry(Relation index, const Entry& entry, PlacedPage signatures, PlacedPage records);

}  // namespace molgraph::pg
