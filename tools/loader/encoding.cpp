#include "tools/loader/encoding.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "tools/loader/record.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

using namespace std::string_view_literals;

constexpr char kNeverInUtf8 = '\xFF';

class DecodedSource : public Source {
 public:
  DecodedSource(std::unique_ptr<Source> encoded, const std::string& encoding)
      : encoded_(std::move(encoded)), converter_(encoding, "UTF-8") {
    const std::string name = lower_case(encoding);
    if (name.starts_with("utf-16")) unit_bytes_ = 2;
    if (name.starts_with("utf-32")) unit_bytes_ = 4;
  }

 private:
  std::string produce() override {
    std::string output;
    while (output.empty()) {
      const std::string chunk = encoded_->read();
      if (chunk.empty()) {
        if (!std::exchange(pending_, {}).empty()) output += kNeverInUtf8;
        break;
      }
      pending_ += chunk;
      std::string_view input = pending_;
      while (converter_.convert(input, output) == Converter::Stop::kInvalid) {
        output += kNeverInUtf8;
        input.remove_prefix(std::min(unit_bytes_, input.size()));
      }
      pending_.erase(0, pending_.size() - input.size());
    }
    return output;
  }

  std::unique_ptr<Source> encoded_;
  Converter converter_;
  std::size_t unit_bytes_ = 1;
  std::string pending_;  // the start of a character that the next chunk completes
};

void append_windows_1252(std::string& text, char byte) {
  static Converter converter("WINDOWS-1252", "UTF-8");
  std::string_view input(&byte, 1);
  if (converter.convert(input, text) != Converter::Stop::kEnd) {
    append_character(text, static_cast<unsigned char>(byte));  // unassigned: as Windows maps it
  }
}

}  // namespace

Converter::Converter(const std::string& from, const std::string& to)
    : descriptor_(iconv_open(to.c_str(), from.c_str())) {
  if (descriptor_ == reinterpret_cast<iconv_t>(-1)) {
    throw LoadError("cannot convert from " + from + " to " + to + "; iconv -l lists the encodings");
  }
}

Converter::~Converter() {
  iconv_close(descriptor_);
}

Converter::Stop Converter::convert(std::string_view& input, std::string& output) {
  while (!input.empty()) {
    std::array<char, 4096> buffer;
    char* from = const_cast<char*>(input.data());
    char* to = buffer.data();
    std::size_t from_left = input.size();
    std::size_t to_left = buffer.size();
    const std::size_t result = iconv(descriptor_, &from, &from_left, &to, &to_left);
    const int error = result == static_cast<std::size_t>(-1) ? errno : 0;
    output.append(buffer.data(), to);
    input.remove_prefix(input.size() - from_left);
    if (error == EINVAL) return Stop::kInsideCharacter;
    if (error == EILSEQ) return Stop::kInvalid;
  }
  return Stop::kEnd;
}

std::string marked_encoding(Source& source) {
  const std::string_view start = source.peek(256);
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  std::array<std::size_t, 2> nuls = {};
  for (std::size_t i = 0; i < start.size(); ++i) nuls[i % 2] += start[i] == '\0';
  if (nuls[1] > start.size() / 4 && nuls[0] <= nuls[1] / 8) return "UTF-16LE";
  if (nuls[0] > start.size() / 4 && nuls[1] <= nuls[0] / 8) return "UTF-16BE";
  return {};
}

std::unique_ptr<Source> decode(std::unique_ptr<Source> source, const std::string& encoding) {
  return std::make_unique<DecodedSource>(std::move(source), encoding);
}

bool is_utf8(std::string_view text) {
  while (const std::size_t length = character_length(text)) text.remove_prefix(length);
  return text.empty();
}

std::string mend_utf8(std::string_view text) {
  std::string mended;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    if (length == 0) append_windows_1252(mended, text[0]);
    mended += text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return mended;
}

}  // namespace molgraph::loader
