// The table that the user named: checked before the work, and created or extended after it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/loader/columns.h"
#include "tools/loader/connection.h"
#include "tools/loader/console.h"
#include "tools/loader/staging.h"

namespace molgraph::loader {

// The quoted schema of the extension, which is created if the database lacks it.
std::string ensure_extension(Connection& connection, Console& console);

class Target {
 public:
  // `name` is read as in SQL or, if SQL could not read it, taken literally.
  Target(Connection& connection, Console& console, const std::string& name, bool append,
         std::string extension_schema);

  // As SQL would write it.
  const std::string& shown_name() const { return shown_name_; }

  // The table's schema if the user may create tables there, or else pg_temp.
  const std::string& work_schema() const { return work_schema_; }

  // Creates or extends the table with the parsed records of `staging`.
  void fill(const Staging& staging, const std::vector<Column>& columns);

  // Unless the structure column has an mcs index already.
  void build_index();

  void analyze();

 private:
  struct TableColumn {
    std::string name;
    std::string type;
    std::string heading = {};  // as a file spells it
    char category = 0;         // pg_type.typcategory
    bool is_structure = false;
  };

  void resolve_name(const std::string& name, bool append);
  void read_columns();
  std::vector<std::optional<TableColumn>> match(const std::vector<Column>& columns) const;
  std::string convert_checked(const Staging& staging, std::size_t field, const Column& column,
                              const TableColumn& to);
  void add_columns(const std::vector<TableColumn>& added);

  Connection& connection_;
  Console& console_;
  std::string extension_schema_;
  std::string table_;  // qualified and quoted
  std::string shown_name_;
  std::string work_schema_;
  bool exists_ = false;
  std::string structure_column_ = "mol";
  std::vector<TableColumn> existing_;
};

}  // namespace molgraph::loader
