#include "core/chem/read.h"
#include "core/value.h"

#include "extension/index/entry.h"

#include "extension/boundary.h"
#include "extension/datum.h"

namespace molgraph::pg {

static_assert(2 * chem::kMaxHeavyAtoms + chem::kMaxRings <= kSizeLimit);

Entry make_entry(Datum value, bool is_null, ItemPointer heap_tid) {
  Entry entry{kNullClass, 0, {}, nullptr, 0};
  ByteSpan program;
  if (!is_null) {
    const ByteSpan bytes = bytes_of(value);
    program = call_core([&] {
      static BlockTree tree;
      const Program decoded = Value(bytes).program();
      decode_program(decoded, tree);
      require_intact(decoded.size() < kSizeLimit &&
                     sizeof(RecordHeader) + decoded.bytes().size() <= kLargestRecord);
      entry.signature = signature_of(tree);
      entry.size_class = class_of_size(decoded.size());
      entry.size_in_class = decoded.size() - sizes_in_class(entry.size_class).begin;
      return decoded.bytes();
    });
  }
  entry.record_bytes = sizeof(RecordHeader) + program.size();
  entry.record = static_cast<RecordHeader*>(palloc0(entry.record_bytes));
  entry.record->heap_tid = *heap_tid;
  std::copy(program.begin(), program.end(), reinterpret_cast<uint8*>(entry.record + 1));
  return entry;
}

void place_entry(Relation index, const Entry& entry, PlacedPage signatures, PlacedPage records) {
  SignaturePage& page = signatures_of(signatures.page);
  uint16& used = trailer_of(signatures.page).used;
  // On a page that has had no deletions, the first slot tried is free.
  int slot = used;
  for (int tried = 0; page.slots[slot].record_offset != InvalidOffsetNumber; ++tried) {
    if (tried == SignatureBlock::kRows) raise_damaged(index, signatures.block);
    slot = (slot + 1) % SignatureBlock::kRows;
  }

  entry.record->signature_block = signatures.block;
  entry.record->slot = static_cast<uint16>(slot);
  const OffsetNumber offset = PageAddItem(records.page, reinterpret_cast<Item>(entry.record),
                                          entry.record_bytes, InvalidOffsetNumber, false, false);
  if (offset == InvalidOffsetNumber) raise_damaged(index, records.block);
  page.slots[slot] = {records.block, offset, static_cast<uint8>(entry.size_in_class)};
  page.signatures.set(slot, entry.signature);
  ++used;
}

}  // namespace molgraph::pg
