// The kernel on AVX2, which shuffles within 16 bytes only: each window of the source is broadcast
// to both halves of a register.
#include <immintrin.h>

#define MOLGRAPH_TARGET [[gnu::target("avx2,popcnt")]]
#include "core/kernel/interpreter.h"

namespace molgraph::kernel {
namespace {

constexpr int kWindowBytes = 16;

template <typename LaneType, int Chunks>
struct Avx2 {
  using Lane = LaneType;
  using Register = __m256i;
  static constexpr int kChunkBytes = 32;
  static constexpr int kChunks = Chunks;
  static constexpr bool kCheapGather = false;
  static constexpr bool kBytes = sizeof(Lane) == 1;

  MOLGRAPH_INLINE static Register zero() { return _mm256_setzero_si256(); }
  MOLGRAPH_INLINE static Register load(const std::uint8_t* from) {
    return _mm256_load_si256(reinterpret_cast<const Register*>(from));
  }
  MOLGRAPH_INLINE static void store(std::uint8_t* to, Register a) {
    _mm256_store_si256(reinterpret_cast<Register*>(to), a);
  }
  MOLGRAPH_INLINE static Register both(Register a, Register b) { return _mm256_and_si256(a, b); }
  MOLGRAPH_INLINE static bool any(Register a) { return _mm256_testz_si256(a, a) == 0; }
  MOLGRAPH_INLINE static Register add(Register a, Register b) {
    return kBytes ? _mm256_adds_epu8(a, b) : _mm256_adds_epu16(a, b);
  }
  MOLGRAPH_INLINE static Register max(Register a, Register b) {
    return kBytes ? _mm256_max_epu8(a, b) : _mm256_max_epu16(a, b);
  }
  MOLGRAPH_INLINE static Register unsaturated(Register a) {
    const Register ones = _mm256_set1_epi8(-1);
    return _mm256_xor_si256(kBytes ? _mm256_cmpeq_epi8(a, ones) : _mm256_cmpeq_epi16(a, ones),
                            ones);
  }

  MOLGRAPH_INLINE static int highest(Register a) {
    if (kBytes) a = _mm256_srli_epi16(_mm256_max_epu8(a, _mm256_slli_epi16(a, 8)), 8);
    const __m128i half = _mm_max_epu16(_mm256_castsi256_si128(a), _mm256_extracti128_si256(a, 1));
    return 0xffff - _mm_extract_epi16(_mm_minpos_epu16(_mm_xor_si128(half, _mm_set1_epi8(-1))), 0);
  }

  MOLGRAPH_INLINE static Register shuffle(const std::uint8_t* window, const std::uint8_t* control) {
    return _mm256_shuffle_epi8(
        _mm256_broadcastsi128_si256(_mm_load_si128(reinterpret_cast<const __m128i*>(window))),
        load(control));
  }

  MOLGRAPH_INLINE static Register gather(PermutationStore store, const Permutation& permutation,
                                         const std::uint8_t* source, int chunk) {
    const std::uint8_t* controls = store.arena + permutation.controls;
    Register result = zero();
    if constexpr (Chunks != 0) {
      constexpr int kWindows = Chunks * kChunkBytes / kWindowBytes;
#pragma GCC unroll 4
      for (int window = 0; window < kWindows; ++window) {
        result =
            _mm256_or_si256(result, shuffle(source + window * kWindowBytes,
                                            controls + (chunk * kWindows + window) * kChunkBytes));
      }
    } else {
      const std::uint32_t* first_term = store.numbers + permutation.first_term + chunk;
      for (std::size_t term = first_term[0]; term < first_term[1]; ++term) {
        result = _mm256_or_si256(result, shuffle(source + store.numbers[permutation.windows + term],
                                                 controls + term * kChunkBytes));
      }
    }
    return result;
  }
};

}  // namespace

Layout avx2_layout(int lane_bytes, int bytes) {
  if (lane_bytes == 2) return layout_for<Avx2<std::uint16_t, 0>>(kWindowBytes);
  return bytes <= 64 ? layout_for<Avx2<std::uint8_t, 2>>(kWindowBytes)
                     : layout_for<Avx2<std::uint8_t, 0>>(kWindowBytes);
}

}  // namespace molgraph::kernel
