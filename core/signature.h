// An upper bound on the common size of two molecules, from a few counts, for the standard scheme.
//
// A common substructure is one atom, plus bridges that each add a bond and an atom, plus blocks
// whose bonds all lie on induced cycles, each of which adds at most 2k - 1 for its length k. Each
// of those bridges and cycles occurs, with its labels, in both molecules. So with features counted
// in buckets,
//
//   size <= 1 + sum over the buckets of unit * min(count in a, count in b).
//
// Cycles that share bonds count them twice, so their part of the sum is cut to the size of the
// query's blocks.
//
// Indexes store these counts: the buckets are part of the format.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/block_tree.h"
#include "core/path.h"

namespace molgraph {

inline constexpr int kBucketCount = 48;

using Signature = std::array<int, kBucketCount>;

Signature signature_of(const BlockTree& tree);

bool counts_bridges(int bucket);  // or else cycles

// What one count in the bucket can add to a size.
int bucket_unit(int bucket);

// The signatures of 256 rows, four bits to a count and bucket by bucket, so that a query reads only
// the buckets that it has. A count of 15 stands for any number.
struct SignatureBlock {
  static constexpr int kRows = 256;
  static constexpr int kSaturated = 15;

  // Row r is in the low half of byte r, and row 128 + r in the high half.
  std::array<std::array<std::uint8_t, kRows / 2>, kBucketCount> columns;

  void set(int row, const Signature& signature);
};

// The bounds of one query against a SignatureBlock.
struct BlockBounds {
  static constexpr int kUnbounded = 255;

  std::array<std::uint8_t, SignatureBlock::kRows> sizes;
  std::array<std::uint64_t, SignatureBlock::kRows / 64> passed;  // a bit for each row
};

class SignatureQuery {
 public:
  struct Column {
    int bucket;
    std::array<std::uint8_t, 16> adds;  // by the row's count
  };

  struct Columns {
    std::vector<Column> cycles;
    std::vector<Column> bridges;
    std::uint8_t most_from_cycles = 0;
  };

  SignatureQuery(const BlockTree& query, Path path);

  // Asks the processor for the parts of the block that sweep() will read.
  void prefetch(const SignatureBlock& block) const noexcept;

  // A row passes if its bound is at least `least`.
  void sweep(const SignatureBlock& block, int least, BlockBounds& bounds) const noexcept;

 private:
  Columns columns_;
  Path path_;
};

}  // namespace molgraph
