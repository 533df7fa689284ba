#include "tools/loader/connection.h"

#include <unistd.h>

#include <array>
#include <new>

#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

std::string ask_password() {
  const char* password = getpass("Password: ");
  return password != nullptr ? password : "";
}

std::string diagnostic(const PGresult* result, unsigned char field) {
  const char* text = PQresultErrorField(result, field);
  return text != nullptr ? text : "";
}

}  // namespace

std::string Result::text(int row, int column) const {
  return PQgetvalue(get(), row, column);
}

std::string Result::bytes(int row, int column) const {
  std::size_t length = 0;
  const std::unique_ptr<unsigned char, decltype(&PQfreemem)> bytes(
      PQunescapeBytea(reinterpret_cast<unsigned char*>(PQgetvalue(get(), row, column)), &length),
      PQfreemem);
  if (!bytes) throw std::bad_alloc();
  return {bytes.get(), bytes.get() + length};
}

Connection::Connection(const ConnectionOptions& options) {
  connect(options, options.always_ask_password ? ask_password() : "");
  if (PQstatus(get()) != CONNECTION_OK && PQconnectionNeedsPassword(get()) != 0 &&
      !options.never_ask_password && !options.always_ask_password) {
    connect(options, ask_password());
  }
  if (PQstatus(get()) != CONNECTION_OK) throw LoadError(last_error());
  const auto receive = [](void* self, const PGresult* notice) {
    const NoticeHandler& handler = static_cast<Connection*>(self)->notice_handler_;
    if (!handler) return;
    handler(diagnostic(notice, PG_DIAG_SQLSTATE), diagnostic(notice, PG_DIAG_MESSAGE_PRIMARY));
  };
  PQsetNoticeReceiver(get(), receive, this);
}

void Connection::connect(const ConnectionOptions& options, const std::string& password) {
  // As in psql, a connection string overrides the options before it. Only the encoding is ours.
  const std::array<const char*, 8> keywords = {
      "host", "port", "user", "password", "dbname", "client_encoding", "fallback_application_name"};
  const std::array<const char*, 8> values = {options.host.c_str(),     options.port.c_str(),
                                             options.user.c_str(),     password.c_str(),
                                             options.database.c_str(), "UTF8",
                                             "molgraph-load"};
  connection_.reset(PQconnectdbParams(keywords.data(), values.data(), 1));
}

Result Connection::run(const std::string& sql, const std::vector<std::string>& parameters) {
  std::vector<const char*> values;
  values.reserve(parameters.size());
  for (const std::string& parameter : parameters) values.push_back(parameter.c_str());
  return checked(PQexecParams(get(), sql.c_str(), static_cast<int>(values.size()), nullptr,
                              values.data(), nullptr, nullptr, 0));
}

void Connection::for_each_row(const std::string& sql,
                              const std::function<void(const Result&)>& visit) {
  if (PQsendQuery(get(), sql.c_str()) == 0) throw LoadError(last_error());
  PQsetSingleRowMode(get());
  while (PGresult* raw = PQgetResult(get())) {
    const Result row = checked(raw);
    if (row.size() > 0) visit(row);
  }
}

void Connection::copy(std::string_view data) {
  if (PQputCopyData(get(), data.data(), static_cast<int>(data.size())) != 1) {
    const std::string cause = last_error();
    checked(PQgetResult(get()));  // the server's reason, if it gave one
    throw LoadError(cause);
  }
}

void Connection::end_copy() {
  if (PQputCopyEnd(get(), nullptr) != 1) throw LoadError(last_error());
  while (PGresult* raw = PQgetResult(get())) checked(raw);
}

Result Connection::checked(PGresult* raw) const {
  Result result(raw);
  const ExecStatusType status = PQresultStatus(raw);
  if (status != PGRES_FATAL_ERROR && status != PGRES_BAD_RESPONSE) return result;
  std::string message = diagnostic(raw, PG_DIAG_MESSAGE_PRIMARY);
  if (message.empty()) message = last_error();
  for (char field : {PG_DIAG_MESSAGE_DETAIL, PG_DIAG_MESSAGE_HINT}) {
    if (const std::string more = diagnostic(raw, field); !more.empty()) message += "\n" + more;
  }
  throw SqlError(message, diagnostic(raw, PG_DIAG_SQLSTATE));
}

std::string Connection::identifier(std::string_view name) const {
  return take_escaped(PQescapeIdentifier(get(), name.data(), name.size()));
}

std::string Connection::literal(std::string_view text) const {
  return take_escaped(PQescapeLiteral(get(), text.data(), text.size()));
}

std::string Connection::take_escaped(char* escaped) const {
  const std::unique_ptr<char, decltype(&PQfreemem)> owner(escaped, PQfreemem);
  if (!owner) throw LoadError(last_error());
  return escaped;
}

std::string Connection::last_error() const {
  return std::string(trim(PQerrorMessage(get())));
}

}  // namespace molgraph::loader
