// A file as numbered lines of UTF-8, whatever its packing, encoding and line ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <string>

#include "tools/loader/record.h"
#include "tools/loader/source.h"

namespace molgraph::loader {

struct Line {
  std::string text;  // without its line end
  std::int64_t number = 0;
  const char* problem = nullptr;  // why a record that holds it must be rejected
};

class Lines {
 public:
  // `encoding` is empty unless the user named one.
  Lines(std::unique_ptr<Source> source, std::string encoding, Notify notify);

  // The line `ahead` places after the next one, valid until it is taken; null past the end.
  const Line* peek(std::size_t ahead = 0);

  // Moves the next line, which must exist, to the text of `record`, and returns it.
  Line take(Record& record);

  // Drops `count` lines that have been peeked at.
  void skip(std::size_t count);

 private:
  bool read_line();
  bool has_byte();
  void clean(Line& line);

  std::unique_ptr<Source> source_;
  Notify notify_;
  bool encoding_is_known_ = false;
  bool has_guessed_ = false;
  std::string chunk_;
  std::size_t position_ = 0;
  std::size_t owed_empty_lines_ = 0;
  std::int64_t lines_read_ = 0;
  std::deque<Line> ahead_;
};

}  // namespace molgraph::loader
