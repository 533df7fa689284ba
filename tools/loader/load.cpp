#include "tools/loader/load.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <optional>

#include "tools/loader/connection.h"
#include "tools/loader/console.h"
#include "tools/loader/interrupt.h"
#include "tools/loader/reader.h"
#include "tools/loader/rejects.h"
#include "tools/loader/staging.h"
#include "tools/loader/target.h"

namespace molgraph::loader {
namespace {

// The bytes in all files; nothing if one is a pipe. Finds a mistyped name before any work is done.
std::optional<std::uint64_t> measure(const std::vector<std::string>& files) {
  std::uint64_t total = 0;
  bool is_known = true;
  for (const std::string& file : files) {
    struct stat status = {};
    if ((file == "-" ? fstat(STDIN_FILENO, &status) : stat(file.c_str(), &status)) != 0) {
      const std::string cause = std::strerror(errno);
      throw LoadError((file + ": ").append(cause));
    }
    total += status.st_size;
    is_known = is_known && S_ISREG(status.st_mode);
  }
  return is_known && total > 0 ? std::optional(total) : std::nullopt;
}

void begin_transaction(Connection& connection) {
  connection.run("BEGIN ISOLATION LEVEL READ COMMITTED");
  // A load is one long statement, or waits on a slow pipe. If the loader is killed, the server
  // should notice and stop. The last two make values print as files write them.
  connection.run(
      R"(SELECT set_config(name, value, true)
         FROM (VALUES ('statement_timeout', '0'), ('idle_in_transaction_session_timeout', '0'),
                      ('client_connection_check_interval', '1s'), ('jit', 'off'),
                      ('extra_float_digits', '1'), ('datestyle', 'ISO')) AS settings(name, value))");
}

void read_files(const Options& options, std::optional<std::uint64_t> total_bytes, Staging& staging,
                Console& console) {
  console.begin("Reading");
  std::uint64_t bytes_read = 0;
  for (const std::string& file : options.files) {
    const std::string name = file == "-" ? "standard input" : file;
    const std::string prefix = name + ": ";
    const Notify notify = [&](const std::string& message) { console.note(prefix + message); };
    const std::int64_t records_before = staging.record_count();
    try {
      const auto reader = open_reader(open_file(file, bytes_read), file, options.read, notify);
      staging.begin_file(name, options.decimal_comma || reader->allows_decimal_comma());
      while (std::optional<Record> record = reader->next()) {
        staging.add(std::move(*record));
        if (staging.record_count() % 256 != 0) continue;
        std::optional<double> fraction;
        if (total_bytes) fraction = static_cast<double>(bytes_read) / *total_bytes;
        console.advance(staging.record_count(), fraction);
      }
    } catch (const LoadError& error) {
      throw LoadError(prefix + error.what());
    }
    if (staging.record_count() > records_before) continue;
    if (options.files.size() == 1) throw LoadError(prefix + "there are no records");
    notify("there are no records");
  }
  if (staging.record_count() == 0) throw LoadError("there are no records in any file");
}

Summary write_rejects(Staging& staging, RejectsFile& rejects) {
  Summary summary;
  staging.for_each_reject([&](const Reject& reject) {
    rejects.add(reject);
    if (rejects.count() > 1) return;
    summary.first_reject = std::string(reject.file) + ", line " + std::to_string(reject.line) +
                           ": " + std::string(reject.reason);
  });
  rejects.finish();
  summary.rejected = rejects.count();
  summary.loaded = staging.record_count() - rejects.count();
  summary.rejects_file = rejects.path();
  return summary;
}

void commit(Connection& connection) {
  ignore_signals();
  try {
    connection.run("COMMIT");
  } catch (const SqlError& error) {
    if (PQstatus(connection.get()) == CONNECTION_OK) throw;
    throw LoadError(std::string(error.what()) +
                    "\nThe connection was lost during COMMIT: the table has all records or none.");
  }
}

}  // namespace

Summary load(const Options& options) {
  const std::optional<std::uint64_t> total_bytes = measure(options.files);
  RejectsFile rejects(options.rejects, options.table);
  Console console(options.quiet);
  Connection connection(options.connection);
  stop_on_signals(connection);

  begin_transaction(connection);
  const std::string extension_schema = ensure_extension(connection, console);
  Target target(connection, console, options.table, options.append, extension_schema);
  Staging staging(connection, console, target.work_schema(), extension_schema, options.strict);
  read_files(options, total_bytes, staging, console);
  staging.parse(options.jobs);

  console.begin("Writing the table");
  Summary summary = write_rejects(staging, rejects);
  summary.table = target.shown_name();
  if (summary.loaded == 0) {
    rejects.keep();
    throw LoadError("no record could be loaded; rejected " + count_of(summary.rejected, "record") +
                    ", see " + summary.rejects_file + "\nThe first: " + summary.first_reject);
  }
  target.fill(staging, staging.columns());
  staging.drop();
  if (options.index) {
    console.begin("Building the index");
    target.build_index();
  }
  target.analyze();
  rejects.keep();
  commit(connection);
  return summary;
}

}  // namespace molgraph::loader
