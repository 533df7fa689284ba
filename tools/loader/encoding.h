// Character encodings: finding a file's, and converting between them with iconv.
#pragma once

#include <iconv.h>

#include <memory>
#include <string>
#include <string_view>

#include "tools/loader/source.h"

namespace molgraph::loader {

class Converter {
 public:
  // Throws LoadError if iconv does not know an encoding.
  Converter(const std::string& from, const std::string& to);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter();

  enum class Stop { kEnd, kInsideCharacter, kInvalid };

  // Moves as much as can be converted from the front of `input` to the end of `output`.
  Stop convert(std::string_view& input, std::string& output);

 private:
  iconv_t descriptor_;
};

// The encoding that a byte-order mark or the NULs of UTF-16 give away, or else an empty string.
std::string marked_encoding(Source& source);

// `source` in UTF-8. What is invalid in `encoding` becomes a byte that is invalid in UTF-8.
std::unique_ptr<Source> decode(std::unique_ptr<Source> source, const std::string& encoding);

bool is_utf8(std::string_view text);

// Reads each byte that is not UTF-8 as Windows-1252.
std::string mend_utf8(std::string_view text);

}  // namespace molgraph::loader
