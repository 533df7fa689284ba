#include "core/bytes.h"

#include "core/error.h"

namespace molgraph {

void throw_damaged() {
  throw Error(ErrorKind::kDamaged, "stored molgraph data is damaged",
              "Restore the value from its text or from a backup; REINDEX if it is in an index.");
}

}  // namespace molgraph
