#include "core/chem/child_process.h"

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

#include "core/chem/parent.h"
#include "core/chem/smarts.h"
#include "core/chem/svg.h"
#include "core/interrupt.h"
#include "tests/chem/refusal.h"

namespace molgraph::chem {
namespace {

TEST(ChildProcess, ReturnsMoreThanAPipeHolds) {
  const std::string bytes = repeat({"a\0b", 3}, 100000);
  EXPECT_EQ(run_in_child([&] { return std::string(bytes); }), bytes);
}

TEST(ChildProcess, PassesOnAnError) {
  const auto fail = []() -> std::string { throw Error(ErrorKind::kBadText, "cause", "hint"); };
  EXPECT_TRUE(throws([&] { run_in_child(fail); }, ErrorKind::kBadText, "cause / hint"));
}

TEST(ChildProcess, TurnsACrashIntoAnError) {
  const auto crash = []() -> std::string { std::abort(); };
  EXPECT_TRUE(throws([&] { run_in_child(crash); }, ErrorKind::kLimit, "crashed"));
}

TEST(ChildProcess, CapsProcessorTime) {
  const auto spin = []() -> std::string {
    for (;;) getppid();
  };
  EXPECT_TRUE(throws([&] { run_in_child(spin, {.cpu_seconds = 1}); }, ErrorKind::kLimit, "1 s"));
}

TEST(ChildProcess, CapsMemory) {
  const auto grow = [] { return std::string(64 << 20, 'x'); };
  // AddressSanitizer ends the process where the usual allocator throws, so the cause may differ.
  EXPECT_TRUE(
      throws([&] { run_in_child(grow, {.megabytes = 16}); }, ErrorKind::kLimit, "too complex"));
}

struct Cancelled : std::exception {};

// Cancels at the third poll, which comes only if the call polls while RDKit is at work.
template <class Work>
void expect_cancelled(const Work& work) {
  static int polls = 0;
  polls = 0;
  set_interrupt_check([] {
    if (++polls == 3) throw Cancelled();
  });
  EXPECT_THROW(work(), Cancelled);
  set_interrupt_check(nullptr);
  EXPECT_TRUE(waitpid(-1, nullptr, WNOHANG) == -1 && errno == ECHILD) << "a child is left";
}

TEST(Cancel, ReachesEveryFunction) {
  const std::string necklace = "C9" + repeat("c1ccc(cc1)", 160) + "C9";
  const SharedPart part{necklace, necklace, {0}, {0}};
  expect_cancelled([&] { read_structure(necklace); });
  expect_cancelled([&] { atom_order(necklace); });
  expect_cancelled([&] { parent_smiles(necklace); });
  expect_cancelled([&] { shared_smarts(part, {}); });
  expect_cancelled([&] { shared_svg(part); });
}

TEST(Cancel, ReachesSmallStructuresThatAreSlow) {
  expect_cancelled([] { read_structure("c1" + repeat("*ccc[nH]", 30) + "c[nH]c[nH]1"); });
  expect_cancelled([] { parent_smiles(repeat("C(S(=O)C)", 49)); });
}

}  // namespace
}  // namespace molgraph::chem
