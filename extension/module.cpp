// What runs when a backend loads the library.
#include "extension/boundary.h"
#include "extension/planner/parallel.h"
#include "extension/settings.h"

extern "C" {

PG_MODULE_MAGIC;

// NOLINTNEXTLINE(bugprone-reserved-identifier): PostgreSQL chose the name.
PGDLLEXPORT void _PG_init() {
  molgraph::pg::define_settings();
  molgraph::pg::forward_interrupts();
  molgraph::pg::offer_parallel_scans();
}
}
