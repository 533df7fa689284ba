#include "core/signature.h"

#include <algorithm>
#include <string_view>

#include "core/blocks/induced_cycles.h"

namespace molgraph {
namespace {

constexpr int kAnyCount = 1 << 16;

// Within a group, the commonest features of drug-like molecules have a bucket each and the rest are
// hashed to the others.
constexpr Range kBridges{0, 18};
constexpr std::array<Range, kLongestListedCycle + 1> kCyclesByLength{
    {{}, {}, {}, {18, 19}, {19, 20}, {20, 30}, {30, 46}, {46, 47}}};
// Counts the atoms and bonds that longer cycles can cover, not the cycles.
constexpr int kLongCycles = 47;
constexpr int kLongCycleUnit = 8;

constexpr std::uint32_t mix(std::uint32_t kind, std::uint32_t element_a, std::uint32_t element_b) {
  std::uint32_t hash =
      (kind << 16 | std::min(element_a, element_b) << 8 | std::max(element_a, element_b)) *
      0x9e3779b1U;
  hash = (hash ^ hash >> 15) * 0x85ebca6bU;
  return hash ^ hash >> 13;
}

constexpr std::uint32_t bridge_hash(BondType type, int element_a, int element_b) {
  return mix(static_cast<std::uint32_t>(type), element_a, element_b);
}

// A sum over the bonds and over the atoms two apart, so the same from any start and in both
// directions.
template <typename Element, typename Type>
constexpr std::uint32_t cycle_hash(int length, Element element, Type type) {
  std::uint32_t hash = 0;
  for (int index = 0; index < length; ++index) {
    hash += bridge_hash(type(index), element(index), element((index + 1) % length)) +
            mix(kBondTypeCount, element(index), element((index + 2) % length));
  }
  return hash;
}

// A ring of C, N, O and S: aromatic in lower case, and saturated in upper case.
constexpr std::uint32_t ring(std::string_view atoms) {
  const auto element = [&](int index) {
    const int letter = atoms[index] | 0x20;
    return letter == 'c' ? 6 : letter == 'n' ? 7 : letter == 'o' ? 8 : 16;
  };
  const BondType type = atoms[0] == 'c' ? BondType::kAromatic : BondType::kSingle;
  return cycle_hash(static_cast<int>(atoms.size()), element, [&](int) { return type; });
}

constexpr std::array kCommonBridges{
    bridge_hash(BondType::kSingle, 6, 6),  bridge_hash(BondType::kSingle, 6, 7),
    bridge_hash(BondType::kSingle, 6, 8),  bridge_hash(BondType::kDouble, 6, 8),
    bridge_hash(BondType::kSingle, 6, 9),  bridge_hash(BondType::kSingle, 6, 17),
    bridge_hash(BondType::kSingle, 6, 16), bridge_hash(BondType::kDouble, 8, 16),
    bridge_hash(BondType::kSingle, 7, 16), bridge_hash(BondType::kDouble, 6, 6),
    bridge_hash(BondType::kTriple, 6, 7),  bridge_hash(BondType::kDouble, 6, 7)};
constexpr std::array kCommonFiveRings{ring("ccccn"), ring("cccnn"), ring("ccncn"), ring("CCCCN")};
constexpr std::array kCommonSixRings{ring("cccccc"), ring("cccccn"), ring("cccncn"),
                                     ring("CCCCCN"), ring("CCNCCN"), ring("CCCCCC")};

template <std::size_t Count>
int bucket_in(Range group, const std::array<std::uint32_t, Count>& dedicated, std::uint32_t hash) {
  const auto index = std::find(dedicated.begin(), dedicated.end(), hash) - dedicated.begin();
  if (index < std::ssize(dedicated)) return group.begin + static_cast<int>(index);
  return group.begin + static_cast<int>(Count + hash % (group.size() - Count));
}

int cycle_bucket(const BlockTree& tree, const Cycle& cycle) {
  const Step* steps = &tree.steps[cycle.steps.begin];
  const std::uint32_t hash = cycle_hash(
      cycle.length(), [&](int index) { return tree.graph.atoms[steps[index].atom].element; },
      [&](int index) { return tree.graph.bonds[steps[index].bond].type; });
  const Range group = kCyclesByLength[cycle.length()];
  if (cycle.length() == 5) return bucket_in(group, kCommonFiveRings, hash);
  return cycle.length() == 6 ? bucket_in(group, kCommonSixRings, hash) : group.begin;
}

}  // namespace

Signature signature_of(const BlockTree& tree) {
  Signature counts{};
  int long_cycle_size = 0;
  for (const Cycle& cycle : tree.cycles) {
    if (cycle.length() > kLongestListedCycle) {
      long_cycle_size += 2 * cycle.length() - 1;
    } else {
      ++counts[cycle_bucket(tree, cycle)];
    }
  }
  for (const Piece& piece : tree.pieces) {
    if (piece.kind == PieceKind::kBridge) {
      const Bond& bond = tree.graph.bonds[piece.bonds.begin];
      ++counts[bucket_in(kBridges, kCommonBridges,
                         bridge_hash(bond.type, tree.graph.atoms[bond.from].element,
                                     tree.graph.atoms[bond.to].element))];
    }
    if (piece.unlisted_lengths.end > kLongestListedCycle + 1) {
      long_cycle_size += piece.atoms.size() + piece.bonds.size();
    }
    for (int length = 3; length <= kLongestListedCycle; ++length) {
      if (!piece.unlisted_lengths.contains(length)) continue;
      std::fill_n(counts.begin() + kCyclesByLength[length].begin, kCyclesByLength[length].size(),
                  kAnyCount);
    }
  }
  counts[kLongCycles] = (long_cycle_size + kLongCycleUnit - 1) / kLongCycleUnit;
  return counts;
}

bool counts_bridges(int bucket) {
  return kBridges.contains(bucket);
}

int bucket_unit(int bucket) {
  for (int length = 3; length <= kLongestListedCycle; ++length) {
    if (kCyclesByLength[length].contains(bucket)) return 2 * length - 1;
  }
  return bucket == kLongCycles ? kLongCycleUnit : 2;
}

}  // namespace molgraph
