// The most memory that operator new has had out at once. Linking it replaces that operator.
#pragma once

#include <cstddef>

namespace molgraph::bench {

class HeapMeter {
 public:
  HeapMeter();

  // Beyond what was out when the meter was made.
  std::size_t peak_bytes() const;

 private:
  std::size_t start_;
};

}  // namespace molgraph::bench
