#include <algorithm>
#include <functional>
#include <limits>

#include "extension/index/ranking.h"

#include "extension/boundary.h"

namespace molgraph::pg {
namespace {

// A power of two, so that a level's distance is exact.
constexpr int kSimilarityLevels = 1024;

// Where the bands end, as a share of all levels. The ten nearest mostly lie within the first two.
constexpr std::array kBandEnds{0.25, 0.4, 0.55, 0.7, 1.0};

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Candidates, verified rows and the sort get a third of work_mem each.
int kilobytes_each() {
  return work_mem / 3;
}

}  // namespace

Ranking::Ranking(Search& search, std::vector<Ordering> orderings, MemoryContext context)
    : search_(search),
      orderings_(std::move(orderings)),
      lead_(*orderings_.front().probe),
      measure_(orderings_.front().measure),
      level_count_((measure_ == Measure::kSize ? lead_.size() : kSimilarityLevels) + 1),
      candidates_(level_count_),
      most_candidates_(std::size_t{1024} * kilobytes_each() / sizeof(Candidate)),
      best_level_(level_count_),
      most_verified_(std::size_t{1024} * kilobytes_each() / sizeof(Verified)),
      spill_from_(orderings_.size() > 1 ? -kInfinity : kInfinity),
      spill_(context, kilobytes_each()),
      distances_(orderings_.size()) {
  for (int size_class = 0; size_class < kNullClass; ++size_class) {
    const Range sizes = sizes_in_class(size_class);
    const int nearest_size = std::clamp(lead_.size(), sizes.begin, sizes.end - 1);
    classes_.push_back(
        {level_of(lead_.best_overlap(nearest_size, BlockBounds::kUnbounded)), size_class});
  }
  std::stable_sort(classes_.begin(), classes_.end(),
                   [](const auto& a, const auto& b) { return a.best_level < b.best_level; });
  start_round();
}

bool Ranking::next(ItemPointerData& heap_tid) {
  for (;;) {
    const int unswept = best_unswept_level();
    const int postponed = postponed_.empty() ? level_count_ : postponed_.front().level;
    const int frontier = std::min({best_level_, unswept, postponed});
    if (!verified_.empty() && verified_.front().distance <= distance_at(frontier)) {
      std::pop_heap(verified_.begin(), verified_.end(), std::greater<>());
      heap_tid = verified_.back().heap_tid;
      verified_.pop_back();
      return true;
    }
    if (frontier == level_count_) {
      return spill_.is_used() && call_postgres([&] { return spill_.next(heap_tid); });
    }
    if (postponed == frontier) {
      verify_best_postponed();
    } else if (best_level_ == frontier) {
      verify_best_candidate();
    } else if (candidate_count_ >= most_candidates_) {
      if (!narrow_band()) verify_best_candidate();
    } else if (unswept < band_.end) {
      sweep();
    } else {
      start_round();
    }
  }
}

int Ranking::level_of(const Overlap& best) const {
  if (measure_ == Measure::kSize) return lead_.size() - static_cast<int>(best.common);
  return static_cast<int>(distance(measure_, best) * kSimilarityLevels);
}

// No row of this level or a later one is nearer.
double Ranking::distance_at(int level) const {
  if (level == level_count_) return kInfinity;
  if (measure_ == Measure::kSize) return level - lead_.size();
  return static_cast<double>(level) / kSimilarityLevels;
}

int Ranking::best_unswept_level() const {
  if (next_class_ == classes_.size()) return band_.end;
  return std::clamp(classes_[next_class_].best_level, band_.begin, band_.end);
}

void Ranking::start_round() {
  band_.begin = band_.end;
  for (const double share : kBandEnds) {
    band_.end = static_cast<int>(share * level_count_);
    if (band_.size() > 0) break;
  }
  next_class_ = 0;
  class_is_open_ = false;
}

void Ranking::sweep() {
  if (!class_is_open_) {
    const int size_class = classes_[next_class_].size_class;
    const int least = lead_.least_common_size(
        size_class, [&](const Overlap& overlap) { return level_of(overlap) < band_.end; });
    class_is_open_ = least != kNone && search_.open_class(size_class, &lead_, least);
  }
  if (class_is_open_) {
    for (const BoundedCandidate& candidate : search_.sweep_page()) {
      const int level = level_of(candidate.best);
      if (!band_.contains(level)) continue;
      candidates_[level].push_back(candidate.record);
      ++candidate_count_;
      best_level_ = std::min(best_level_, level);
    }
    class_is_open_ = search_.has_page();
  }
  if (!class_is_open_) ++next_class_;
}

void Ranking::verify_best_candidate() {
  const int level = best_level_;
  const Candidate candidate = candidates_[level].back();
  candidates_[best_level_].pop_back();
  deepest_verified_ = std::max(deepest_verified_, best_level_);
  if (candidates_[best_level_].empty()) candidates_[best_level_].shrink_to_fit();
  if (--candidate_count_ == 0) best_level_ = level_count_;
  while (best_level_ < level_count_ && candidates_[best_level_].empty()) ++best_level_;

  Row row{};
  if (!search_.verify(candidate, row) || row.program.empty()) return;
  if (!keep_or_postpone(candidate, row, level)) keep_exactly(row);
}

void Ranking::verify_best_postponed() {
  std::pop_heap(postponed_.begin(), postponed_.end(), std::greater<>());
  const Candidate candidate = postponed_.back().record;
  postponed_.pop_back();
  Row row{};
  if (search_.verify(candidate, row) && !row.program.empty()) keep_exactly(row);
}

// Returns false if the row needs a search now.
bool Ranking::keep_or_postpone(Candidate record, const Row& row, int level) {
  if (orderings_.size() > 1 || postponed_.size() >= most_candidates_ / 4) return false;
  const Program program(row.program);
  const Score bound = orderings_.front().probe->bound(program);
  const Overlap best{std::min<Weight>({bound.weight, lead_.size(), program.size()}), lead_.size(),
                     program.size()};
  if (bound.exact) {
    keep({distance(measure_, best), row.heap_tid});
    return true;
  }
  if (level_of(best) <= level) return false;
  postponed_.push_back({level_of(best), record});
  std::push_heap(postponed_.begin(), postponed_.end(), std::greater<>());
  return true;
}

void Ranking::keep_exactly(const Row& row) {
  for (std::size_t index = 0; index < orderings_.size(); ++index) {
    const Ordering& ordering = orderings_[index];
    distances_[index] = distance(
        ordering.measure, ordering.probe->overlap(Program(row.program), {ordering.measure, 0}));
  }
  keep({distances_.front(), row.heap_tid});
}

// Leaves the worst level to the next round, which would meet again any of its rows verified
// already.
bool Ranking::narrow_band() {
  const int level = band_.end - 1;
  if (level <= best_level_ || level <= deepest_verified_) return false;
  candidate_count_ -= candidates_[level].size();
  candidates_[level] = std::vector<Candidate>();
  band_.end = level;
  return true;
}

// Once memory is full, the further half goes to the sort. That is read only when the rows kept have
// run out and all others are verified, which a short LIMIT never asks for.
void Ranking::keep(const Verified& row) {
  if (row.distance >= spill_from_) {
    spill(row);
    return;
  }
  verified_.push_back(row);
  std::push_heap(verified_.begin(), verified_.end(), std::greater<>());
  if (verified_.size() < most_verified_) return;

  const auto middle = verified_.begin() + std::ssize(verified_) / 2;
  std::nth_element(verified_.begin(), middle, verified_.end(),
                   [](const Verified& a, const Verified& b) { return b > a; });
  spill_from_ = middle->distance;
  std::for_each(middle, verified_.end(), [&](const Verified& further) { spill(further); });
  verified_.erase(middle, verified_.end());
  std::make_heap(verified_.begin(), verified_.end(), std::greater<>());
}

void Ranking::spill(const Verified& row) {
  distances_.front() = row.distance;
  call_postgres([&] { spill_.add(distances_, row.heap_tid); });
}

}  // namespace molgraph::pg
