// Verified rows that do not fit in memory, in one of PostgreSQL's sorts. On PostgreSQL's side.
#pragma once

#include <span>

#include "extension/pg.h"

extern "C" {
#include <utils/tuplesort.h>
}

namespace molgraph::pg {

class Spill {
 public:
  Spill(MemoryContext context, int kilobytes) : context_(context), kilobytes_(kilobytes) {}

  bool is_used() const { return sort_ != nullptr; }

  // Always with the same number of distances, and never after the first next().
  void add(std::span<const double> distances, ItemPointerData heap_tid);
  bool next(ItemPointerData& heap_tid);
  void release();

 private:
  void begin(int distances);

  MemoryContext context_;
  int kilobytes_;
  Tuplesortstate* sort_ = nullptr;
  TupleTableSlot* input_ = nullptr;
  TupleTableSlot* output_ = nullptr;
  bool is_sorted_ = false;
};

}  // namespace molgraph::pg
