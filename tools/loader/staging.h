// Two work tables inside the load's transaction: the records as text, then with parsed structures.
//
// Parsing takes nearly all the time. Separate connections cannot share a transaction, and INSERT
// and COPY never run in parallel, but CREATE TABLE AS does: so that is where structures are parsed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/loader/columns.h"
#include "tools/loader/connection.h"
#include "tools/loader/console.h"
#include "tools/loader/encoding.h"
#include "tools/loader/record.h"
#include "tools/loader/rejects.h"

namespace molgraph::loader {

class Staging {
 public:
  // Both schemas are quoted. With `strict`, a record that would be rejected is a LoadError.
  Staging(Connection& connection, Console& console, const std::string& work_schema,
          std::string extension_schema, bool strict);

  // The steps, in order.
  void begin_file(std::string name, bool allows_decimal_comma);
  void add(Record record);
  void parse(int jobs);
  void for_each_reject(const std::function<void(const Reject&)>& visit);
  std::vector<Column> columns() const { return columns_.settle(); }
  void drop();

  std::int64_t record_count() const { return records_; }
  std::string place(std::size_t file, std::int64_t line) const;

  // Has the columns record, file, line, mol (NULL for a reject) and one of text for each field.
  std::string parsed_table() const { return prefix_ + "_parsed"; }
  static std::string field_column(std::size_t field) { return "field_" + std::to_string(field); }

 private:
  struct File {
    std::string name;
    bool allows_decimal_comma;
  };

  std::string input_table() const { return prefix_ + "_input"; }
  std::string field_list(const std::string& table) const;
  bool database_can_hold(const Record& record);
  void widen();
  void end_copy();
  std::string create_function(const std::string& signature, const std::string& type,
                              const std::string& body);

  Connection& connection_;
  Console& console_;
  std::string extension_schema_;
  std::string prefix_;
  bool is_temporary_;
  bool strict_;
  std::string database_encoding_;
  std::optional<Converter> to_database_;  // unset where the database takes any text
  std::vector<File> files_;
  std::vector<std::string> functions_;
  ColumnSet columns_;
  std::size_t width_ = 0;  // fields that the input table has
  bool copying_ = false;
  std::int64_t records_ = 0;
};

}  // namespace molgraph::loader
