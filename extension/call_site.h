// What a function that compares its first two arguments keeps from one row to the next.
#pragma once

#include <memory>
#include <optional>

#include "core/comparer.h"

#include "extension/pg.h"

extern "C" {
#include <access/tupdesc.h>
}

namespace molgraph::pg {

// For a function without a scheme argument.
inline constexpr int kNoScheme = -1;

// Parsed once, for as long as the backend keeps meeting it.
const std::shared_ptr<const Scheme>& scheme_argument(FunctionCallInfo fcinfo, int index);

// Lives in the function's FmgrInfo, so not for functions that return sets.
class CallSite {
 public:
  static CallSite& of(FunctionCallInfo fcinfo, int scheme_index);

  const Scheme& scheme() const { return scheme_ ? *scheme_ : Scheme::standard(); }
  Comparer& comparer() { return *comparer_; }
  TupleDesc result_row(FunctionCallInfo fcinfo);

 private:
  std::shared_ptr<const Scheme> scheme_;
  std::optional<Comparer> comparer_;
  TupleDesc result_row_ = nullptr;
};

// The columns that the function was declared with, allocated in `context`.
TupleDesc describe_result_row(FunctionCallInfo fcinfo, MemoryContext context);

struct Pair {
  Value a;
  Value b;
};

Pair read_pair(Datum a, Datum b);

inline Pair pair_arguments(FunctionCallInfo fcinfo) {
  return read_pair(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1));
}

Coefficient coefficient_argument(FunctionCallInfo fcinfo, int index);

// Warns, once in a statement, that a search ran out of its budget.
void warn_of_inexact_score();

}  // namespace molgraph::pg
