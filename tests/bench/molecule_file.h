// The molecules of a SMILES<TAB>id file, stored back to back as in a table.
#pragma once

#include <string>
#include <vector>

#include "core/value.h"

namespace molgraph::bench {

class MoleculeFile {
 public:
  // Skips what the type refuses. Reading a million rows takes minutes, so the values are kept in
  // `cache`, if one is named, and taken from there next time.
  explicit MoleculeFile(const std::string& path, const std::string& cache = {});

  int size() const { return static_cast<int>(values_.size()); }
  Value operator[](int index) const { return Value(values_[index]); }

 private:
  Bytes bytes_;
  std::vector<ByteSpan> values_;
};

}  // namespace molgraph::bench
