#include "tools/loader/options.h"

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <cctype>
#include <map>

namespace molgraph::loader {
namespace {

constexpr int kUsageStatus = 2;

char parse_delimiter(const std::string& text) {
  if (text == "tab" || text == "\\t") return '\t';
  if (text == "space") return ' ';
  if (text.size() == 1 && (std::ispunct(text[0]) || std::isblank(text[0])) && text != "\"") {
    return text[0];
  }
  throw CLI::ValidationError("--delimiter", "give one punctuation mark, tab or space");
}

void add_input_options(CLI::App& app, Options& options) {
  const std::string group = "Input (detected unless given)";
  static const std::map<std::string, Format> kFormats = {{"sdf", Format::kSdf},
                                                         {"smi", Format::kSmiles},
                                                         {"csv", Format::kCsv},
                                                         {"tsv", Format::kTsv}};
  ReadOptions& read = options.read;
  app.add_option("--structure-column", read.structure_column,
                 "the column with the SMILES, by name or by number from 1")
      ->type_name("COLUMN")
      ->group(group);
  app.add_option_function<std::string>(
         "--format", [&](const std::string& name) { read.format = kFormats.at(name); },
         "sdf (also molfiles), smi, csv or tsv")
      ->transform(CLI::IsMember(kFormats, CLI::ignore_case).description(""))
      ->type_name("NAME")
      ->group(group);
  app.add_option_function<std::string>(
         "--delimiter", [&](const std::string& text) { read.delimiter = parse_delimiter(text); },
         "a punctuation mark, tab or space")
      ->type_name("CHAR")
      ->group(group);
  app.add_flag_callback(
         "--header", [&] { read.header = true; }, "the columns have a header")
      ->group(group);
  app.add_flag_callback(
         "--no-header", [&] { read.header = false; }, "every row is a record")
      ->excludes("--header")
      ->group(group);
  app.add_option("--encoding", read.encoding, "such as CP1251 or GBK; iconv -l lists them")
      ->type_name("NAME")
      ->group(group);
  app.add_flag("--decimal-comma", options.decimal_comma,
               "read 1,5 as a number, as in files with semicolons")
      ->group(group);
}

void add_connection_options(CLI::App& app, ConnectionOptions& connection) {
  const std::string group = "Connection (as in psql, with PGHOST and the other variables)";
  app.add_option("-d,--dbname", connection.database, "database, connection string or URI")
      ->type_name("DB")
      ->group(group);
  app.add_option("-h,--host", connection.host, "server, or folder of its socket")
      ->type_name("HOST")
      ->group(group);
  app.add_option("-p,--port", connection.port, "port")->type_name("PORT")->group(group);
  app.add_option("-U,--username", connection.user, "user")->type_name("NAME")->group(group);
  app.add_flag("-w,--no-password", connection.never_ask_password, "never ask for a password")
      ->group(group);
  app.add_flag("-W,--password", connection.always_ask_password, "ask for a password first")
      ->excludes("-w")
      ->group(group);
}

}  // namespace

std::variant<Options, int> parse_options(int argc, char** argv) {
  Options options;
  CLI::App app("Loads SDF, molfiles, SMILES, CSV and TSV into a table with a molgraph column.",
               "molgraph-load");
  app.footer("Example:\n  molgraph-load compounds.sdf.gz --table compounds --index -d chemistry");
  app.set_help_flag("-?,--help", "show this help");
  app.set_version_flag("-V,--version", "molgraph-load " MOLGRAPH_VERSION, "show the version");
  app.add_option("FILE", options.files, "plain or gzipped; - or none for standard input")
      ->type_name("");
  app.add_option("-t,--table", options.table, "the table to create, as in SQL: [schema.]name")
      ->type_name("NAME")
      ->required();
  app.add_flag("--append", options.append, "add to the table, which exists");
  app.add_flag("--index", options.index, "build the mcs index");
  app.add_option("-j,--jobs", options.jobs, "server processes that parse structures (default 1)")
      ->type_name("N")
      ->check(CLI::Range(1, 1024).description(""));
  CLI::Option* strict =
      app.add_flag("--strict", options.strict, "load nothing if a record cannot be read");
  app.add_option("--rejects", options.rejects, "file for such records (default TABLE.rejects.csv)")
      ->type_name("FILE")
      ->excludes(strict);
  app.add_flag("-q,--quiet", options.quiet, "print only errors and the count of rejects");
  add_input_options(app, options);
  add_connection_options(app, options.connection);
  try {
    app.parse(argc, argv);
    if (options.table.empty()) throw CLI::ValidationError("--table", "the name is empty");
    if (options.files.empty()) {
      if (isatty(STDIN_FILENO) != 0) throw CLI::RequiredError("FILE");
      options.files.emplace_back("-");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : kUsageStatus;
  }
  return options;
}

}  // namespace molgraph::loader
