// Parallel plans for joins that are driven by a small table of molecules.
#pragma once

namespace molgraph::pg {

// PostgreSQL considers sharing out a table only if it is large, however dear the work on each of
// its rows. A few hundred screening hits, each of which starts an index search, are worth sharing
// out. So this offers a parallel scan of such a table, and leaves the choice to the planner's
// costs.
void offer_parallel_scans();

}  // namespace molgraph::pg
