// Appends vectors and permutations to a Profile, in the form that its Layout asks for.
#pragma once

#include <cstring>

#include "core/kernel/profile.h"

namespace molgraph::kernel {

class ProfileWriter {
 public:
  explicit ProfileWriter(Profile& profile) : profile_(profile) {}

  // Whole cache lines of zeros; returns their offset in the arena.
  std::uint32_t allocate(int bytes);

  // Returns its offset. Bytes past the last lane hold `padding`.
  template <typename Function>
  std::uint32_t add_vector(int lanes, std::uint8_t padding, Function value) {
    const std::uint32_t offset = allocate(profile_.stride);
    std::uint8_t* bytes = at(offset);
    std::memset(bytes, padding, profile_.stride);
    if (lane_bytes() == 1) {
      for (int lane = 0; lane < lanes; ++lane) bytes[lane] = static_cast<std::uint8_t>(value(lane));
      return offset;
    }
    for (int lane = 0; lane < lanes; ++lane) {
      const auto word = static_cast<std::uint16_t>(value(lane));
      std::memcpy(bytes + 2 * lane, &word, sizeof word);
    }
    return offset;
  }

  // A lane whose source is kNone becomes 0.
  template <typename Function>
  Permutation add_permutation(int chunks, int lanes, Function source_lane) {
    sources_.assign(static_cast<std::size_t>(chunks) * profile_.layout.chunk_bytes, kNone);
    for (int lane = 0; lane < lanes; ++lane) {
      const int source = source_lane(lane);
      for (int byte = 0; byte < lane_bytes() && source != kNone; ++byte) {
        sources_[lane * lane_bytes() + byte] = source * lane_bytes() + byte;
      }
    }
    return profile_.layout.window_bytes == 0 ? add_byte_sources() : add_terms(chunks);
  }

 private:
  Permutation add_byte_sources();
  Permutation add_terms(int chunks);

  std::uint8_t* at(std::uint32_t offset) {
    return reinterpret_cast<std::uint8_t*>(profile_.arena.data()) + offset;
  }
  std::uint32_t number_count() const { return static_cast<std::uint32_t>(profile_.numbers.size()); }
  int lane_bytes() const { return profile_.layout.lane_bytes; }

  Profile& profile_;
  std::vector<int> sources_;  // by byte of the permutation being added
  Bytes controls_;
};

}  // namespace molgraph::kernel
