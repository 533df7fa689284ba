// A stored molecule, read in place. docs/format.md gives the layout.
#pragma once

#include <string_view>

#include "core/program.h"

namespace molgraph {

inline constexpr std::uint8_t kFormatVersion = 1;
inline constexpr std::size_t kDigestBytes = 16;

// What the solvers read of a molecule.
struct Molecule {
  Program program;
  ByteSpan details;  // aromaticity, charges, isotopes and atom numbers; an index keeps none

  // Fills in the charge, isotope and aromaticity of atoms in program order.
  void read_traits(std::span<Atom> atoms) const;
  void decode(BlockTree& tree) const;
};

// The bytes must outlive the Value. Throws Error (kDamaged) on bytes of no known format.
class Value {
 public:
  explicit Value(ByteSpan bytes) : Value(after_version(bytes)) {}

  ByteSpan digest() const { return digest_; }  // of the canonical SMILES
  const Molecule& molecule() const { return molecule_; }
  const Program& program() const { return molecule_.program; }
  std::string_view text() const {
    return {reinterpret_cast<const char*>(text_.data()), text_.size()};
  }

 private:
  explicit Value(ByteReader reader)
      : digest_(reader.take(kDigestBytes)),
        molecule_{Program(reader.section()), reader.section()},
        text_(reader.rest()) {}

  [[noreturn]] static void throw_unknown_version(int version);

  static ByteReader after_version(ByteSpan bytes) {
    ByteReader reader(bytes);
    const int version = reader.byte();
    if (version != kFormatVersion) throw_unknown_version(version);
    return reader;
  }

  ByteSpan digest_;
  Molecule molecule_;
  ByteSpan text_;
};

Bytes encode_value(std::string_view text, std::string_view canonical_smiles, const Graph& graph);

}  // namespace molgraph
