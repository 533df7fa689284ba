#include "tools/loader/staging.h"

#include <algorithm>
#include <sstream>
#include <utility>

namespace molgraph::loader {
namespace {

using namespace std::string_view_literals;

// COPY's binary format needs no escaping, and lets a reject travel as bytes in any database.
constexpr std::string_view kCopyHeader = "PGCOPY\n\xFF\r\n\0\0\0\0\0\0\0\0\0"sv;
constexpr std::string_view kCopyTrailer = "\xFF\xFF";
constexpr std::size_t kFixedColumns = 6;

constexpr std::string_view kProgressState = "MG001";
constexpr std::string_view kRefusalState = "MG002";
constexpr std::int64_t kRecordsPerReport = 200;

void put_big_endian(std::string& row, std::uint64_t value, int bytes) {
  for (int i = bytes - 1; i >= 0; --i) row += static_cast<char>(value >> (8 * i));
}

void put_bigint(std::string& row, std::uint64_t value) {
  put_big_endian(row, 8, 4);
  put_big_endian(row, value, 8);
}

// Empty is NULL.
void put_bytes(std::string& row, std::string_view bytes) {
  put_big_endian(row, bytes.empty() ? ~0ULL : bytes.size(), 4);
  row += bytes;
}

std::string iconv_name(std::string encoding) {
  std::replace(encoding.begin(), encoding.end(), '_', '-');
  if (encoding.starts_with("WIN")) return "CP" + encoding.substr(3);
  return encoding == "EUC-JIS-2004" ? "EUC-JISX0213" : encoding;
}

}  // namespace

Staging::Staging(Connection& connection, Console& console, const std::string& work_schema,
                 std::string extension_schema, bool strict)
    : connection_(connection),
      console_(console),
      extension_schema_(std::move(extension_schema)),
      is_temporary_(work_schema == "pg_temp"),
      strict_(strict) {
  const Result facts = connection_.run("SELECT pg_backend_pid(), getdatabaseencoding()");
  prefix_ = work_schema + ".molgraph_load_" + facts.text(0, 0);
  database_encoding_ = facts.text(0, 1);
  if (database_encoding_ != "UTF8" && database_encoding_ != "SQL_ASCII") {
    to_database_.emplace("UTF-8", iconv_name(database_encoding_));
  }
  // Compressing molblocks would cost time that no second job can share.
  connection_.run(std::string(is_temporary_ ? "CREATE" : "CREATE UNLOGGED") + " TABLE " +
                  input_table() +
                  " (record bigint, file bigint, line bigint, structure text, problem bytea,"
                  " original bytea) WITH (toast_tuple_target = 8160)");
  connection_.run("ALTER TABLE " + input_table() +
                  " ALTER structure SET STORAGE EXTERNAL, ALTER original SET STORAGE EXTERNAL");
}

void Staging::begin_file(std::string name, bool allows_decimal_comma) {
  files_.push_back({std::move(name), allows_decimal_comma});
}

std::string Staging::place(std::size_t file, std::int64_t line) const {
  return files_[file].name + ", line " + std::to_string(line);
}

bool Staging::database_can_hold(const Record& record) {
  if (!to_database_) return true;
  const auto can_hold = [&converter = *to_database_](std::string_view text) {
    std::string converted;
    return converter.convert(text, converted) == Converter::Stop::kEnd;
  };
  return can_hold(record.structure) &&
         std::all_of(record.fields.begin(), record.fields.end(),
                     [&](const Field& field) { return can_hold(field.value); });
}

void Staging::add(Record record) {
  if (record.problem.empty() && !database_can_hold(record)) {
    record.problem = "the database's encoding, " + database_encoding_ +
                     ", lacks a character of the record; use a UTF8 database";
  }
  if (!record.problem.empty()) {
    if (strict_) throw LoadError("line " + std::to_string(record.line) + ": " + record.problem);
    record.structure.clear();
    record.fields.clear();
  }
  std::vector<std::string_view> values;
  for (const Field& field : record.fields) {
    const std::size_t column = columns_.place(field);
    columns_.count(column, field.value, files_.back().allows_decimal_comma);
    values.resize(columns_.size());
    values[column] = field.value;
  }
  if (columns_.size() > width_) widen();
  values.resize(width_);

  std::string row;
  if (!std::exchange(copying_, true)) {
    connection_.run("COPY " + input_table() + " FROM STDIN (FORMAT binary)");
    row = kCopyHeader;
  }
  put_big_endian(row, kFixedColumns + width_, 2);
  put_bigint(row, ++records_);
  put_bigint(row, files_.size() - 1);
  put_bigint(row, record.line);
  put_bytes(row, record.structure);
  put_bytes(row, record.problem);
  put_bytes(row, strict_ ? std::string_view() : record.text);
  for (std::string_view value : values) put_bytes(row, value);
  connection_.copy(row);
}

// An SD file may bring a new field with any record.
void Staging::widen() {
  end_copy();
  std::string additions;
  for (; width_ < columns_.size(); ++width_) {
    additions += (additions.empty() ? " ADD " : ", ADD ") + field_column(width_) + " text";
  }
  connection_.run("ALTER TABLE " + input_table() + additions);
}

void Staging::end_copy() {
  if (!std::exchange(copying_, false)) return;
  connection_.copy(kCopyTrailer);
  connection_.end_copy();
}

std::string Staging::field_list(const std::string& table) const {
  std::string list;
  for (std::size_t i = 0; i < width_; ++i) list += ", " + table + '.' + field_column(i);
  return list;
}

// Returns its name.
std::string Staging::create_function(const std::string& signature, const std::string& type,
                                     const std::string& body) {
  functions_.push_back(prefix_ + '_' + signature);
  connection_.run("CREATE FUNCTION " + functions_.back() + " RETURNS " + type +
                  " LANGUAGE plpgsql STABLE PARALLEL SAFE AS " +
                  connection_.literal("BEGIN " + body + "; END"));
  return prefix_ + '_' + signature.substr(0, signature.find('('));
}

void Staging::parse(int jobs) {
  end_copy();
  console_.begin("Parsing");
  std::string mol = extension_schema_ + ".try_molgraph(structure)";
  if (strict_) {
    const std::string refuse =
        create_function("refuse(bigint, bigint, text)", extension_schema_ + ".molgraph",
                        "RAISE SQLSTATE '" + std::string(kRefusalState) +
                            "' USING MESSAGE = concat_ws(' ', $1, $2, $3)");
    mol = "coalesce(" + mol + ", " + refuse + "(file, line, " + extension_schema_ +
          ".molgraph_error(structure)))";
  }
  std::string query = "SELECT record, file, line, " + mol + " AS mol" + field_list("i") + " FROM " +
                      input_table() + " i";
  if (console_.shows_progress()) {
    // Messages are the one thing that reaches the client while a statement runs, from workers too.
    const std::string report =
        create_function("report(bigint)", "boolean",
                        "RAISE INFO SQLSTATE '" + std::string(kProgressState) + "'; RETURN true");
    query +=
        " WHERE record % " + std::to_string(kRecordsPerReport) + " <> 0 OR " + report + "(record)";
  }
  connection_.on_notice(
      [this, done = std::int64_t{0}](std::string_view state, const std::string&) mutable {
        if (state != kProgressState) return;
        done += kRecordsPerReport;
        console_.advance(done, static_cast<double>(done) / static_cast<double>(records_));
      });

  const std::string workers = std::to_string(jobs - 1);  // the session's own process is one job
  connection_.run("ALTER TABLE " + input_table() + " SET (parallel_workers = " + workers + ")");
  connection_.run(
      R"(SELECT set_config(name, value, true)
         FROM (VALUES ('max_parallel_workers_per_gather', $1), ('parallel_setup_cost', '0'),
                      ('parallel_tuple_cost', '0'), ('parallel_leader_participation', 'on'))
           AS settings(name, value))",
      {workers});
  int launched = 0;
  try {
    const Result plan = connection_.run(std::string("EXPLAIN (ANALYZE, TIMING OFF) CREATE ") +
                                        (is_temporary_ ? "" : "UNLOGGED ") + "TABLE " +
                                        parsed_table() + " AS " + query);
    constexpr std::string_view kLabel = "Workers Launched: ";
    for (int row = 0; row < plan.size(); ++row) {
      const std::string line = plan.text(row, 0);
      const std::size_t label = line.find(kLabel);
      if (label != std::string::npos) launched = std::stoi(line.substr(label + kLabel.size()));
    }
  } catch (const SqlError& error) {
    if (error.state() != kRefusalState) throw;
    std::istringstream message(error.what());
    std::size_t file = 0;
    std::int64_t line = 0;
    std::string reason;
    std::getline(message >> file >> line >> std::ws, reason, '\0');
    throw LoadError(files_.at(file).name + ": line " + std::to_string(line) + ": " + reason);
  }
  connection_.on_notice({});
  connection_.run("SET LOCAL max_parallel_workers_per_gather = 0");
  if (launched + 1 < jobs) {
    console_.note("the server ran " + std::to_string(launched + 1) + " of " +
                  count_of(jobs, "job") +
                  (is_temporary_ ? "; more need the right to create tables in the table's schema"
                                 : "; see its max_parallel_workers and max_worker_processes"));
  }
}

void Staging::for_each_reject(const std::function<void(const Reject&)>& visit) {
  constexpr int kFirstField = 5;
  connection_.for_each_row(
      "SELECT file, line, original, problem, " + extension_schema_ + ".molgraph_error(structure)" +
          field_list("i") + " FROM " + input_table() + " i WHERE record IN (SELECT record FROM " +
          parsed_table() + " WHERE mol IS NULL) ORDER BY record",
      [&](const Result& row) {
        const File& file = files_[row.integer(0, 0)];
        for (std::size_t i = 0; i < width_; ++i) {
          const std::string value = row.text(0, kFirstField + static_cast<int>(i));
          columns_.discount(i, value, file.allows_decimal_comma);
        }
        visit({file.name, row.integer(0, 1), row.bytes(0, 3) + row.text(0, 4), row.bytes(0, 2)});
      });
}

void Staging::drop() {
  connection_.run("DROP TABLE " + input_table() + ", " + parsed_table());
  for (const std::string& function : functions_) connection_.run("DROP FUNCTION " + function);
}

}  // namespace molgraph::loader
