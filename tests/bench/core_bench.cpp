// The core without PostgreSQL, against RDKit's FindMCS. Prints Markdown.
#include <CLI/CLI.hpp>
#include <cstdio>

#include "core/scorer.h"
#include "tests/bench/find_mcs.h"
#include "tests/bench/molecule_file.h"
#include "tests/bench/timing.h"

using namespace molgraph;
using namespace molgraph::bench;

namespace {

constexpr int kPeerPairsPerQuery = 30;
constexpr int kRowsForSlowPaths = 100'000;

// The same pairs for the peer and for our single pair: each query with its own run of rows.
template <typename Time>
std::vector<double> time_pairs(const MoleculeFile& queries, const MoleculeFile& rows, Time time) {
  std::vector<double> times;
  times.reserve(static_cast<std::size_t>(queries.size()) * kPeerPairsPerQuery);
  for (int pair = 0; pair < queries.size() * kPeerPairsPerQuery; ++pair) {
    times.push_back(time(queries[pair % queries.size()], rows[pair % rows.size()]));
  }
  return times;
}

void report_scans(const char* name, Path path, const MoleculeFile& queries,
                  const MoleculeFile& rows, int row_count, double peer) {
  if (!is_supported(path)) {
    std::printf("| one query against many rows, %s | not on this processor | | | |\n", name);
    return;
  }
  std::vector<double> times;
  std::vector<double> declined;
  times.reserve(queries.size());
  for (int query = 0; query < queries.size(); ++query) {
    times.push_back(microseconds([&] {
                      Scorer scorer(queries[query].molecule(), Scheme::standard(), path);
                      Weight sum = 0;
                      for (int row = 0; row < row_count; ++row)
                        sum += scorer.score(rows[row].molecule()).weight;
                      declined.push_back(static_cast<double>(scorer.declined_rows()) / row_count);
                      return sum;
                    }) /
                    row_count);
  }
  const double median = quantile(times, 0.5);
  std::printf(
      "| one query against %d rows, %s (%.2f%% of pairs go to the general solver) | %.3f | %.3f | "
      "1/%.0f (median) | %s |\n",
      row_count, name, 100 * mean(declined), median, mean(times), peer / median,
      path == fastest_path() ? "1/2000" : "");
  std::fflush(stdout);
}

void run(const MoleculeFile& queries, const MoleculeFile& rows) {
  const std::vector<double> peer = time_pairs(queries, rows, [](const Value& a, const Value& b) {
    return find_mcs_microseconds(a.text(), b.text());
  });
  Matcher matcher(Scheme::standard());
  const std::vector<double> single = time_pairs(queries, rows, [&](const Value& a, const Value& b) {
    return microseconds([&] {
      matcher.match(a.molecule(), b.molecule());
      return matcher.substructure().bonds;
    });
  });

  std::printf("## Core\n\n%d queries; microseconds a pair.\n\n", queries.size());
  std::printf(
      "| Work | Median | Mean | Ratio to the mean of FindMCS | Target |\n|---|---|---|---|---|\n");
  std::printf("| FindMCS, %zu pairs | %.0f | %.0f | | |\n", peer.size(), quantile(peer, 0.5),
              mean(peer));
  std::printf(
      "| a single pair with its mapping, the same pairs | %.1f | %.1f | 1/%.0f (mean) | 1/50 |\n",
      quantile(single, 0.5), mean(single), mean(peer) / mean(single));
  for (const auto& [name, path] :
       {std::pair("AVX-512", Path::kAvx512), std::pair("AVX2", Path::kAvx2),
        std::pair("portable", Path::kPortable)}) {
    const int count =
        path == fastest_path() ? rows.size() : std::min(rows.size(), kRowsForSlowPaths);
    report_scans(name, path, queries, rows, count, mean(peer));
  }
  std::printf("\n");
}

}  // namespace

int main(int argc, char** argv) try {
  CLI::App app("Times the core against RDKit's FindMCS.");
  std::string rows;
  std::string queries;
  std::string cache;
  app.add_option("--rows", rows, "SMILES<TAB>id lines, in random order")->required();
  app.add_option("--queries", queries, "SMILES<TAB>id lines")->required();
  app.add_option("--cache", cache, "a file that keeps the parsed rows from one run to the next");
  CLI11_PARSE(app, argc, argv);
  run(MoleculeFile(queries), MoleculeFile(rows, cache));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "core_bench: %s\n", error.what());
  return 1;
}
