#include "core/path.h"

namespace molgraph {

bool is_supported(Path path) {
#if defined(__x86_64__)
  if (path == Path::kAvx2) return __builtin_cpu_supports("avx2");
  if (path == Path::kAvx512) {
    return __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bw");
  }
#endif
  return path == Path::kGeneral || path == Path::kPortable;
}

Path fastest_path() {
  if (is_supported(Path::kAvx512)) return Path::kAvx512;
  return is_supported(Path::kAvx2) ? Path::kAvx2 : Path::kPortable;
}

}  // namespace molgraph
