// SD files and molfiles, V2000 and V3000. The molblock is cut out here and parsed by the server.
#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include "tools/loader/lines.h"
#include "tools/loader/record.h"

namespace molgraph::loader {

// Whether the first lines are those of an SD file, and not of a table with molblocks in quotes.
bool starts_like_sdf(Lines& lines);

class SdfReader : public Reader {
 public:
  explicit SdfReader(Lines lines) : lines_(std::move(lines)) {}

  std::optional<Record> next() override;

 private:
  std::string read_molblock(Record& record);
  void read_fields(Record& record);
  bool at_molblock();

  Lines lines_;
};

}  // namespace molgraph::loader
