#include <bit>

#include "extension/index/search.h"

#include "extension/boundary.h"
#include "extension/call_site.h"

namespace molgraph::pg {
namespace {

BlockTree tree_of(const Molecule& molecule) {
  BlockTree tree;
  molecule.decode(tree);
  return tree;
}

// What locking a page reads of it.
void prefetch_frame(Page page) {
  __builtin_prefetch(page);
  __builtin_prefetch(page + BLCKSZ - 1);
}

}  // namespace

Probe::Probe(const Molecule& query, Path path)
    : scorer_(query, Scheme::standard(), path), signature_(tree_of(query), path) {}

Overlap Probe::overlap(const Program& row, const Floor& floor) {
  const Score score = scorer_.score({row, {}}, floor.least_common_size(size(), row.size()));
  if (!score.exact) call_postgres([] { warn_of_inexact_score(); });
  return {score.weight, size(), row.size()};
}

Search::Search(Relation index, Snapshot snapshot, std::vector<Filter> filters)
    : index_(index),
      snapshot_(snapshot),
      meta_(call_postgres([&] { return read_meta(index); })),
      filters_(std::move(filters)),
      bounds_(filters_.size() + 1) {}

bool Search::open_class(int size_class, const Probe* lead, int lead_least) {
  next_block_ = InvalidBlockNumber;
  for (Filter& filter : filters_) {
    if (size_class == kNullClass) return false;
    filter.least = filter.probe->least_common_size(
        size_class, [&](const Overlap& overlap) { return filter.floor.accepts(overlap); });
    if (filter.least == kNone) return false;
  }
  size_class_ = size_class;
  lead_ = lead;
  lead_least_ = lead_least;
  next_block_ = meta_.chains[size_class].first;
  return has_page();
}

std::span<const BoundedCandidate> Search::sweep_page() {
  call_postgres([&] {
    CHECK_FOR_INTERRUPTS();
    const Buffer buffer = ReadBuffer(index_, next_block_);
    prefetch(BufferGetPage(buffer));
    Page page = lock_page(index_, buffer, PageKind::kSignatures, BUFFER_LOCK_SHARE);
    TestForOldSnapshot(snapshot_, index_, page);
    // Pages are only ever added at the end of the file, so a chain that turns back is damaged.
    if (trailer_of(page).next <= next_block_) raise_damaged(index_, next_block_);
    next_block_ = trailer_of(page).next;
    collect(signatures_of(page));
    UnlockReleaseBuffer(buffer);
  });
  return {candidates_.data(), candidate_count_};
}

// A sweep is bound by the latency of memory, so all of a page's cache misses start together.
void Search::prefetch(Page page) const noexcept {
  prefetch_frame(page);
  const SignatureBlock& block = signatures_of(page).signatures;
  if (lead_ != nullptr) lead_->signature().prefetch(block);
  for (const Filter& filter : filters_) filter.probe->signature().prefetch(block);
}

void Search::collect(const SignaturePage& page) noexcept {
  BlockBounds& lead_bounds = bounds_.back();
  if (lead_ != nullptr) {
    lead_->signature().sweep(page.signatures, lead_least_, lead_bounds);
  } else {
    lead_bounds.passed.fill(~std::uint64_t{0});
  }
  for (std::size_t index = 0; index < filters_.size(); ++index) {
    filters_[index].probe->signature().sweep(page.signatures, filters_[index].least,
                                             bounds_[index]);
  }

  candidate_count_ = 0;
  for (std::size_t word = 0; word < lead_bounds.passed.size(); ++word) {
    std::uint64_t passed = ~std::uint64_t{0};
    for (const BlockBounds& bounds : bounds_) passed &= bounds.passed[word];
    for (; passed != 0; passed &= passed - 1) {
      const std::size_t row = 64 * word + std::countr_zero(passed);
      const Slot slot = page.slots[row];
      const int size = kSizeClassStarts[size_class_] + slot.size_in_class;
      bool may_pass = slot.record_offset != InvalidOffsetNumber;
      for (std::size_t index = 0; index < filters_.size(); ++index) {
        const Filter& filter = filters_[index];
        may_pass &=
            filter.floor.accepts(filter.probe->best_overlap(size, bounds_[index].sizes[row]));
      }
      if (!may_pass) continue;
      candidates_[candidate_count_++] = {
          {slot.record_block, slot.record_offset},
          lead_ != nullptr ? lead_->best_overlap(size, lead_bounds.sizes[row]) : Overlap{}};
    }
  }
}

bool Search::verify(Candidate candidate, Row& row) {
  const Size bytes = call_postgres([&] { return copy_record(candidate); });
  if (bytes == 0) return false;
  row.heap_tid = reinterpret_cast<const RecordHeader*>(record_.data)->heap_tid;
  row.program = ByteSpan(reinterpret_cast<const std::uint8_t*>(record_.data), bytes)
                    .subspan(sizeof(RecordHeader));
  // A NULL can turn up in any class, where it has taken the place of a vacuumed record.
  return std::all_of(filters_.begin(), filters_.end(), [&](const Filter& filter) {
    return !row.program.empty() &&
           filter.floor.accepts(filter.probe->overlap(Program(row.program), filter.floor));
  });
}

// No solver runs under a buffer lock.
Size Search::copy_record(Candidate candidate) {
  CHECK_FOR_INTERRUPTS();
  record_buffer_ = ReleaseAndReadBuffer(record_buffer_, index_, candidate.block);
  prefetch_frame(BufferGetPage(record_buffer_));
  __builtin_prefetch(PageGetItemId(BufferGetPage(record_buffer_), candidate.offset));
  Page page = lock_page(index_, record_buffer_, PageKind::kRecords, BUFFER_LOCK_SHARE);
  TestForOldSnapshot(snapshot_, index_, page);
  Size bytes = 0;
  const RecordHeader* record = find_record(index_, record_buffer_, candidate.offset, &bytes);
  if (record != nullptr) memcpy(record_.data, record, bytes);
  LockBuffer(record_buffer_, BUFFER_LOCK_UNLOCK);
  return bytes;
}

void Search::release() {
  if (record_buffer_ != InvalidBuffer) ReleaseBuffer(record_buffer_);
  record_buffer_ = InvalidBuffer;
}

}  // namespace molgraph::pg
