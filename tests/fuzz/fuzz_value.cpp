// Feeds any bytes, as two stored values, to the decoder, the solver, every kernel and the bound.
// The first byte picks the scheme; a section with the first value and then the second value follow.
#include "core/error.h"
#include "core/interrupt.h"
#include "core/scorer.h"
#include "core/signature.h"
#include "tests/core/samples.h"
#include "tests/fuzz/require.h"

namespace molgraph {
namespace {

// The work budget bounds every search, but under the sanitizers it takes seconds to spend.
struct TakesLong {};
int polls_left = 0;

template <typename Work>
void attempt(Work work) {
  try {
    work();
  } catch (const Error& error) {
    require(error.kind() == ErrorKind::kDamaged);
  }
}

// Damaged bytes that still decode may score anything, but may not crash.
void survive(const Molecule& a, const Molecule& b, const Scheme& scheme) {
  for (const Path path : test::supported_kernels()) {
    attempt([&] { Scorer(a, scheme, path).score(b); });
  }
  Matcher matcher(scheme);
  matcher.own_weight(b);
  matcher.match(a, b);
  Substructure found = matcher.substructure();
  for (int count = 0; count < 3 && matcher.next_substructure(found); ++count) {
  }
}

// Stored afresh, the graphs that they decode to are sound, and everything must agree on them.
void agree(const Molecule& a, const Molecule& b, const Scheme& scheme) {
  std::array<BlockTree, 2> trees;
  a.decode(trees[0]);
  b.decode(trees[1]);
  signature_of(trees[0]);
  const test::Stored query(trees[0].graph);
  const test::Stored row(trees[1].graph);
  const Weight weight = Matcher(scheme).match(query.molecule(), row.molecule()).weight;
  for (const Path path : test::supported_kernels()) {
    require(Scorer(query.molecule(), scheme, path).score(row.molecule()).weight == weight);
  }

  SignatureBlock block{};
  block.set(0, signature_of(decompose(trees[1].graph)));
  BlockBounds bounds{};
  SignatureQuery(decompose(trees[0].graph), fastest_path()).sweep(block, 0, bounds);
  const Weight size = Matcher(Scheme::standard()).match(query.molecule(), row.molecule()).weight;
  require(bounds.sizes[0] >= std::min<Weight>(size, BlockBounds::kUnbounded));
}

void run(ByteReader reader) {
  const int choice = reader.byte();
  test::Random random(choice);
  const Scheme scheme(choice < 64 ? SchemeDefinition{}
                                  : test::any_scheme(random, choice < 200 ? 4 : 500));
  const Value a(reader.section());
  const Value b(reader.rest());
  survive(a.molecule(), b.molecule(), scheme);
  agree(a.molecule(), b.molecule(), scheme);
}

}  // namespace
}  // namespace molgraph

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace molgraph;
  polls_left = 20'000;
  set_interrupt_check([] {
    if (--polls_left < 0) throw TakesLong{};
  });
  try {
    attempt([&] { run(ByteReader({data, size})); });
  } catch (const TakesLong&) {
  }
  return 0;
}
