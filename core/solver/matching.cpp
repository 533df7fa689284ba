#include "core/solver/matching.h"

#include <limits>

#include "core/block_tree.h"
#include "core/interrupt.h"

namespace molgraph {
namespace {
constexpr Weight kUnreached = std::numeric_limits<Weight>::max();
constexpr int kSideWorthPolling = 32;
}  // namespace

// A forbidden pair counts as 0, so that every item finds a seat, and is dropped afterwards.
void Matching::assign() {
  const bool transposed = rows_ > columns_;
  const int items = std::min(rows_, columns_);
  seats_.assign(std::max(rows_, columns_), {kNone, kNone, false, 0, 0});
  profit_.assign(items, 0);
  for (int item = 0; item < items; ++item) {
    if (items >= kSideWorthPolling) poll_interrupt();
    augment(item, transposed);
  }

  total_ = 0;
  column_of_.assign(rows_, kNone);
  row_of_.assign(columns_, kNone);
  for (int seat = 0; seat < static_cast<int>(seats_.size()); ++seat) {
    if (seats_[seat].item == kNone) continue;
    const int row = transposed ? seat : seats_[seat].item;
    const int column = transposed ? seats_[seat].item : seat;
    if (weight(row, column) == kForbidden) continue;
    column_of_[row] = column;
    row_of_[column] = row;
    total_ += weight(row, column);
  }
}

// Dijkstra's search for the cheapest chain of moves that seats `start`. For seated items,
// profit + price >= weight on every pair, with equality on the matched ones.
void Matching::augment(int start, bool transposed) {
  for (Seat& seat : seats_) {
    seat.reached = false;
    seat.slack = kUnreached;
  }
  int last = kNone;
  for (int item = start; item != kNone; item = seats_[last].item) {
    int nearest = kNone;
    for (int index = 0; index < static_cast<int>(seats_.size()); ++index) {
      Seat& seat = seats_[index];
      if (seat.reached) continue;
      const Weight gain =
          std::max<Weight>(transposed ? weight(index, item) : weight(item, index), 0);
      const Weight slack = profit_[item] + seat.price - gain;
      if (slack < seat.slack) {
        seat.slack = slack;
        seat.previous = last;
      }
      // Among equals an empty seat ends the search.
      if (nearest == kNone || seat.slack < seats_[nearest].slack ||
          (seat.slack == seats_[nearest].slack && seat.item == kNone)) {
        nearest = index;
      }
    }
    const Weight step = seats_[nearest].slack;
    profit_[start] -= step;
    for (Seat& seat : seats_) {
      if (seat.reached) {
        profit_[seat.item] -= step;
        seat.price += step;
      } else {
        seat.slack -= step;
      }
    }
    seats_[nearest].reached = true;
    last = nearest;
  }
  for (; last != kNone; last = seats_[last].previous) {
    const int previous = seats_[last].previous;
    seats_[last].item = previous == kNone ? start : seats_[previous].item;
  }
}

// A row that loses its column stays unmatched, takes a free column, or displaces another row, which
// then has the same choices. The matching is maximum, so no cycle of displacements gains anything,
// and relaxing until nothing changes finds each row's best choice.
const std::vector<Weight>& Matching::totals_without_column() {
  reseated_.assign(rows_, 0);
  for (bool changed = true; changed;) {
    changed = false;
    if (rows_ >= kSideWorthPolling) poll_interrupt();
    for (int row = 0; row < rows_; ++row) {
      if (column_of_[row] == kNone) continue;
      for (int column = 0; column < columns_; ++column) {
        if (weight(row, column) == kForbidden) continue;
        const int displaced = row_of_[column];
        Weight gain = weight(row, column);
        if (displaced != kNone) gain += reseated_[displaced] - weight(displaced, column);
        if (gain <= reseated_[row]) continue;
        reseated_[row] = gain;
        changed = true;
      }
    }
  }

  without_.assign(columns_, total_);
  for (int column = 0; column < columns_; ++column) {
    const int row = row_of_[column];
    if (row != kNone) without_[column] += reseated_[row] - weight(row, column);
  }
  return without_;
}

}  // namespace molgraph
