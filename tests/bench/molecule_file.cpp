#include "tests/bench/molecule_file.h"

#include <filesystem>
#include <fstream>
#include <iostream>

#include "core/chem/read.h"
#include "core/error.h"

namespace molgraph::bench {
namespace {

Bytes parse(const std::string& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path);
  Bytes bytes;
  int refused = 0;
  for (std::string line; std::getline(file, line);) {
    try {
      const chem::Structure structure = chem::read_structure(line.substr(0, line.find('\t')));
      append_section(bytes,
                     encode_value(structure.text, structure.canonical_smiles, structure.graph));
    } catch (const Error&) {
      ++refused;
    }
  }
  if (refused > 0) std::cout << "Lines that are no valid molecule: " << refused << "\n\n";
  return bytes;
}

}  // namespace

MoleculeFile::MoleculeFile(const std::string& path, const std::string& cache) {
  if (!cache.empty() && std::filesystem::exists(cache)) {
    bytes_.resize(std::filesystem::file_size(cache));
    std::ifstream(cache, std::ios::binary)
        .read(reinterpret_cast<char*>(bytes_.data()), std::ssize(bytes_));
  } else {
    bytes_ = parse(path);
    if (!cache.empty()) {
      std::ofstream(cache, std::ios::binary)
          .write(reinterpret_cast<const char*>(bytes_.data()), std::ssize(bytes_));
    }
  }
  for (ByteReader reader(bytes_); !reader.at_end();) values_.push_back(reader.section());
  if (values_.empty()) throw std::runtime_error(path + " has no molecule");
}

}  // namespace molgraph::bench
