// Packing signatures into blocks, and bounding a whole block at once.
#include <algorithm>

#include "core/signature.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace molgraph {
namespace {

constexpr int kHalf = SignatureBlock::kRows / 2;
using Column = SignatureQuery::Column;
using Columns = SignatureQuery::Columns;

void sweep_portable(const Columns& columns, const SignatureBlock& block, int least,
                    BlockBounds& bounds) {
  std::array<std::uint16_t, SignatureBlock::kRows> sums{};
  const auto add = [&](const Column& column) {
    for (int row = 0; row < kHalf; ++row) {
      const std::uint8_t counts = block.columns[column.bucket][row];
      sums[row] += column.adds[counts & 15];
      sums[row + kHalf] += column.adds[counts >> 4];
    }
  };
  std::for_each(columns.cycles.begin(), columns.cycles.end(), add);
  for (std::uint16_t& sum : sums) sum = std::min<std::uint16_t>(sum, columns.most_from_cycles) + 1;
  std::for_each(columns.bridges.begin(), columns.bridges.end(), add);

  bounds.passed.fill(0);
  for (int row = 0; row < SignatureBlock::kRows; ++row) {
    bounds.sizes[row] = std::min<std::uint16_t>(sums[row], BlockBounds::kUnbounded);
    bounds.passed[row / 64] |= std::uint64_t{bounds.sizes[row] >= least} << row % 64;
  }
}

#if defined(__x86_64__)
constexpr int kRegisters = SignatureBlock::kRows / sizeof(__m256i);

[[gnu::target("avx2"), gnu::always_inline]] inline void add_avx2(const std::vector<Column>& columns,
                                                                 const SignatureBlock& block,
                                                                 __m256i* sums) {
  const __m256i low_bits = _mm256_set1_epi8(15);
  for (const Column& column : columns) {
    const __m256i adds = _mm256_broadcastsi128_si256(
        _mm_loadu_si128(reinterpret_cast<const __m128i*>(column.adds.data())));
    const auto* packed = reinterpret_cast<const __m256i*>(block.columns[column.bucket].data());
#pragma GCC unroll 4
    for (int index = 0; index < kRegisters / 2; ++index) {
      const __m256i counts = _mm256_loadu_si256(packed + index);
      const __m256i low = _mm256_and_si256(counts, low_bits);
      const __m256i high = _mm256_and_si256(_mm256_srli_epi16(counts, 4), low_bits);
      __m256i& high_sum = sums[index + kRegisters / 2];
      sums[index] = _mm256_adds_epu8(sums[index], _mm256_shuffle_epi8(adds, low));
      high_sum = _mm256_adds_epu8(high_sum, _mm256_shuffle_epi8(adds, high));
    }
  }
}

[[gnu::target("avx2")]] void sweep_avx2(const Columns& columns, const SignatureBlock& block,
                                        int least, BlockBounds& bounds) {
  __m256i sums[kRegisters] = {};
  add_avx2(columns.cycles, block, sums);
  const __m256i most = _mm256_set1_epi8(static_cast<char>(columns.most_from_cycles));
#pragma GCC unroll 8
  for (__m256i& sum : sums) sum = _mm256_adds_epu8(_mm256_min_epu8(sum, most), _mm256_set1_epi8(1));
  add_avx2(columns.bridges, block, sums);

  const __m256i floor = _mm256_set1_epi8(static_cast<char>(least));
  bounds.passed.fill(0);
#pragma GCC unroll 8
  for (int index = 0; index < kRegisters; ++index) {
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(bounds.sizes.data()) + index, sums[index]);
    const auto bits = static_cast<std::uint32_t>(
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_max_epu8(sums[index], floor), sums[index])));
    bounds.passed[index / 2] |= std::uint64_t{bits} << 32 * (index % 2);
  }
}
#endif

}  // namespace

void SignatureBlock::set(int row, const Signature& signature) {
  const int shift = row < kHalf ? 0 : 4;
  for (int bucket = 0; bucket < kBucketCount; ++bucket) {
    std::uint8_t& byte = columns[bucket][row % kHalf];
    byte = static_cast<std::uint8_t>((byte & ~(15 << shift)) |
                                     std::min(signature[bucket], kSaturated) << shift);
  }
}

SignatureQuery::SignatureQuery(const BlockTree& query, Path path) : path_(path) {
  int block_sizes = 0;
  for (const Piece& piece : query.pieces) {
    if (piece.is_block()) block_sizes += piece.atoms.size() + piece.bonds.size();
  }
  columns_.most_from_cycles = std::min(block_sizes, BlockBounds::kUnbounded);

  const Signature signature = signature_of(query);
  for (int bucket = 0; bucket < kBucketCount; ++bucket) {
    const int own = signature[bucket];
    if (own == 0) continue;
    std::vector<Column>& group = counts_bridges(bucket) ? columns_.bridges : columns_.cycles;
    Column& column = group.emplace_back(Column{bucket, {}});
    for (int count = 0; count <= SignatureBlock::kSaturated; ++count) {
      const int shared = count == SignatureBlock::kSaturated ? own : std::min(count, own);
      column.adds[count] = static_cast<std::uint8_t>(
          std::min(shared * bucket_unit(bucket), BlockBounds::kUnbounded));
    }
  }
}

void SignatureQuery::prefetch(const SignatureBlock& block) const noexcept {
  for (const std::vector<Column>* group : {&columns_.cycles, &columns_.bridges}) {
    for (const Column& column : *group) {
      __builtin_prefetch(&block.columns[column.bucket].front());
      __builtin_prefetch(&block.columns[column.bucket].back());
    }
  }
}

void SignatureQuery::sweep(const SignatureBlock& block, int least,
                           BlockBounds& bounds) const noexcept {
  least = std::clamp(least, 0, BlockBounds::kUnbounded);
#if defined(__x86_64__)
  if (path_ == Path::kAvx2 || path_ == Path::kAvx512) {
    sweep_avx2(columns_, block, least, bounds);
    return;
  }
#endif
  sweep_portable(columns_, block, least, bounds);
}

}  // namespace molgraph
