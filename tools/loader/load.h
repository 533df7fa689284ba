// A whole load, as one transaction.
#pragma once

#include <cstdint>
#include <string>

#include "tools/loader/options.h"

namespace molgraph::loader {

struct Summary {
  std::string table;
  std::int64_t loaded = 0;
  std::int64_t rejected = 0;
  std::string rejects_file;
  std::string first_reject;  // its place and reason
};

// Throws LoadError, and then the database is as it was, unless the message says otherwise.
Summary load(const Options& options);

}  // namespace molgraph::loader
