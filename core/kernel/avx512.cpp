// The kernel on AVX-512 VBMI. Up to 128 bytes, one instruction permutes a chunk.
#include <immintrin.h>

#define MOLGRAPH_TARGET [[gnu::target("avx512f,avx512bw,avx512vbmi,bmi,bmi2,popcnt")]]
#include "core/kernel/interpreter.h"

namespace molgraph::kernel {
namespace {

template <typename LaneType, int Chunks>
struct Avx512 {
  using Lane = LaneType;
  using Register = __m512i;
  static constexpr int kChunkBytes = 64;
  static constexpr int kChunks = Chunks;
  static constexpr bool kCheapGather = Chunks != 0;
  static constexpr bool kBytes = sizeof(Lane) == 1;

  MOLGRAPH_INLINE static Register zero() { return _mm512_setzero_si512(); }
  MOLGRAPH_INLINE static Register load(const std::uint8_t* from) { return _mm512_load_si512(from); }
  MOLGRAPH_INLINE static void store(std::uint8_t* to, Register a) { _mm512_store_si512(to, a); }
  MOLGRAPH_INLINE static Register both(Register a, Register b) { return _mm512_and_si512(a, b); }
  MOLGRAPH_INLINE static bool any(Register a) { return _mm512_test_epi64_mask(a, a) != 0; }
  MOLGRAPH_INLINE static Register add(Register a, Register b) {
    return kBytes ? _mm512_adds_epu8(a, b) : _mm512_adds_epu16(a, b);
  }
  MOLGRAPH_INLINE static Register add_if(bool condition, Register a, Register b) {
    const std::uint64_t mask = -static_cast<std::uint64_t>(condition);
    return kBytes ? _mm512_mask_adds_epu8(a, mask, a, b)
                  : _mm512_mask_adds_epu16(a, static_cast<__mmask32>(mask), a, b);
  }
  MOLGRAPH_INLINE static Register max(Register a, Register b) {
    return kBytes ? _mm512_max_epu8(a, b) : _mm512_max_epu16(a, b);
  }
  MOLGRAPH_INLINE static Register unsaturated(Register a) {
    const Register ones = _mm512_set1_epi8(-1);
    return kBytes ? _mm512_movm_epi8(_mm512_cmpneq_epu8_mask(a, ones))
                  : _mm512_movm_epi16(_mm512_cmpneq_epu16_mask(a, ones));
  }

  MOLGRAPH_INLINE static int highest(Register a) {
    if (kBytes) a = _mm512_srli_epi16(_mm512_max_epu8(a, _mm512_slli_epi16(a, 8)), 8);
    const __m256i half = _mm256_max_epu16(_mm512_maskz_extracti64x4_epi64(0xf, a, 0),
                                          _mm512_maskz_extracti64x4_epi64(0xf, a, 1));
    const __m128i quarter =
        _mm_max_epu16(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
    return 0xffff -
           _mm_extract_epi16(_mm_minpos_epu16(_mm_xor_si128(quarter, _mm_set1_epi8(-1))), 0);
  }

  // In the fixed layouts kNoSource selects the last lane, which is zero.
  MOLGRAPH_INLINE static Register gather(PermutationStore store, const Permutation& permutation,
                                         const std::uint8_t* source, int chunk) {
    const std::uint8_t* controls = store.arena + permutation.controls;
    if constexpr (Chunks == 1) {
      return _mm512_maskz_permutexvar_epi8(~0ULL, load(controls), load(source));
    } else if constexpr (Chunks == 2) {
      return _mm512_permutex2var_epi8(load(source), load(controls + chunk * kChunkBytes),
                                      load(source + kChunkBytes));
    } else {
      const std::uint32_t* first_term = store.numbers + permutation.first_term + chunk;
      Register result = zero();
      for (std::size_t term = first_term[0]; term < first_term[1]; ++term) {
        const Register control = load(controls + term * kChunkBytes);
        result =
            _mm512_mask_permutexvar_epi8(result, _mm512_cmpge_epi8_mask(control, zero()), control,
                                         load(source + store.numbers[permutation.windows + term]));
      }
      return result;
    }
  }
};

}  // namespace

Layout avx512_layout(int lane_bytes, int bytes) {
  if (lane_bytes == 2) {
    return bytes <= 128 ? layout_for<Avx512<std::uint16_t, 2>>(128)
                        : layout_for<Avx512<std::uint16_t, 0>>(64);
  }
  if (bytes <= 64) return layout_for<Avx512<std::uint8_t, 1>>(64);
  return bytes <= 128 ? layout_for<Avx512<std::uint8_t, 2>>(128)
                      : layout_for<Avx512<std::uint8_t, 0>>(64);
}

}  // namespace molgraph::kernel
