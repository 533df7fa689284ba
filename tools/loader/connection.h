// A libpq connection whose failures are exceptions. Closing it rolls back what is not committed.
#pragma once

#include <libpq-fe.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/loader/options.h"
#include "tools/loader/record.h"

namespace molgraph::loader {

class SqlError : public LoadError {
 public:
  SqlError(const std::string& message, std::string state)
      : LoadError(message), state_(std::move(state)) {}

  // The SQLSTATE; empty if the server did not answer.
  const std::string& state() const { return state_; }

 private:
  std::string state_;
};

class Result {
 public:
  explicit Result(PGresult* result) : result_(result, PQclear) {}

  int size() const { return PQntuples(get()); }
  std::string text(int row, int column) const;  // empty for NULL
  std::int64_t integer(int row, int column) const { return std::stoll(text(row, column)); }
  bool boolean(int row, int column) const { return text(row, column) == "t"; }
  std::string bytes(int row, int column) const;  // of a bytea
  PGresult* get() const { return result_.get(); }

 private:
  std::unique_ptr<PGresult, decltype(&PQclear)> result_;
};

class Connection {
 public:
  using NoticeHandler = std::function<void(std::string_view state, const std::string& message)>;

  // Asks for a password on the terminal if the server wants one.
  explicit Connection(const ConnectionOptions& options);
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  Result run(const std::string& sql, const std::vector<std::string>& parameters = {});

  // Calls `visit` with each row as a result of its own, so that memory stays flat.
  void for_each_row(const std::string& sql, const std::function<void(const Result&)>& visit);

  // After run() has started a COPY FROM STDIN.
  void copy(std::string_view data);
  void end_copy();

  std::string identifier(std::string_view name) const;
  std::string literal(std::string_view text) const;

  void on_notice(NoticeHandler handler) { notice_handler_ = std::move(handler); }
  PGconn* get() const { return connection_.get(); }

 private:
  void connect(const ConnectionOptions& options, const std::string& password);
  Result checked(PGresult* raw) const;
  std::string take_escaped(char* escaped) const;
  std::string last_error() const;

  NoticeHandler notice_handler_;
  std::unique_ptr<PGconn, decltype(&PQfinish)> connection_{nullptr, PQfinish};
};

}  // namespace molgraph::loader
