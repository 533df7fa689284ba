// A query laid out in vector lanes, for one scheme and one instruction set.
//
// The kernel runs the dynamic programme of core/solver/tables.h with the row as the rooted graph,
// and computes a whole table row at once. There is an incidence lane for each incidence of the
// query and a face lane for each alignment of its cycles. Where the solver follows an index, the
// kernel applies a permutation. A lane holds 0 for "no match": since every piece is optional, that
// is as good as a match that weighs nothing.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/program.h"

namespace molgraph::kernel {

// Longer faces get no lanes; a row that might share one goes to the general solver.
inline constexpr int kLongestLaneCycle = 32;
inline constexpr int kDeclined = -1;

struct alignas(64) CacheLine {
  std::array<std::uint8_t, 64> bytes;
};

// A vector is handled in chunks of one register. Each chunk of a permuted vector is the union of
// some terms, each a shuffle of one window of the source; a control byte of kNoSource gives 0.
struct Permutation {
  std::uint32_t controls;    // offset in Profile::arena of a chunk of control bytes for each term
  std::uint32_t first_term;  // index in Profile::numbers of where each chunk's terms begin
  std::uint32_t windows;     // index in Profile::numbers of each term's offset in the source
};
inline constexpr std::uint8_t kNoSource = 0xff;

struct Profile;

// A row's atom labels, and for each label the offset of its tables.
struct RowLabels {
  const std::uint8_t* labels;
  const std::uint32_t* tables;
};

// What a row leaves on the stack for a piece or a face.
struct StackEntry {
  const std::uint8_t* vector;
  bool may_fuse;  // the face lies on a cycle of a searched block, with another cycle across its end
};

struct Workspace {
  std::uint8_t* vectors;  // room for 2 * atoms + 1, on a cache line, and zero at first
  StackEntry* stack;      // room for one an atom
};

// Returns the best weight that has a bond in it, at most the largest value of a lane; or kDeclined.
using Interpret = int (*)(const Profile&, const Program&, RowLabels, Workspace);

// How an instruction set wants a profile.
struct Layout {
  int lane_bytes;
  int chunk_bytes;
  int window_bytes;  // 0: `windows` holds the source of every byte, and there are no controls
  int fixed_bytes;   // if not 0, the size of every vector; then each chunk has a term for each
                     // window
  Interpret interpret;
};

struct Profile {
  Layout layout{};
  int stride = 0;  // bytes in a vector; the last lane is always 0
  int incidence_chunks = 0;
  int face_chunks = 0;

  // Incidence lanes are read "flipped": a bridge's lane looks at the atom on its far end.
  Permutation flip{};
  std::vector<Permutation> siblings;  // that atom's other incidences
  std::vector<Permutation> atom_at;   // by position on a face: face lanes from incidence lanes
  std::vector<Permutation> beyond;    // by position: face lanes from those of the neighbouring face
  std::vector<Permutation> starts;    // incidence lanes from the face lanes that start there

  // The tables of a label are consecutive vectors: its weight and its mask in the flipped incidence
  // lanes, then its weight at each position of the face lanes, saturated where it is forbidden.
  std::vector<std::uint32_t> atom_class_tables;
  std::array<std::uint32_t, 256> atom_label_tables{};
  std::array<std::uint32_t, kBondTypeCount> bond_tables{};

  // By length: 0 in the face lanes of that length and saturated in the rest. Offset 0 if there is
  // none.
  std::array<std::uint32_t, kLongestLaneCycle + 1> length_tables{};
  Range lengths_without_lanes;

  // Masks of face lanes, to notice where several cycles of a searched block might match at once.
  bool has_searched_lanes = false;
  std::uint32_t searched_lanes = 0;
  std::uint32_t fusable_lanes = 0;  // searched, and another cycle shares the last bond and no more
  std::uint32_t polycyclic_lanes = 0;  // in a block with several cycles

  bool biconnected = false;
  std::vector<CacheLine> arena;  // nothing lies at offset 0
  std::vector<std::uint32_t> numbers;
};

// Each gives the layout for vectors of at least `bytes`.
Layout portable_layout(int lane_bytes, int bytes);
Layout avx2_layout(int lane_bytes, int bytes);
Layout avx512_layout(int lane_bytes, int bytes);

}  // namespace molgraph::kernel
