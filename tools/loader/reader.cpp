#include "tools/loader/reader.h"

#include <algorithm>
#include <string>
#include <utility>

#include "tools/loader/lines.h"
#include "tools/loader/sdf_reader.h"
#include "tools/loader/table_reader.h"
#include "tools/loader/text.h"

namespace molgraph::loader {
namespace {

// Rejects records with a NUL, which PostgreSQL's text cannot hold.
class NulGuard : public Reader {
 public:
  explicit NulGuard(std::unique_ptr<Reader> reader) : reader_(std::move(reader)) {}

  std::optional<Record> next() override {
    std::optional<Record> record = reader_->next();
    if (!record || !record->problem.empty() || !has_nul(record->text)) return record;
    bool found = has_nul(record->structure);
    for (Field& field : record->fields) {
      field.value.erase(field.value.find_last_not_of('\0') + 1);
      found = found || has_nul(field.name) || has_nul(field.value);
    }
    if (found) record->problem = "the record has a NUL byte, which PostgreSQL cannot store as text";
    return record;
  }

  bool allows_decimal_comma() const override { return reader_->allows_decimal_comma(); }

 private:
  static bool has_nul(const std::string& text) { return text.find('\0') != std::string::npos; }

  std::unique_ptr<Reader> reader_;
};

// ".tsv" is missing on purpose: the delimiter is detected, as files are often misnamed.
Format format_by_name(std::string_view file_name) {
  std::string name = lower_case(file_name);
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  const std::string extension = name.substr(std::min(name.rfind('.'), name.size()));
  for (const char* sdf : {".sdf", ".sd", ".mol", ".mdl"}) {
    if (extension == sdf) return Format::kSdf;
  }
  for (const char* smiles : {".smi", ".smiles", ".cxsmiles", ".ism", ".can"}) {
    if (extension == smiles) return Format::kSmiles;
  }
  return extension == ".csv" ? Format::kCsv : Format::kDetect;
}

void refuse_other_formats(Lines& lines) {
  if (lines.peek() == nullptr) return;
  const std::string start = lower_case(clip(trim(lines.peek()->text), 20));
  for (const char* markup : {"<?xml", "<html", "<!doctype", "<table"}) {
    if (start.starts_with(markup)) {
      throw LoadError("this is XML or HTML; if it is a workbook, save it as CSV");
    }
  }
  if (start.starts_with("$rxn") || start.starts_with("$rdfile")) {
    throw LoadError("this is a reaction file; export its molecules as SDF");
  }
}

}  // namespace

std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, std::string_view file_name,
                                    ReadOptions options, const Notify& notify) {
  Lines lines(std::move(source), options.encoding, notify);
  if (options.format == Format::kDetect) {
    refuse_other_formats(lines);
    options.format = starts_like_sdf(lines) ? Format::kSdf : format_by_name(file_name);
  }
  if (options.format == Format::kSdf) {
    return std::make_unique<NulGuard>(std::make_unique<SdfReader>(std::move(lines)));
  }
  return std::make_unique<NulGuard>(
      std::make_unique<TableReader>(std::move(lines), options, notify));
}

}  // namespace molgraph::loader
