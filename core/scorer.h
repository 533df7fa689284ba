// Scores one query against many rows: on the vector kernel, and where that declines a row, with the
// general solver.
#pragma once

#include <memory>
#include <optional>

#include "core/matcher.h"
#include "core/path.h"

namespace molgraph {

namespace kernel {
class Kernel;
}

class Scorer {
 public:
  // Copies the query. The scheme must outlive the scorer, and the path must be supported.
  Scorer(const Molecule& query, const Scheme& scheme, Path path);
  ~Scorer();
  Scorer(const Scorer&) = delete;
  Scorer& operator=(const Scorer&) = delete;

  const Molecule& query() const { return query_; }

  // `least` is as for Matcher::match().
  Score score(const Molecule& row, Weight least = 0);

  // As Matcher::bound(), but exact wherever the kernel takes the row.
  Score bound(const Molecule& row);

  // How many rows so far went to the general solver.
  std::int64_t declined_rows() const { return declined_rows_; }

 private:
  std::optional<Weight> try_kernel(const Molecule& row);

  Bytes program_;
  Bytes details_;
  Molecule query_;
  BlockTree tree_;
  std::unique_ptr<kernel::Kernel> kernel_;
  Matcher matcher_;
  std::int64_t declined_rows_ = 0;
};

}  // namespace molgraph
