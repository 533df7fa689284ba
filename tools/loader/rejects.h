// The CSV file that receives the records that were not loaded.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>

namespace molgraph::loader {

struct Reject {
  std::string_view file;
  std::int64_t line = 0;
  std::string_view reason;
  std::string_view text;
};

// In quotes, and behind an apostrophe if a spreadsheet would run it as a formula.
std::string csv_cell(std::string_view text);

// Is created by the first reject, and never replaces a file that has content.
class RejectsFile {
 public:
  // With an empty `path`, takes a free name made from `table`, in the current folder or, if that is
  // not writable, in the temporary one. Throws LoadError at once if a given path will not do.
  RejectsFile(std::string path, std::string_view table);
  RejectsFile(const RejectsFile&) = delete;
  RejectsFile& operator=(const RejectsFile&) = delete;
  ~RejectsFile();

  void add(const Reject& reject);

  // Throws LoadError unless every reject has been written.
  void finish();

  // Without this call, destruction undoes the writing, so that a failed load can be run again.
  void keep() { is_kept_ = true; }

  std::int64_t count() const { return count_; }
  const std::string& path() const { return path_; }

 private:
  void open();
  [[noreturn]] void fail() const;

  std::string path_;
  std::string stem_;
  std::FILE* file_ = nullptr;
  std::int64_t count_ = 0;
  bool existed_ = false;
  bool is_opened_ = false;
  bool is_kept_ = false;
};

}  // namespace molgraph::loader
