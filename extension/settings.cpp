#include "extension/settings.h"

#include <array>

#include "extension/pg.h"

extern "C" {
#include <utils/guc.h>
}

namespace molgraph::pg {
namespace {

constexpr double kDefaultThreshold = 0.7;
constexpr int kAuto = -1;

constexpr std::array<config_enum_entry, 6> kKernelNames{{
    {"auto", kAuto, false},
    {"avx512", static_cast<int>(Path::kAvx512), false},
    {"avx2", static_cast<int>(Path::kAvx2), false},
    {"portable", static_cast<int>(Path::kPortable), false},
    {"general", static_cast<int>(Path::kGeneral), false},
    {nullptr, 0, false},
}};

double threshold = kDefaultThreshold;
int kernel = kAuto;
Path fastest = Path::kPortable;

bool check_kernel(int* value, void** /*extra*/, GucSource /*source*/) {
  if (*value == kAuto || is_supported(static_cast<Path>(*value))) return true;
  GUC_check_errdetail("This processor lacks the instructions of that kernel.");
  return false;
}

}  // namespace

void define_settings() {
  fastest = fastest_path();
  DefineCustomRealVariable("molgraph.similarity_threshold",
                           "The least similarity that the % operator accepts.", nullptr, &threshold,
                           kDefaultThreshold, 0, 1, PGC_USERSET, 0, nullptr, nullptr, nullptr);
  DefineCustomEnumVariable("molgraph.kernel", "The instructions that scores are computed with.",
                           "Every choice gives the same answers.", &kernel, kAuto,
                           kKernelNames.data(), PGC_USERSET, 0, check_kernel, nullptr, nullptr);
  MarkGUCPrefixReserved("molgraph");
}

double similarity_threshold() {
  return threshold;
}

Path kernel_path() {
  return kernel == kAuto ? fastest : static_cast<Path>(kernel);
}

}  // namespace molgraph::pg
