#include "core/solve.h"

#include "core/solver/tables.h"
#include "core/solver/traceback.h"

namespace molgraph {

Solver::Solver()
    : tables_(std::make_unique<Tables>()), traceback_(std::make_unique<Traceback>(*tables_)) {}

Solver::~Solver() = default;

Score Solver::solve(const Problem& problem) {
  tables_->fill(problem, std::nullopt);
  return {std::max<Weight>(tables_->best(), 0), tables_->is_exact()};
}

Mapping Solver::mapping() {
  Mapping mapping;
  traceback_->restart();
  traceback_->next(mapping);
  return mapping;
}

MappingEnumerator::MappingEnumerator(const Problem& problem, Weight maximum)
    : tables_(std::make_unique<Tables>()), traceback_(std::make_unique<Traceback>(*tables_)) {
  tables_->fill(problem, maximum);
}

MappingEnumerator::~MappingEnumerator() = default;

bool MappingEnumerator::next(Mapping& mapping) {
  return traceback_->next(mapping);
}

bool MappingEnumerator::is_complete() const {
  return tables_->is_exact();
}

}  // namespace molgraph
