#include "tools/loader/target.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

const char* type_name(ColumnType type) {
  return type == ColumnType::kText ? "text" : type == ColumnType::kBigint ? "bigint" : "numeric";
}

// Only for a column of numbers, in which a comma can only be the decimal mark.
std::string as_numeric(const std::string& field) {
  return "replace(" + field + ", ',', '.')::numeric";
}

std::string convert(const std::string& field, ColumnType type) {
  return type == ColumnType::kNumeric ? as_numeric(field) : field + "::" + type_name(type);
}

// The heading that a column was made from: its comment, unless that is just a comment.
std::string heading_of(const std::string& name, const std::string& comment) {
  constexpr std::size_t kRoomForSuffix = 8;
  std::set<std::string> none;
  const std::string stem = unique_name(comment, none);
  const bool is_heading =
      !comment.empty() && name.starts_with(clip(stem, kMaxNameBytes - kRoomForSuffix));
  return is_heading ? comment : name;
}

std::vector<std::string> split_name(Connection& connection, const std::string& name) {
  std::vector<std::string> parts;
  connection.run("SAVEPOINT table_name");
  try {
    const Result result = connection.run("SELECT unnest(parse_ident($1))", {name});
    for (int row = 0; row < result.size(); ++row) parts.push_back(result.text(row, 0));
  } catch (const SqlError& error) {
    if (error.state() != "22023") throw;
    connection.run("ROLLBACK TO table_name");
    parts = {name};
  }
  connection.run("RELEASE table_name");
  if (parts.size() > 2) throw LoadError("--table takes NAME or SCHEMA.NAME, not " + excerpt(name));
  if (parts.back().size() > kMaxNameBytes) {
    throw LoadError("the table name " + excerpt(name) + " is longer than 63 bytes");
  }
  return parts;
}

}  // namespace

std::string ensure_extension(Connection& connection, Console& console) {
  const std::string query =
      "SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'molgraph'";
  if (connection.run(query).size() == 0) {
    try {
      connection.run("CREATE EXTENSION molgraph");
    } catch (const SqlError& error) {
      throw LoadError(
          "database " + excerpt(PQdb(connection.get())) +
          " lacks the extension, and CREATE EXTENSION molgraph failed: " + error.what());
    }
    console.note("creating the extension molgraph in database " + excerpt(PQdb(connection.get())));
  }
  return connection.run(query).text(0, 0);
}

Target::Target(Connection& connection, Console& console, const std::string& name, bool append,
               std::string extension_schema)
    : connection_(connection), console_(console), extension_schema_(std::move(extension_schema)) {
  resolve_name(name, append);
  if (exists_ && !append) {
    throw LoadError("table " + shown_name_ + " exists already; pass --append to add to it");
  }
  if (!exists_ && append) {
    throw LoadError("table " + shown_name_ + " does not exist; leave out --append to create it");
  }
  if (exists_) {
    connection_.run("LOCK TABLE " + table_ + " IN ROW EXCLUSIVE MODE");
    read_columns();
  } else if (work_schema_ == "pg_temp") {
    throw LoadError("permission denied to create table " + table_);
  }
}

void Target::resolve_name(const std::string& name, bool append) {
  const std::vector<std::string> parts = split_name(connection_, name);
  // An unqualified table is looked for along the search path, but created at its head.
  const Result schema = connection_.run(
      R"(SELECT format('%I.%I', nspname, $2::text),
                CASE WHEN $1 = '' THEN quote_ident($2) ELSE format('%I.%I', nspname, $2) END,
                CASE WHEN has_schema_privilege(n.oid, 'CREATE') THEN quote_ident(nspname)
                     ELSE 'pg_temp' END,
                EXISTS (SELECT FROM pg_class WHERE relnamespace = n.oid AND relname = $2)
         FROM pg_namespace n
         WHERE nspname = coalesce(
           nullif($1::text, ''),
           (SELECT nspname FROM pg_class c JOIN pg_namespace ON pg_namespace.oid = relnamespace
            WHERE $3 AND relname = $2 AND pg_table_is_visible(c.oid)),
           current_schema()))",
      {parts.size() == 2 ? parts.front() : "", parts.back(), append ? "t" : "f"});
  if (schema.size() == 0) {
    throw LoadError(parts.size() == 2 ? "schema " + excerpt(parts.front()) + " does not exist"
                                      : "the search path has no schema; use --table SCHEMA.NAME");
  }
  table_ = schema.text(0, 0);
  shown_name_ = schema.text(0, 1);
  work_schema_ = schema.text(0, 2);
  exists_ = schema.boolean(0, 3);
}

