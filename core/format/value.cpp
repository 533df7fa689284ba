#include "core/value.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <bit>
#include <string>
#include <utility>

#include "core/error.h"

namespace molgraph {
namespace {

// Fields of up to 16 bits, low bits first.
class BitWriter {
 public:
  explicit BitWriter(Bytes& bytes) : bytes_(bytes) {}

  void write(int field, int width) {
    for (int bit = 0; bit < width; ++bit, ++count_) {
      if (count_ % 8 == 0) bytes_.push_back(0);
      bytes_.back() |= (field >> bit & 1) << count_ % 8;
    }
  }

 private:
  Bytes& bytes_;
  int count_ = 0;
};

class BitReader {
 public:
  explicit BitReader(ByteReader& bytes) : bytes_(bytes) {}

  int read(int width) {
    for (; count_ < width; count_ += 8) pending_ |= bytes_.byte() << count_;
    const int field = pending_ & ((1 << width) - 1);
    pending_ >>= width;
    count_ -= width;
    return field;
  }

 private:
  ByteReader& bytes_;
  int pending_ = 0;
  int count_ = 0;
};

// A SMILES and a program both follow chains and rings, so most numbers are next to the one before.
// The bit 0 goes on in the same direction, 1 0 turns round, and 1 1 comes before a number in full.
void append_numbers(Bytes& bytes, const std::vector<Atom>& atoms) {
  unsigned highest = 0;
  for (const Atom& atom : atoms) highest = std::max<unsigned>(highest, atom.number);
  const int width = static_cast<int>(std::bit_width(highest));
  append_number(bytes, width);

  BitWriter bits(bytes);
  int previous = 0;
  int direction = -1;
  for (const Atom& atom : atoms) {
    const int change = atom.number - std::exchange(previous, atom.number);
    bits.write(change != direction, 1);
    if (change == direction) continue;
    bits.write(change != -direction, 1);
    if (change == -direction) {
      direction = change;
    } else {
      bits.write(atom.number, width);
    }
  }
}

void read_numbers_from(ByteReader& reader, std::span<Atom> atoms) {
  const int width = reader.number_below(17);
  BitReader bits(reader);
  int number = 0;
  int direction = -1;
  for (Atom& atom : atoms) {
    if (bits.read(1) == 0) {
      number += direction;
    } else if (bits.read(1) == 0) {
      direction = -direction;
      number += direction;
    } else {
      number = bits.read(width);
    }
    atom.number = static_cast<std::uint16_t>(number);
  }
}

Bytes encode_details(const std::vector<Atom>& atoms) {
  Bytes bytes;
  BitWriter aromatic(bytes);
  for (const Atom& atom : atoms) aromatic.write(atom.aromatic, 1);

  Bytes unusual;
  for (std::size_t index = 0; index < atoms.size(); ++index) {
    const Atom& atom = atoms[index];
    if (atom.charge == 0 && atom.isotope == 0) continue;
    append_number(unusual, index);
    unusual.push_back(static_cast<std::uint8_t>(atom.charge));
    append_number(unusual, atom.isotope);
  }
  append_section(bytes, unusual);
  append_numbers(bytes, atoms);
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
