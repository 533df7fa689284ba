#include "core/kernel/profile_writer.h"

#include <algorithm>

namespace molgraph::kernel {

Permutation ProfileWriter::add_byte_sources() {
  const Permutation permutation{0, 0, number_count()};
  for (const int source : sources_) {
    profile_.numbers.push_back(source == kNone ? profile_.stride - lane_bytes() : source);
  }
  return permutation;
}

Permutation ProfileWriter::add_terms(int chunks) {
  const Layout& layout = profile_.layout;
  std::vector<std::uint32_t>& numbers = profile_.numbers;
  Permutation permutation{0, number_count(), number_count() + chunks + 1};
  numbers.resize(permutation.windows, 0);
  controls_.clear();
  for (int chunk = 0; chunk < chunks; ++chunk) {
    const auto first = static_cast<std::ptrdiff_t>(numbers.size());
    for (int window = 0; window < layout.fixed_bytes; window += layout.window_bytes) {
      numbers.push_back(window);
    }
    const auto terms = [&] { return number_count() - permutation.windows; };
    controls_.resize(std::size_t{terms()} * layout.chunk_bytes, kNoSource);
    for (int byte = 0; byte < layout.chunk_bytes; ++byte) {
      const int source = sources_[chunk * layout.chunk_bytes + byte];
      if (source == kNone) continue;
      const int within = source & (layout.window_bytes - 1);
      const std::size_t term =
          std::find(numbers.begin() + first, numbers.end(), source - within) - numbers.begin();
      if (term == numbers.size()) {
        numbers.push_back(source - within);
        controls_.resize(controls_.size() + layout.chunk_bytes, kNoSource);
      }
      controls_[(term - permutation.windows) * layout.chunk_bytes + byte] =
          static_cast<std::uint8_t>(within);
    }
    numbers[permutation.first_term + chunk + 1] = terms();
  }
  permutation.controls = allocate(static_cast<int>(controls_.size()));
  std::copy(controls_.begin(), controls_.end(), at(permutation.controls));
  return permutation;
}

std::uint32_t ProfileWriter::allocate(int bytes) {
  const std::size_t lines = profile_.arena.size();
  profile_.arena.resize(lines + (bytes + sizeof(CacheLine) - 1) / sizeof(CacheLine));
  return static_cast<std::uint32_t>(lines * sizeof(CacheLine));
}

}  // namespace molgraph::kernel
