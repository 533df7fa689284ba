// Feeds any text to the scheme parser, and scores a pair under whatever it accepts.
#include <cmath>

#include "core/comparer.h"
#include "core/error.h"
#include "tests/core/samples.h"
#include "tests/fuzz/require.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace molgraph;
  static test::Random random(5);
  static const Graph graph = [] {
    Graph molecule = reference::random_molecule(random, 20, 2);
    reference::relabel(random, molecule, 30);
    return molecule;
  }();
  static const test::Stored a(graph);
  static const test::Stored b(reference::analogue(random, graph));
  try {
    const Scheme scheme = parse_scheme({reinterpret_cast<const char*>(data), size});
    Comparer comparer(scheme, fastest_path());
    const Weight solved = comparer.score(a.molecule(), b.molecule()).weight;
    // The repeat runs on the kernel.
    require(comparer.score(a.molecule(), b.molecule()).weight == solved);
    require(std::isfinite(scheme.to_real(solved)));
    require(!scheme.is_normalised() || solved <= comparer.matcher().own_weight(a.molecule()));
  } catch (const Error& error) {
    require(error.kind() == ErrorKind::kBadParameter || error.kind() == ErrorKind::kLimit);
  }
  return 0;
}
