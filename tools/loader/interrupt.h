// Ctrl-C and other requests to stop.
#pragma once

#include "tools/loader/connection.h"

namespace molgraph::loader {

// From now on SIGINT, SIGTERM and SIGHUP cancel the running statement and end the process, which
// makes the server roll back.
void stop_on_signals(Connection& connection);

// From now on they are ignored: once COMMIT is sent, only its outcome is true to report.
void ignore_signals();

}  // namespace molgraph::loader
