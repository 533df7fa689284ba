// molgraph-load: from a chemist's files to a searchable table.
#include <exception>
#include <iostream>

#include "tools/loader/console.h"
#include "tools/loader/load.h"
#include "tools/loader/options.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

void report(const Summary& summary, bool quiet) {
  if (!quiet) {
    std::cout << "Loaded " << count_of(summary.loaded, "record") << " into "
              << printable(summary.table) << "; rejected " << summary.rejected << '.' << std::endl;
  }
  if (summary.rejected == 0) return;
  std::cerr << printable("molgraph-load: rejected " + count_of(summary.rejected, "record") +
                         ", see " + summary.rejects_file + '\n');
  if (!quiet) std::cerr << printable("The first: " + summary.first_reject + '\n');
}

}  // namespace
}  // namespace molgraph::loader

int main(int argc, char** argv) {
  namespace loader = molgraph::loader;
  try {
    const auto parsed = loader::parse_options(argc, argv);
    if (const int* status = std::get_if<int>(&parsed)) return *status;
    const auto& options = std::get<loader::Options>(parsed);
    loader::report(loader::load(options), options.quiet);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "molgraph-load: error: " << loader::printable(error.what()) << '\n';
    return 1;
  }
}
