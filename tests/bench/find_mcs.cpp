#include "tests/bench/find_mcs.h"

#include <GraphMol/FMCS/FMCS.h>
#include <GraphMol/SmilesParse/SmilesParse.h>

#include "tests/bench/timing.h"

namespace molgraph::bench {

double find_mcs_microseconds(std::string_view a, std::string_view b) {
  const std::vector<RDKit::ROMOL_SPTR> molecules{
      RDKit::ROMOL_SPTR(RDKit::SmilesToMol(std::string(a))),
      RDKit::ROMOL_SPTR(RDKit::SmilesToMol(std::string(b)))};
  RDKit::MCSParameters parameters;
  parameters.Timeout = 2;
  parameters.BondTyper = RDKit::MCSBondCompareOrderExact;
  parameters.BondCompareParameters.RingMatchesRingOnly = true;
  parameters.BondCompareParameters.CompleteRingsOnly = true;
  return microseconds([&] { return RDKit::findMCS(molecules, &parameters).NumBonds; });
}

}  // namespace molgraph::bench
