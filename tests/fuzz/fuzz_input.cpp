// Feeds any bytes to what both text input and binary receive do with theirs.
#include <functional>

#include "core/chem/molblock_text.h"
#include "core/chem/read.h"
#include "core/chem/routine_molblock.h"
#include "core/error.h"
#include "core/scorer.h"
#include "tests/fuzz/require.h"

namespace molgraph {
namespace {

// Most mutants of a molblock go to a child process, which is slow to start under the sanitizers and
// shows the fuzzer no coverage. One in 16 of those is read; the rest stop after our own checks.
bool is_worth_reading(std::string_view input) {
  return !chem::is_molblock(input) || chem::is_routine_molblock(chem::check_molblock(input)) ||
         std::hash<std::string_view>()(input) % 16 == 0;
}

Bytes read_value(std::string_view input) {
  const chem::Structure structure = chem::read_structure(input);
  return encode_value(structure.text, structure.canonical_smiles, structure.graph);
}

}  // namespace
}  // namespace molgraph

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace molgraph;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  Bytes bytes;
  try {
    if (!is_worth_reading(input)) return 0;
    bytes = read_value(input);
  } catch (const Error& error) {
    require(error.kind() == ErrorKind::kBadText || error.kind() == ErrorKind::kLimit);
    return 0;
  }
  const Value value(bytes);
  require(read_value(value.text()) == bytes);
  Scorer scorer(value.molecule(), Scheme::standard(), fastest_path());
  require(scorer.score(value.molecule()).weight == value.program().size());
  return 0;
}
