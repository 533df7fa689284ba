// The operators of the mcs operator class.
#pragma once

namespace molgraph::pg {

enum Strategy {
  kSimilarAtSetting = 1,  // %
  kSimilarityFloor = 2,   // %>=
  kSizeFloor = 3,         // #>=
  kBySimilarity = 4,      // <->
  kBySize = 5,            // <#>
};

inline constexpr int kStrategyCount = 5;

}  // namespace molgraph::pg
