// The instruction set of a Program. An operation's low three bits are its code and the other five
// its operand. Every piece leaves one entry on the stack, which its parent atom takes off.
#pragma once

#include "core/bytes.h"

namespace molgraph::operation {

enum Code {
  // The next atom with so many children, and the bridge above it. Operand: the bond type.
  kLeaf = 0,
  kChain = 1,
  kFork = 2,
  kBranch = 3,  // the number of children follows
  // The children of an atom of a block still to come. Operand: their count; the atom follows.
  kRingAtom = 4,
  // A face, whose inner atoms are the next ones. Operand: the flags below and the count of child
  // faces. There follow the length, the first atom, the last atom (but in the root face, where it
  // is the next one), and a step byte for each atom.
  kFace = 5,
  // A searched block. There follow its count of own atoms, its parent atom, the range of unlisted
  // lengths, the count of cycles, the cycles, and a section of bonds.
  kSearched = 6,
  // The next atom, which ends a component. Operand: its count of children.
  kRoot = 7,
};

inline constexpr int kCodeBits = 3;
inline constexpr int kCodeMask = 7;

inline constexpr int kFaceHoldsParent = 1;  // it starts at the block's parent atom
inline constexpr int kFaceIsRoot = 2;       // it ends the block
inline constexpr int kFaceFlagBits = 2;

// A count as large as this stands for one that follows as a number.
inline constexpr int kManyChildren = 31;
inline constexpr int kManyChildFaces = 7;

// A step byte: the type of the bond that leaves the atom, and two flags.
inline constexpr int kStepBondMask = 31;
inline constexpr int kStepAtomHasChildren = 32;  // never set for the block's parent atom
inline constexpr int kStepHasChildFace = 64;

[[gnu::always_inline]] inline int read_count(ByteReader& reader, int operand, int many) {
  return operand == many ? reader.number() : operand;
}

// Returns the first of the next `count` atoms.
[[gnu::always_inline]] inline int take_atoms(int& next_atom, int count, int atom_count) {
  require_intact(count > 0 && count <= atom_count - next_atom);
  next_atom += count;
  return next_atom - count;
}

}  // namespace molgraph::operation
