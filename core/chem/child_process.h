// Work that cannot poll for cancellation, run in a forked process that can be abandoned.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace molgraph::chem {

struct Allowance {
  int cpu_seconds = 20;
  std::size_t megabytes = 512;  // beyond what the process has mapped already
};

// Returns what `work` returns, or throws the Error that it throws; `work` must not poll.
// Throws Error (kLimit) where it outruns the allowance or crashes. Polls while it waits.
std::string run_in_child(const std::function<std::string()>& work, const Allowance& allowance = {});

}  // namespace molgraph::chem
