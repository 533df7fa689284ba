#include "core/value.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <bit>
#include <string>

#include "core/error.h"

namespace molgraph {
namespace {

// Fields of a few bits each, low bits first.
template <typename Field>
void append_packed(Bytes& bytes, const std::vector<Atom>& atoms, int width, Field field) {
  std::uint32_t pending = 0;
  int bits = 0;
  for (const Atom& atom : atoms) {
    pending |= static_cast<std::uint32_t>(field(atom)) << bits;
    for (bits += width; bits >= 8; bits -= 8, pending >>= 8) {
      bytes.push_back(static_cast<std::uint8_t>(pending));
    }
  }
  if (bits > 0) bytes.push_back(static_cast<std::uint8_t>(pending));
}

Bytes encode_details(const std::vector<Atom>& atoms) {
  Bytes bytes;
  append_packed(bytes, atoms, 1, [](const Atom& atom) { return atom.aromatic; });

  Bytes unusual;
  unsigned highest_number = 0;
  for (std::size_t index = 0; index < atoms.size(); ++index) {
    const Atom& atom = atoms[index];
    highest_number = std::max<unsigned>(highest_number, atom.number);
    if (atom.charge == 0 && atom.isotope == 0) continue;
    append_number(unusual, index);
    unusual.push_back(static_cast<std::uint8_t>(atom.charge));
    append_number(unusual, atom.isotope);
  }
  append_section(bytes, unusual);

  const int width = static_cast<int>(std::bit_width(highest_number));
  append_number(bytes, width);
  append_packed(bytes, atoms, width, [](const Atom& atom) { return atom.number; });
  return bytes;
}

void read_traits_from(ByteReader& reader, std::span<Atom> atoms) {
  const ByteSpan aromatic = reader.take((atoms.size() + 7) / 8);
  for (std::size_t index = 0; index < atoms.size(); ++index) {
    atoms[index].aromatic = (aromatic[index / 8] >> index % 8 & 1) != 0;
    atoms[index].charge = 0;
    atoms[index].isotope = 0;
  }
  for (ByteReader unusual(reader.section()); !unusual.at_end();) {
    Atom& atom = atoms[unusual.number_below(static_cast<int>(atoms.size()))];
    atom.charge = static_cast<std::int8_t>(unusual.byte());
    atom.isotope = static_cast<std::uint16_t>(unusual.number());
  }
}

void read_numbers_from(ByteReader& reader, std::span<Atom> atoms) {
  const int width = reader.number_below(17);
  std::uint32_t pending = 0;
  int bits = 0;
  for (Atom& atom : atoms) {
    for (; bits < width; bits += 8) pending |= static_cast<std::uint32_t>(reader.byte()) << bits;
    atom.number = static_cast<std::uint16_t>(pending & ((1U << width) - 1));
    pending >>= width;
    bits -= width;
  }
}

}  // namespace

void Molecule::read_traits(std::span<Atom> atoms) const {
  ByteReader reader(details);
  read_traits_from(reader, atoms);
}

void Molecule::decode(BlockTree& tree) const {
  decode_program(program, tree);
  if (details.empty()) return;
  ByteReader reader(details);
  read_traits_from(reader, tree.graph.atoms);
  read_numbers_from(reader, tree.graph.atoms);
}

void Value::throw_unknown_version(int version) {
  throw Error(ErrorKind::kDamaged,
              "stored molgraph value has unknown format version " + std::to_string(version),
              "It is damaged, or a later release of molgraph wrote it.");
}

Bytes encode_value(std::string_view text, std::string_view canonical_smiles, const Graph& graph) {
  XXH128_canonical_t digest;
  static_assert(sizeof digest.digest == kDigestBytes);
  XXH128_canonicalFromHash(&digest, XXH3_128bits(canonical_smiles.data(), canonical_smiles.size()));
  const BlockTree tree = decompose(graph);

  Bytes bytes{kFormatVersion};
  for (const std::uint8_t byte : digest.digest) bytes.push_back(byte);
  append_section(bytes, encode_program(tree));
  append_section(bytes, encode_details(tree.graph.atoms));
  bytes.insert(bytes.end(), text.begin(), text.end());
  return bytes;
}

}  // namespace molgraph
