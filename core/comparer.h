// Scores a stream of pairs, and notices when one side keeps coming back.
//
// In a scan or a join either argument may be the one that repeats. Preparing it for the kernel
// costs more than solving one pair, so that waits until it has been seen twice in a row.
#pragma once

#include <array>
#include <optional>

#include "core/coefficient.h"
#include "core/scorer.h"

namespace molgraph {

class Comparer {
 public:
  // The scheme must outlive the comparer.
  Comparer(const Scheme& scheme, Path path) : scheme_(scheme), path_(path), matcher_(scheme) {}

  Path path() const { return path_; }
  Matcher& matcher() { return matcher_; }

  // `least` is as for Matcher::match().
  Score score(const Molecule& a, const Molecule& b, Weight least = 0);

  // For the molecules last scored, which have this weight in common.
  Overlap overlap(const Molecule& a, const Molecule& b, Weight common);

 private:
  enum class Side { kNeither, kFirst, kSecond };

  bool is_same(const Molecule& molecule, ByteSpan program, ByteSpan details) const;
  Side find_repeat(const Molecule& a, const Molecule& b);

  struct Seen {
    Bytes program;
    Bytes details;
  };

  const Scheme& scheme_;
  Path path_;
  Matcher matcher_;
  std::array<Seen, 2> seen_;
  std::optional<Scorer> scorer_;
  std::optional<Weight> query_weight_;
  Side query_side_ = Side::kNeither;
};

}  // namespace molgraph
