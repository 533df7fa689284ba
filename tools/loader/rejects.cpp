#include "tools/loader/rejects.h"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <set>
#include <utility>

#include "tools/loader/columns.h"
#include "tools/loader/record.h"

namespace molgraph::loader {

namespace fs = std::filesystem;

std::string csv_cell(std::string_view text) {
  std::string cell = "\"";
  if (text.find_first_of("=+-@\t\r") == 0) cell += '\'';
  for (char c : text) {
    if (c == '"') cell += '"';
    cell += c == '\0' ? std::string_view("\u2400") : std::string_view(&c, 1);
  }
  return cell + '"';
}

RejectsFile::RejectsFile(std::string path, std::string_view table) : path_(std::move(path)) {
  if (path_.empty()) {
    std::set<std::string> none;
    stem_ = unique_name(table, none);
    return;
  }
  std::error_code ignored;
  if (fs::is_regular_file(path_, ignored) && fs::file_size(path_, ignored) > 0) {
    throw LoadError("the rejects file " + path_ + " exists already; remove it or name another");
  }
  if (fs::is_directory(path_, ignored)) {
    throw LoadError("the rejects file " + path_ + " is a folder");
  }
  existed_ = fs::exists(path_, ignored);
  const fs::path written = existed_ ? fs::path(path_) : fs::absolute(path_).parent_path() / "";
  if (access(written.c_str(), W_OK) != 0) fail();
}

RejectsFile::~RejectsFile() {
  if (file_ != nullptr) std::fclose(file_);
  std::error_code ignored;
  if (!is_opened_ || is_kept_ || !fs::is_regular_file(fs::symlink_status(path_, ignored))) return;
  if (existed_) {
    fs::resize_file(path_, 0, ignored);
  } else {
    fs::remove(path_, ignored);
  }
}

void RejectsFile::open() {
  if (stem_.empty()) {
    file_ = std::fopen(path_.c_str(), existed_ ? "a" : "wx");
    if (file_ == nullptr) fail();
    return;
  }
  std::error_code ignored;
  for (const fs::path& folder : {fs::path(), fs::temp_directory_path(ignored)}) {
    for (int number = 1; number == 1 || errno == EEXIST; ++number) {
      const std::string suffix = number == 1 ? "" : "." + std::to_string(number);
      path_ = folder / (stem_ + ".rejects" + suffix + ".csv");
      file_ = std::fopen(path_.c_str(), "wx");
      if (file_ != nullptr) return;
    }
  }
  fail();
}

void RejectsFile::add(const Reject& reject) {
  std::string row;
  if (count_++ == 0) {
    open();
    is_opened_ = true;
    row = "file,line,reason,record\n";
  }
  row += csv_cell(reject.file) + ',' + std::to_string(reject.line) + ',' + csv_cell(reject.reason) +
         ',' + csv_cell(reject.text) + '\n';
  if (std::fwrite(row.data(), 1, row.size(), file_) != row.size()) fail();
}

void RejectsFile::finish() {
  if (file_ != nullptr && std::fclose(std::exchange(file_, nullptr)) != 0) fail();
}

void RejectsFile::fail() const {
  const std::string cause = std::strerror(errno);
  throw LoadError("cannot write the rejects file " + path_ + ": " + cause);
}

}  // namespace molgraph::loader
