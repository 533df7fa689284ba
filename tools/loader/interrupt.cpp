#include "tools/loader/interrupt.h"

#include <unistd.h>

#include <array>
#include <csignal>
#include <string_view>

namespace molgraph::loader {
namespace {

constexpr std::array kSignals = {SIGINT, SIGTERM, SIGHUP};

PGcancel* cancel_request = nullptr;

void stop(int number) {
  std::string_view message = "\nmolgraph-load: interrupted; the database is unchanged\n";
  if (isatty(STDERR_FILENO) == 0) message.remove_prefix(1);
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  std::array<char, 256> error;
  PQcancel(cancel_request, error.data(), error.size());  // documented as safe in a handler
  raise(number);
}

}  // namespace

void stop_on_signals(Connection& connection) {
  cancel_request = PQgetCancel(connection.get());
  for (int number : kSignals) {
    struct sigaction action = {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // as under nohup
    action.sa_handler = stop;
    // A second signal ends the process even if the server does not answer the cancel request.
    action.sa_flags = SA_RESETHAND | SA_NODEFER;
    sigaction(number, &action, nullptr);
  }
}

void ignore_signals() {
  for (int number : kSignals) std::signal(number, SIG_IGN);
}

}  // namespace molgraph::loader
