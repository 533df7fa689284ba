// The index on disk: a metapage, a chain of signature pages for each size class, and record pages.
//
// A row has a slot on a signature page, and a record with its heap TID and its program; each points
// at the other. Neither ever moves, and a page never changes its kind. So a row that is in the
// index when a scan begins stays where it is until VACUUM removes it, and whatever takes its place
// later is invisible to that scan's snapshot. That is why scans hold no lock and need no pin
// between pages.
//
// Locks are taken in the order record page, signature page, metapage, newly added page.
#pragma once

#include <array>

#include "core/signature.h"

#include "extension/index/size_class.h"
#include "extension/pg.h"

extern "C" {
#include <storage/bufmgr.h>
#include <storage/bufpage.h>
#include <utils/rel.h>
}

namespace molgraph::pg {

inline constexpr BlockNumber kMetaBlock = 0;
inline constexpr uint32 kIndexMagic = 0x6d637369;
inline constexpr uint32 kIndexVersion = 1;

enum class PageKind : uint16 { kMeta = 1, kSignatures = 2, kRecords = 3 };

// The special space of every page.
struct PageTrailer {
  BlockNumber next;  // of a signature page: the next of its class
  uint16 used;       // of a signature page: its slots in use
  PageKind kind;
};

struct Chain {
  BlockNumber first;
  BlockNumber insert_hint;  // no earlier page had a free slot when this was set
};

struct Meta {
  uint32 magic;
  uint32 version;
  BlockNumber record_hint;  // the record page that is being filled
  std::array<Chain, kSizeClassCount> chains;
};

struct [[gnu::packed]] Slot {
  BlockNumber record_block;
  OffsetNumber record_offset;  // InvalidOffsetNumber: the slot is free
  uint8 size_in_class;
};

struct SignaturePage {
  std::array<uint8, 64> header;  // PostgreSQL's, and padding up to a cache line
  SignatureBlock signatures;
  std::array<Slot, SignatureBlock::kRows> slots;
};
static_assert(sizeof(SignaturePage) + MAXALIGN(sizeof(PageTrailer)) <= BLCKSZ);

// The program follows; a NULL has none. Items are aligned, and the program need not be.
struct RecordHeader {
  BlockNumber signature_block;
  ItemPointerData heap_tid;
  uint16 slot;
};

inline constexpr Size kLargestRecord = MAXALIGN_DOWN(
    BLCKSZ - SizeOfPageHeaderData - sizeof(ItemIdData) - MAXALIGN(sizeof(PageTrailer)));

inline PageTrailer& trailer_of(Page page) {
  return *reinterpret_cast<PageTrailer*>(PageGetSpecialPointer(page));
}
inline Meta& meta_of(Page page) {
  return *reinterpret_cast<Meta*>(PageGetContents(page));
}
inline SignaturePage& signatures_of(Page page) {
  return *reinterpret_cast<SignaturePage*>(page);
}

void init_page(Page page, PageKind kind);
bool has_kind(Page page, PageKind kind);

[[noreturn]] void raise_damaged(Relation index, BlockNumber block);

// Locks a pinned buffer; a page of another kind is an error.
Page lock_page(Relation index, Buffer buffer, PageKind kind, int mode);
Buffer read_page(Relation index, BlockNumber block, PageKind kind, int mode);

// Extends the index. The page is locked exclusively, and all zero.
Buffer add_page(Relation index, ForkNumber fork = MAIN_FORKNUM);

// A copy; an index of another format version is an error.
Meta read_meta(Relation index);

// Null if the offset holds no record.
const RecordHeader* find_record(Relation index, Buffer buffer, OffsetNumber offset, Size* bytes);

}  // namespace molgraph::pg
