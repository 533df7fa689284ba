#include "core/scorer.h"

#include "core/kernel/kernel.h"

namespace molgraph {

Scorer::Scorer(const Molecule& query, const Scheme& scheme, Path path)
    : program_(query.program.bytes().begin(), query.program.bytes().end()),
      details_(query.details.begin(), query.details.end()),
      query_{Program(program_), details_},
      matcher_(scheme) {
  if (path == Path::kGeneral) return;
  query_.decode(tree_);
  kernel_ = std::make_unique<kernel::Kernel>(tree_, scheme, path);
}

Scorer::~Scorer() = default;

Score Scorer::score(const Molecule& row, Weight least) {
  const std::optional<Weight> weight = try_kernel(row);
  return weight ? Score{*weight, true} : matcher_.match(query_, row, least);
}

Score Scorer::bound(const Molecule& row) {
  const std::optional<Weight> weight = try_kernel(row);
  return weight ? Score{*weight, true} : matcher_.bound(query_, row);
}

std::optional<Weight> Scorer::try_kernel(const Molecule& row) {
  const std::optional<Weight> weight = kernel_ ? kernel_->weight(row) : std::nullopt;
  if (!weight) ++declined_rows_;
  return weight;
}

}  // namespace molgraph
