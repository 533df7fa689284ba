// The kernel for any CPU: the compiler's generic vectors for arithmetic, and lane by lane to
// permute.
#include <cstring>
#include <utility>

#define MOLGRAPH_TARGET
#include "core/kernel/interpreter.h"

namespace molgraph::kernel {
namespace {

using ByteLanes = std::uint8_t __attribute__((vector_size(16)));
using WordLanes = std::uint16_t __attribute__((vector_size(16)));

template <typename LaneType, typename Vector>
struct Portable {
  using Lane = LaneType;
  using Register = Vector;
  static constexpr int kChunkBytes = sizeof(Register);
  static constexpr int kChunks = 0;
  static constexpr bool kCheapGather = false;
  static constexpr int kLanes = kChunkBytes / sizeof(Lane);

  template <typename Item = Register>
  static Item load(const std::uint8_t* from) {
    Item item;
    std::memcpy(&item, from, sizeof item);
    return item;
  }
  static void store(std::uint8_t* to, Register a) { std::memcpy(to, &a, sizeof a); }
  static Register zero() { return Register{}; }
  static Register both(Register a, Register b) { return a & b; }
  static Register max(Register a, Register b) { return a > b ? a : b; }
  static Register add(Register a, Register b) { return ~(max(~a, b) - b); }
  static Register unsaturated(Register a) { return std::bit_cast<Register>(a != ~zero()); }

  static bool any(Register a) {
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(a);
    return (halves[0] | halves[1]) != 0;
  }

  static int highest(Register a) {
    Lane most = 0;
    for (int lane = 0; lane < kLanes; ++lane) most = std::max<Lane>(most, a[lane]);
    return most;
  }

  template <int... Index>
  MOLGRAPH_INLINE static Register pick(const std::uint8_t* source, const std::uint32_t* offsets,
                                       std::integer_sequence<int, Index...> /*lanes*/) {
    return Register{load<Lane>(source + offsets[Index * sizeof(Lane)])...};
  }

  MOLGRAPH_INLINE static Register gather(PermutationStore store, const Permutation& permutation,
                                         const std::uint8_t* source, int chunk) {
    return pick(source, store.numbers + permutation.windows + chunk * kChunkBytes,
                std::make_integer_sequence<int, kLanes>());
  }
};

}  // namespace

Layout portable_layout(int lane_bytes, int /*bytes*/) {
  return lane_bytes == 2 ? layout_for<Portable<std::uint16_t, WordLanes>>(0)
                         : layout_for<Portable<std::uint8_t, ByteLanes>>(0);
}

}  // namespace molgraph::kernel
