#include "tools/loader/lines.h"

#include <algorithm>
#include <utility>

#include "tools/loader/encoding.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

constexpr std::size_t kShownBytesOfLongLine = 1000;

// NUL, escape and the end-of-file mark of DOS do turn up in text.
bool is_binary(std::string_view start) {
  const auto controls = std::count_if(start.begin(), start.end(), [](unsigned char c) {
    return (c > 0 && c < '\t') || (c > '\r' && c < 0x1A);
  });
  return controls > 8;
}

// Western text has an accent here and there; whole words of high bytes are another script.
bool has_foreign_word(std::string_view text) {
  std::size_t run = 0;
  std::size_t invalid = 0;
  while (!text.empty() && (run < 4 || invalid < 2)) {
    const std::size_t length = character_length(text);
    run = length == 1 ? 0 : run + std::max<std::size_t>(length, 1);
    invalid = length == 1 ? 0 : invalid + (length == 0);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return run >= 4 && invalid >= 2;
}

}  // namespace

Lines::Lines(std::unique_ptr<Source> source, std::string encoding, Notify notify)
    : source_(unpack(std::move(source))), notify_(std::move(notify)) {
  if (encoding.empty()) encoding = marked_encoding(*source_);
  encoding_is_known_ = !encoding.empty();
  if (encoding_is_known_) source_ = decode(std::move(source_), encoding);
  if (is_binary(source_->peek(1024))) {
    throw LoadError("this is not a text file; the formats read are SDF, SMILES, CSV and TSV");
  }
}

const Line* Lines::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) {
    if (!read_line()) return nullptr;
  }
  return &ahead_[ahead];
}

Line Lines::take(Record& record) {
  Line line = std::move(ahead_.front());
  ahead_.pop_front();
  if (line.problem != nullptr) record.problem = line.problem;
  if (record.text.size() + line.text.size() > kMaxRecordBytes) record.problem = kTooLong;
  if (record.line == 0) {
    record.line = line.number;
    record.text = line.text;
  } else if (record.problem != kTooLong) {
    record.text += '\n';
    record.text += line.text;
  }
  return line;
}

void Lines::skip(std::size_t count) {
  ahead_.erase(ahead_.begin(), ahead_.begin() + count);
}

bool Lines::has_byte() {
  if (position_ == chunk_.size()) {
    chunk_ = source_->read();
    position_ = 0;
  }
  return !chunk_.empty();
}

bool Lines::read_line() {
  Line line;
  if (owed_empty_lines_ > 0) {
    --owed_empty_lines_;
  } else if (!has_byte()) {
    return false;
  } else {
    while (has_byte() && chunk_[position_] != '\n' && chunk_[position_] != '\r') {
      const auto start = chunk_.begin() + position_;
      const auto end =
          std::find_if(start, chunk_.end(), [](char c) { return c == '\n' || c == '\r'; });
      if (line.text.size() <= kMaxRecordBytes) line.text.append(start, end);
      position_ += end - start;
    }
    // CRs before an LF are one line end, as converting a file twice leaves CR CR LF.
    std::size_t returns = 0;
    for (; has_byte() && chunk_[position_] == '\r'; ++position_) ++returns;
    if (has_byte() && chunk_[position_] == '\n') {
      ++position_;
    } else if (returns > 0) {
      owed_empty_lines_ = returns - 1;
    }
  }
  line.number = ++lines_read_;
  clean(line);
  ahead_.push_back(std::move(line));
  return true;
}

void Lines::clean(Line& line) {
  if (line.text.size() > kMaxRecordBytes) {
    line.text.resize(clip(line.text, kShownBytesOfLongLine).size());
    line.text.shrink_to_fit();
    line.problem = kTooLong;
  }
  constexpr std::string_view kByteOrderMark = "\uFEFF";  // on any line: files get concatenated
  if (line.text.starts_with(kByteOrderMark)) line.text.erase(0, kByteOrderMark.size());
  if (line.text == "\x1A") line.text.clear();
  if (is_utf8(line.text)) return;
  if (line.problem == nullptr && has_foreign_word(line.text)) {
    line.problem = "the record is neither UTF-8 nor Western text; name the file's --encoding";
  }
  line.text = mend_utf8(line.text);
  if (encoding_is_known_) {
    line.problem = "the record has bytes that are not valid in the file's encoding";
  } else if (!std::exchange(has_guessed_, true)) {
    notify_("line " + std::to_string(line.number) + " is not UTF-8 and was read as Windows-1252, " +
            excerpt(line.text) + "; name another encoding with --encoding");
  }
}

}  // namespace molgraph::loader
