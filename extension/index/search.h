// The two steps of every scan: sweeping signature pages for candidates, and verifying a candidate.
// On the C++ side of the boundary.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/measure.h"
#include "core/scorer.h"

#include "extension/index/pages.h"

namespace molgraph::pg {

// A query molecule, ready to be bounded and scored against rows.
class Probe {
 public:
  Probe(const Molecule& query, Path path);

  int size() const { return scorer_.query().program.size(); }
  const SignatureQuery& signature() const { return signature_; }

  // Exact if it reaches the floor, and otherwise perhaps too small.
  Overlap overlap(const Program& row, const Floor& floor);
  Score bound(const Program& row) { return scorer_.bound({row, {}}); }

  // The best overlap with a row of this size, given a bound from its signature.
  Overlap best_overlap(int row_size, int bound) const {
    const int common = std::min(size(), row_size);
    return {bound == BlockBounds::kUnbounded ? common : std::min(common, bound), size(), row_size};
  }

  // The least common size with which some row of the class would pass; kNone if none can. A larger
  // common size, and a smaller row, must never pass less.
  template <typename Test>
  int least_common_size(int size_class, Test passes) const {
    const Range sizes = sizes_in_class(size_class);
    const int most = std::min(size(), sizes.end - 1);
    Range open{0, most + 1};
    while (open.size() > 0) {
      const int middle = (open.begin + open.end) / 2;
      if (passes(Overlap{middle, size(), std::max(sizes.begin, middle)})) {
        open.end = middle;
      } else {
        open.begin = middle + 1;
      }
    }
    return open.begin <= most ? open.begin : kNone;
  }

 private:
  Scorer scorer_;
  SignatureQuery signature_;
};

struct Filter {
  std::unique_ptr<Probe> probe;
  Floor floor;
  int least = 0;  // in the class being swept
};

struct Ordering {
  std::unique_ptr<Probe> probe;
  Measure measure;
};

struct Candidate {
  BlockNumber block;
  OffsetNumber offset;
};

struct BoundedCandidate {
  Candidate record;
  Overlap best;  // with the lead probe, if the sweep has one
};

struct Row {
  ItemPointerData heap_tid;
  ByteSpan program;  // empty for a NULL; valid until the next verify()
};

class Search {
 public:
  Search(Relation index, Snapshot snapshot, std::vector<Filter> filters);

  // Starts on a class; false if the filters rule all of it out. The lead probe, if any, must reach
  // `lead_least` too.
  bool open_class(int size_class, const Probe* lead = nullptr, int lead_least = 0);
  bool has_page() const { return next_block_ != InvalidBlockNumber; }

  // The rows of the class's next page whose bounds pass; valid until the next call.
  std::span<const BoundedCandidate> sweep_page();

  // False if the row fails a filter or has been vacuumed away.
  bool verify(Candidate candidate, Row& row);

  // On PostgreSQL's side. After an error, the transaction's abort does this instead.
  void release();

 private:
  void prefetch(Page page) const noexcept;
  void collect(const SignaturePage& page) noexcept;
  Size copy_record(Candidate candidate);

  Relation index_;
  Snapshot snapshot_;
  Meta meta_;
  std::vector<Filter> filters_;

  int size_class_ = 0;
  BlockNumber next_block_ = InvalidBlockNumber;
  const Probe* lead_ = nullptr;
  int lead_least_ = 0;
  std::vector<BlockBounds> bounds_;  // for each filter, then for the lead
  std::array<BoundedCandidate, SignatureBlock::kRows> candidates_;
  std::size_t candidate_count_ = 0;

  Buffer record_buffer_ = InvalidBuffer;  // stays pinned, in case the next record is on it too
  PGAlignedBlock record_;
};

}  // namespace molgraph::pg
