#include "tests/bench/heap_meter.h"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <new>

namespace {
std::size_t in_use = 0;
std::size_t peak = 0;
}  // namespace

void* operator new(std::size_t bytes) {
  void* memory = std::malloc(bytes);
  if (memory == nullptr) throw std::bad_alloc();
  in_use += malloc_usable_size(memory);
  peak = std::max(peak, in_use);
  return memory;
}

void operator delete(void* memory) noexcept {
  in_use -= malloc_usable_size(memory);
  std::free(memory);
}

void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  operator delete(memory);
}

namespace molgraph::bench {

HeapMeter::HeapMeter() : start_(in_use) {
  peak = in_use;
}

std::size_t HeapMeter::peak_bytes() const {
  return peak - start_;
}

}  // namespace molgraph::bench
