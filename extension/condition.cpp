#include "extension/condition.h"

extern "C" {
#include <executor/executor.h>
}

namespace molgraph::pg {

std::optional<Condition> read_condition(Datum row, Measure measure) {
  HeapTupleHeader fields = DatumGetHeapTupleHeader(row);
  bool query_is_null = false;
  bool least_is_null = false;
  const Datum query = GetAttributeByNum(fields, 1, &query_is_null);
  const Datum least = GetAttributeByNum(fields, 2, &least_is_null);
  if (query_is_null || least_is_null) return std::nullopt;
  return Condition{
      query, {measure, measure == Measure::kSize ? DatumGetInt32(least) : DatumGetFloat8(least)}};
}

}  // namespace molgraph::pg
