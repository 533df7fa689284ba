// A BlockTree as bytes: a post-order program for a stack machine, which the kernel runs in place.
// docs/format.md gives the layout.
#pragma once

#include <algorithm>

#include "core/block_tree.h"
#include "core/bytes.h"

namespace molgraph {

// Enough to score under any scheme that distinguishes nothing beyond element and ring membership.
class Program {
 public:
  static constexpr int kOuterplanarFlag = 1;
  static constexpr int kConnectedFlag = 2;
  static constexpr int kRingLabelBit = 0x80;

  // Reads the header only. The bytes must outlive the Program.
  explicit Program(ByteSpan bytes) : bytes_(bytes) {
    ByteReader reader(bytes);
    flags_ = reader.byte();
    size_ = reader.number();
    bond_count_ = reader.number();
    labels_ = reader.section();
    operations_ = reader.rest();
  }

  ByteSpan bytes() const { return bytes_; }
  int atom_count() const { return static_cast<int>(labels_.size()); }
  int bond_count() const { return bond_count_; }
  int size() const { return size_; }  // atoms + bonds of the largest component
  bool is_outerplanar() const { return (flags_ & kOuterplanarFlag) != 0; }
  bool is_connected() const { return (flags_ & kConnectedFlag) != 0; }
  ByteSpan labels() const { return labels_; }  // by atom: the element, and kRingLabelBit
  ByteSpan operations() const { return operations_; }

 private:
  ByteSpan bytes_;
  ByteSpan labels_;
  ByteSpan operations_;
  int flags_;
  int size_;
  int bond_count_;
};

inline void set_label(Atom& atom, std::uint8_t label) {
  atom.element = label & ~Program::kRingLabelBit;
  atom.in_ring = (label & Program::kRingLabelBit) != 0;
}

Bytes encode_program(const BlockTree& tree);

// Atoms keep the order that they had in the encoded tree. Reuses the memory of `tree`.
void decode_program(const Program& program, BlockTree& tree);

}  // namespace molgraph
