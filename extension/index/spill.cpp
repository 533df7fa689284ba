#include "extension/index/spill.h"

extern "C" {
#include <catalog/pg_operator.h>
#include <catalog/pg_type.h>
#include <executor/tuptable.h>
}

namespace molgraph::pg {

void Spill::begin(int distances) {
  MemoryContext caller = MemoryContextSwitchTo(context_);
  TupleDesc row = CreateTemplateTupleDesc(distances + 1);
  auto* columns = static_cast<AttrNumber*>(palloc(distances * sizeof(AttrNumber)));
  auto* operators = static_cast<Oid*>(palloc(distances * sizeof(Oid)));
  auto* collations = static_cast<Oid*>(palloc0(distances * sizeof(Oid)));
  auto* nulls_first = static_cast<bool*>(palloc0(distances * sizeof(bool)));
  for (int index = 0; index < distances; ++index) {
    columns[index] = static_cast<AttrNumber>(index + 1);
    operators[index] = Float8LessOperator;
    TupleDescInitEntry(row, columns[index], "distance", FLOAT8OID, -1, 0);
  }
  TupleDescInitEntry(row, static_cast<AttrNumber>(distances + 1), "tid", TIDOID, -1, 0);
  input_ = MakeSingleTupleTableSlot(row, &TTSOpsVirtual);
  output_ = MakeSingleTupleTableSlot(row, &TTSOpsMinimalTuple);
  sort_ = tuplesort_begin_heap(row, distances, columns, operators, collations, nulls_first,
                               kilobytes_, nullptr, TUPLESORT_NONE);
  MemoryContextSwitchTo(caller);
}

void Spill::add(std::span<const double> distances, ItemPointerData heap_tid) {
  if (sort_ == nullptr) begin(static_cast<int>(distances.size()));
  ExecClearTuple(input_);
  for (std::size_t index = 0; index < distances.size(); ++index) {
    input_->tts_values[index] = Float8GetDatum(distances[index]);
  }
  input_->tts_values[distances.size()] = PointerGetDatum(&heap_tid);
  memset(input_->tts_isnull, 0, distances.size() + 1);
  tuplesort_puttupleslot(sort_, ExecStoreVirtualTuple(input_));
}

bool Spill::next(ItemPointerData& heap_tid) {
  if (!is_sorted_) tuplesort_performsort(sort_);
  is_sorted_ = true;
  if (!tuplesort_gettupleslot(sort_, true, false, output_, nullptr)) return false;
  bool is_null = false;
  const Datum tid = slot_getattr(output_, output_->tts_tupleDescriptor->natts, &is_null);
  heap_tid = *reinterpret_cast<ItemPointer>(DatumGetPointer(tid));
  return true;
}

void Spill::release() {
  if (sort_ != nullptr) tuplesort_end(sort_);
  sort_ = nullptr;
}

}  // namespace molgraph::pg
