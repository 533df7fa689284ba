// What the readers produce, and how they are steered.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace molgraph::loader {

// A longer line or record is rejected, so that no file can make memory grow.
inline constexpr std::size_t kMaxRecordBytes = 16 << 20;
inline constexpr const char* kTooLong = "the record is longer than 16 MB; only its start is shown";

// Ends the whole load. A fault in one record is a Record::problem instead.
class LoadError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Field {
  std::string name;    // as the file spells it
  std::string value;   // empty means NULL
  int occurrence = 0;  // tells apart the columns of one header that share a name
};

// All text is UTF-8.
struct Record {
  std::int64_t line = 0;  // where it starts, from 1
  std::string structure;  // SMILES or molblock
  std::vector<Field> fields;
  std::string text;     // the whole record, for the rejects file
  std::string problem;  // why it cannot be loaded; empty if it can
};

enum class Format { kDetect, kSdf, kSmiles, kCsv, kTsv };

struct ReadOptions {
  Format format = Format::kDetect;
  std::string encoding;          // an iconv name; empty to detect
  char delimiter = 0;            // 0 to detect
  std::optional<bool> header;    // unset to detect
  std::string structure_column;  // a name or a number from 1; empty to detect
};

// Tells the user of a guess that they may want to overrule.
using Notify = std::function<void(const std::string&)>;

class Reader {
 public:
  virtual ~Reader() = default;

  // Nothing at the end of the input.
  virtual std::optional<Record> next() = 0;

  // Whether the file's dialect is one in which 1,5 is a number.
  virtual bool allows_decimal_comma() const { return false; }
};

}  // namespace molgraph::loader
