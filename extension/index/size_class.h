// Signature pages hold rows of similar own size, so that a search can skip whole classes of them.
#pragma once

#include <algorithm>
#include <array>

#include "core/block_tree.h"

namespace molgraph::pg {

inline constexpr int kNullClass = 59;  // the last; it holds the NULLs
inline constexpr int kSizeClassCount = kNullClass + 1;

// Narrow where most molecules are, and never wider than a byte can tell apart.
inline constexpr auto kSizeClassStarts = [] {
  std::array<int, kSizeClassCount> starts{};
  for (int index = 1; index < kSizeClassCount; ++index) {
    const int size = starts[index - 1];
    starts[index] = size + (size < 32 ? 8 : size < 96 ? 2 : size < 160 ? 8 : size < 416 ? 32 : 256);
  }
  return starts;
}();

inline constexpr int kSizeLimit = kSizeClassStarts[kNullClass];

inline Range sizes_in_class(int size_class) {
  return {kSizeClassStarts[size_class], kSizeClassStarts[size_class + 1]};
}

inline int class_of_size(int size) {
  const auto* next = std::upper_bound(kSizeClassStarts.begin(), kSizeClassStarts.end(), size);
  return static_cast<int>(next - kSizeClassStarts.begin()) - 1;
}

}  // namespace molgraph::pg
