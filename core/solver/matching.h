// Maximum weight matchings in a bipartite graph, as the paper needs them at a pair of cut atoms.
#pragma once

#include <vector>

#include "core/weights.h"

namespace molgraph {

class Matching {
 public:
  // Takes the weights from weight(row, column); kForbidden is no edge. With k the smaller side and
  // l the larger, O(k²l).
  template <typename Function>
  void solve(int rows, int columns, Function weight) {
    rows_ = rows;
    columns_ = columns;
    weights_.resize(static_cast<std::size_t>(rows) * columns);
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        weights_[row * columns + column] = weight(row, column);
      }
    }
    assign();
  }

  Weight total() const { return total_; }
  int column_of(int row) const { return column_of_[row]; }  // or kNone

  // For each column, the weight of the best matching that leaves it free. All of them together cost
  // no more than solve() did, which is what keeps the solver at O(Δn²).
  const std::vector<Weight>& totals_without_column();

 private:
  void assign();
  void augment(int start, bool transposed);
  Weight weight(int row, int column) const { return weights_[row * columns_ + column]; }

  int rows_ = 0;
  int columns_ = 0;
  Weight total_ = 0;
  std::vector<Weight> weights_;
  std::vector<int> column_of_;
  std::vector<int> row_of_;
  std::vector<Weight> without_;
  std::vector<Weight> reseated_;

  // The Hungarian method places each item of the smaller side on a seat of the larger.
  struct Seat {
    int item;
    int previous;
    bool reached;
    Weight price;
    Weight slack;
  };
  std::vector<Seat> seats_;
  std::vector<Weight> profit_;  // by item
};

}  // namespace molgraph