void Target::read_columns() {
  const Result result = connection_.run(
      R"(SELECT attname, format_type(atttypid, atttypmod), col_description(attrelid, attnum),
                typcategory, $2::regtype::oid IN (atttypid, typbasetype)
         FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
         WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum)",
      {table_, extension_schema_ + ".molgraph"});
  std::vector<std::string> structures;
  for (int row = 0; row < result.size(); ++row) {
    existing_.push_back({result.text(row, 0), result.text(row, 1),
                         heading_of(result.text(row, 0), result.text(row, 2)),
                         result.text(row, 3).front(), result.boolean(row, 4)});
    if (existing_.back().is_structure) structures.push_back(existing_.back().name);
  }
  if (structures.size() == 1) {
    structure_column_ = structures.front();
  } else if (std::find(structures.begin(), structures.end(), "mol") == structures.end()) {
    throw LoadError("table " + shown_name_ +
                    " needs one column of type molgraph, or among several one named mol");
  }
}

// For each field its column in the table, if it has one. Headings are tried before plain names,
// since "% bound" and "bound" have the same plain name.
std::vector<std::optional<Target::TableColumn>> Target::match(
    const std::vector<Column>& columns) const {
  std::vector<std::string> names;
  names.reserve(columns.size());
  std::set<std::string> taken = {structure_column_};
  for (const Column& column : columns) names.push_back(unique_name(column.heading, taken));

  std::vector<std::optional<TableColumn>> matches(columns.size());
  std::set<std::string> used = {structure_column_};
  const auto match_by = [&](const auto& key_of_field, const auto& key_of_column) {
    std::multimap<std::string, const TableColumn*> free;
    for (const TableColumn& to : existing_) {
      if (!used.contains(to.name)) free.emplace(key_of_column(to), &to);
    }
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string key = key_of_field(i);
      const auto found = free.lower_bound(key);
      if (matches[i] || found == free.end() || found->first != key) continue;
      matches[i] = *found->second;
      used.insert(found->second->name);
      free.erase(found);
    }
  };
  match_by([&](std::size_t i) { return columns[i].heading; },
           [](const TableColumn& to) { return to.heading; });
  match_by([&](std::size_t i) { return lower_case(columns[i].heading); },
           [](const TableColumn& to) { return lower_case(to.heading); });
  match_by([&](std::size_t i) { return names[i]; },
           [](const TableColumn& to) { return plain_name(to.name); });
  return matches;
}

