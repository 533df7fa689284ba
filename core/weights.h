// The paper's weight function for one pair of graphs.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace molgraph {

// Whole numbers, so that sums do not depend on their order and ties are exact.
using Weight = std::int64_t;

// The paper's minus infinity. Every other weight is at least 0.
inline constexpr Weight kForbidden = -1;

// The weight of each item of one graph with each item of the other.
class WeightTable {
 public:
  // Calls weight(row, column), once only for rows with equal key(row).
  template <typename Key, typename Function>
  void assign(int rows, int columns, Key key, Function weight) {
    keys_.clear();
    cells_.clear();
    offsets_.resize(rows);
    for (int row = 0; row < rows; ++row) {
      const std::uint64_t row_key = key(row);
      const auto known = std::find(keys_.begin(), keys_.end(), row_key);
      offsets_[row] = static_cast<std::size_t>(known - keys_.begin()) * columns;
      if (known != keys_.end()) continue;
      keys_.push_back(row_key);
      cells_.resize(cells_.size() + columns);
      for (int column = 0; column < columns; ++column) {
        cells_[offsets_[row] + column] = weight(row, column);
      }
    }
  }

  template <typename Function>
  void assign(int rows, int columns, Function weight) {
    assign(
        rows, columns, [](int row) { return row; }, weight);
  }

  const Weight* operator[](int row) const { return cells_.data() + offsets_[row]; }

 private:
  std::vector<std::uint64_t> keys_;
  std::vector<std::size_t> offsets_;
  std::vector<Weight> cells_;
};

// Rows belong to the first BlockTree's graph and columns to the second's.
struct PairWeights {
  WeightTable atoms;
  WeightTable bonds;
};

}  // namespace molgraph
