// The command line of molgraph-load.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "tools/loader/record.h"

namespace molgraph::loader {

// What is empty is left to libpq's environment variables and defaults.
struct ConnectionOptions {
  std::string database;  // a name, a connection string or a URI
  std::string host;
  std::string port;
  std::string user;
  bool never_ask_password = false;
  bool always_ask_password = false;
};

struct Options {
  std::vector<std::string> files;
  std::string table;
  std::string rejects;
  bool append = false;
  bool index = false;
  bool strict = false;
  bool quiet = false;
  bool decimal_comma = false;
  int jobs = 1;
  ReadOptions read;
  ConnectionOptions connection;
};

// The options or, after printing the help, the version or a complaint, the exit status.
std::variant<Options, int> parse_options(int argc, char** argv);

}  // namespace molgraph::loader
