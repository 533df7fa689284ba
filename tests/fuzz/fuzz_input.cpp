// Feeds any bytes to what both text input and binary receive do with theirs.
#include "core/chem/read.h"
#include "core/error.h"
#include "core/scorer.h"
#include "tests/fuzz/require.h"

namespace molgraph {
namespace {

Bytes read_value(std::string_view input) {
  const chem::Structure structure = chem::read_structure(input);
  return encode_value(structure.text, structure.canonical_smiles, structure.graph);
}

}  // namespace
}  // namespace molgraph

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace molgraph;
  Bytes bytes;
  try {
    bytes = read_value({reinterpret_cast<const char*>(data), size});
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
