// The exception by which core/ refuses an input.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace molgraph {

enum class ErrorKind {
  kBadText,       // not a molecule
  kBadParameter,  // a scheme, coefficient or threshold that makes no sense
  kLimit,         // too large
  kDamaged,       // stored bytes that this build did not write
};

class Error : public std::runtime_error {
 public:
  Error(ErrorKind kind, const std::string& message, std::string hint = {})
      : std::runtime_error(message), kind_(kind), hint_(std::move(hint)) {}

  ErrorKind kind() const { return kind_; }
  const std::string& hint() const { return hint_; }

 private:
  ErrorKind kind_;
  std::string hint_;
};

}  // namespace molgraph
