// The functions that return one common substructure as a single value: a row, a pattern, a picture.
#include <array>

#include "core/chem/smarts.h"
#include "core/chem/svg.h"

#include "extension/boundary.h"
#include "extension/call_site.h"
#include "extension/datum.h"

extern "C" {
#include <access/htup_details.h>
#include <funcapi.h>
}

using namespace molgraph;
using namespace molgraph::pg;

namespace {

constexpr int kSchemeIndex = 2;

enum Column { kWeight, kAtoms, kBonds, kSimilarity, kExact, kAtomsA, kAtomsB, kColumnCount };

template <typename Render>
Datum render_shared_part(FunctionCallInfo fcinfo, Render render) {
  CallSite& site = CallSite::of(fcinfo, kSchemeIndex);
  const Pair pair = pair_arguments(fcinfo);
  Matcher& matcher = site.comparer().matcher();
  if (!call_core([&] { return matcher.match(pair.a.molecule(), pair.b.molecule()); }).exact) {
    warn_of_inexact_score();
  }
  return call_core([&] {
    Substructure found = matcher.substructure();
    const std::string text =
        render({pair.a.text(), pair.b.text(), std::move(found.atoms_a), std::move(found.atoms_b)},
               site.scheme());
    return call_postgres([&] { return text_datum(text); });
  });
}

}  // namespace

MOLGRAPH_FUNCTION(mcs) {
  CallSite& site = CallSite::of(fcinfo, kSchemeIndex);
  const Coefficient coefficient = coefficient_argument(fcinfo, 3);
  const Pair pair = pair_arguments(fcinfo);
  const Molecule& a = pair.a.molecule();
  const Molecule& b = pair.b.molecule();
  std::array<Datum, kColumnCount> values{};
  std::array<bool, kColumnCount> nulls{};

  call_core([&] {
    const Score score = site.comparer().matcher().match(a, b);
    const Substructure found = site.comparer().matcher().substructure();
    nulls[kSimilarity] = !site.scheme().is_normalised();
    const double similarity =
        nulls[kSimilarity] ? 0 : coefficient(site.comparer().overlap(a, b, score.weight));
    call_postgres([&] {
      values[kWeight] = Float8GetDatum(site.scheme().to_real(score.weight));
      values[kAtoms] = Int32GetDatum(found.atoms_a.size());
      values[kBonds] = Int32GetDatum(found.bonds);
      values[kSimilarity] = Float8GetDatum(similarity);
      values[kExact] = BoolGetDatum(score.exact);
      values[kAtomsA] = int_array_datum(found.atoms_a);
      values[kAtomsB] = int_array_datum(found.atoms_b);
    });
  });
  return HeapTupleGetDatum(heap_form_tuple(site.result_row(fcinfo), values.data(), nulls.data()));
}

MOLGRAPH_FUNCTION(mcs_smarts) {
  return render_shared_part(fcinfo, [](const chem::SharedPart& part, const Scheme& scheme) {
    const Distinctions& spelt = scheme.distinctions();
    return chem::shared_smarts(part, {spelt.charge, spelt.isotope, spelt.aromatic, spelt.ring});
  });
}

MOLGRAPH_FUNCTION(mcs_svg) {
  return render_shared_part(
      fcinfo, [](const chem::SharedPart& part, const Scheme&) { return chem::shared_svg(part); });
}
