// Files with a record a row: SMILES, CSV and TSV.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "tools/loader/layout.h"
#include "tools/loader/lines.h"
#include "tools/loader/record.h"
#include "tools/loader/rows.h"

namespace molgraph::loader {

class TableReader : public Reader {
 public:
  TableReader(Lines lines, const ReadOptions& options, const Notify& notify);

  std::optional<Record> next() override;
  bool allows_decimal_comma() const override { return layout_.delimiter == ';'; }

 private:
  Row split_next_row();
  std::vector<std::string> fit_words(std::string_view text) const;
  bool swallows_records(const Row& row);
  void fill(Record& record, std::vector<std::string> cells) const;

  Lines lines_;
  Layout layout_;
  std::size_t headings_ = 0;      // the names that the file gives
  std::vector<int> occurrences_;  // for each name, how many equal ones precede it
  std::size_t spacious_column_;   // gets the extra words where white space separates
};

}  // namespace molgraph::loader