// The expression that turns a field into an existing column's type, once it is sure that each value
// comes back unchanged: casts round numbers, cut strings and drop the time of day without a word.
std::string Target::convert_checked(const Staging& staging, std::size_t field, const Column& column,
                                    const TableColumn& to) {
  std::string value = Staging::field_column(field);
  if (to.type == "text") return value;
  const std::string refusal = "the field " + excerpt(column.heading) + " does not fit column " +
                              excerpt(to.name) + " of type " + to.type + ": ";
  const std::string advice = "\nCorrect the file, or change the type: ALTER TABLE " + shown_name_ +
                             " ALTER " + connection_.identifier(to.name) + " TYPE " +
                             (to.category == 'N' ? type_name(column.type) : "text");
  if (to.category == 'N' && column.is_ambiguous) {
    throw LoadError(refusal + "it " + column.remark + advice);
  }

  const bool as_number = to.category == 'N' && column.type != ColumnType::kText;
  const std::string source = as_number ? as_numeric(value) : value;
  std::string converted = source + "::" + to.type;
  const std::string stored = converted + "::text";
  std::string changed = stored + (as_number ? "::numeric" : "") + " <> " + source;
  if (to.category == 'B' || to.is_structure) {
    changed = converted + " IS NULL AND " + value + " <> ''";
  }
  try {
    const Result first = connection_.run(
        "SELECT file, line, " + value + ", " + stored + " FROM " + staging.parsed_table() +
        " WHERE CASE WHEN mol IS NOT NULL THEN " + changed + " END ORDER BY record LIMIT 1");
    if (first.size() == 0) return converted;
    throw LoadError(refusal + excerpt(first.text(0, 2)) + " (" +
                    staging.place(first.integer(0, 0), first.integer(0, 1)) + ") would become " +
                    excerpt(first.text(0, 3)) + advice);
  } catch (const SqlError& error) {
    if (!error.state().starts_with("22")) throw;
    throw LoadError(refusal + error.what() + advice);
  }
}

void Target::add_columns(const std::vector<TableColumn>& added) {
  std::string additions;
  for (const TableColumn& column : added) {
    additions += additions.empty() ? " ADD " : ", ADD ";
    additions += connection_.identifier(column.name) + ' ' + column.type;
    console_.note("adding column " + excerpt(column.name) + " to " + shown_name_);
  }
  if (!added.empty()) connection_.run("ALTER TABLE " + table_ + additions);
}

void Target::fill(const Staging& staging, const std::vector<Column>& columns) {
  const std::vector<std::optional<TableColumn>> matches = match(columns);
  std::set<std::string> taken = {structure_column_};
  for (const TableColumn& column : existing_) taken.insert(column.name);

  std::vector<TableColumn> added;
  std::string names = connection_.identifier(structure_column_);
  std::string values = "mol";
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = columns[i];
    if (exists_ && column.is_empty) continue;
    if (matches[i]) {
      names += ", " + connection_.identifier(matches[i]->name);
      values += ", " + convert_checked(staging, i, column, *matches[i]);
      continue;
    }
    added.push_back({unique_name(column.heading, taken), type_name(column.type), column.heading});
    names += ", " + connection_.identifier(added.back().name);
    values += ", " + convert(Staging::field_column(i), column.type);
    if (!column.remark.empty()) {
      console_.note("column " + excerpt(added.back().name) + ' ' + column.remark);
    }
  }
  const std::string rows = "SELECT " + values + " FROM " + staging.parsed_table() +
                           " p WHERE mol IS NOT NULL ORDER BY p.record";
  if (exists_) {
    add_columns(added);
    connection_.run("INSERT INTO " + table_ + " (" + names + ") " + rows);
  } else {
    // INSERT would tuck short rows into earlier pages, out of the file's order.
    connection_.run("CREATE TABLE " + table_ + " (" + names + ") AS " + rows);
  }
  for (const TableColumn& column : added) {
    if (column.heading == column.name) continue;
    connection_.run("COMMENT ON COLUMN " + table_ + '.' + connection_.identifier(column.name) +
                    " IS " + connection_.literal(column.heading));
  }
}

void Target::build_index() {
  const Result indexes = connection_.run(
      R"(SELECT FROM pg_index
           JOIN pg_class ON pg_class.oid = indexrelid
           JOIN pg_am ON pg_am.oid = relam
           JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[0]
         WHERE indrelid = $1::regclass AND attname = $2 AND amname = 'mcs' AND indisvalid
           AND indpred IS NULL)",
      {table_, structure_column_});
  if (indexes.size() > 0) return;
  connection_.run("CREATE INDEX ON " + table_ + " USING mcs (" +
                  connection_.identifier(structure_column_) + ")");
}

void Target::analyze() {
  connection_.run("ANALYZE " + table_);
}

}  // namespace molgraph::loader
