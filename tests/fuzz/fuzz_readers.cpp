// Feeds any bytes to the loader's readers. The first byte picks the options; the rest is the file.
#include <array>
#include <cstddef>
#include <cstdint>
#include <set>
#include <string>

#include "tests/fuzz/require.h"
#include "tools/loader/columns.h"
#include "tools/loader/encoding.h"
#include "tools/loader/reader.h"
#include "tools/loader/rejects.h"

namespace molgraph::loader {
namespace {

// Anything else would make the server refuse the whole COPY.
void require_storable(const std::string& text) {
  require(text.find('\0') == std::string::npos && is_utf8(text));
}

void read_file(std::uint8_t choice, const std::string& bytes) {
  constexpr std::array kFormats = {Format::kDetect, Format::kSdf, Format::kSmiles, Format::kCsv};
  constexpr std::array kColumns = {"", "", "2", "smiles"};
  ReadOptions options;
  options.format = kFormats[choice & 3];
  options.structure_column = kColumns[choice >> 2 & 3];
  if ((choice & 16) != 0) options.header = (choice & 32) != 0;
  if ((choice & 64) != 0) options.encoding = "UTF-8";
  const std::size_t chunk_bytes = (choice & 128) != 0 ? 3 : kChunkBytes;

  const auto reader = open_reader(open_memory(bytes, chunk_bytes), "-", options, require_storable);
  ColumnSet columns;
  std::int64_t last_line = 0;
  while (const auto record = reader->next()) {
    require(record->line > last_line);
    last_line = record->line;
    require_storable(csv_cell(record->text));
    if (!record->problem.empty()) continue;
    require(!record->structure.empty());
    require_storable(record->structure);
    std::set<std::size_t> filled;
    for (const Field& field : record->fields) {
      require_storable(field.name);
      require_storable(field.value);
      const std::size_t column = columns.place(field);
      require(filled.insert(column).second);  // or one value would overwrite another
      columns.count(column, field.value, reader->allows_decimal_comma());
    }
  }
  std::set<std::string> taken;
  for (const Column& column : columns.settle()) {
    const std::string name = unique_name(column.heading, taken);
    require(!name.empty() && name.size() <= kMaxNameBytes);
    require_storable(name);
  }
}

}  // namespace
}  // namespace molgraph::loader

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  try {
    molgraph::loader::read_file(data[0], std::string(data + 1, data + size));
  } catch (const molgraph::loader::LoadError&) {
    // A refusal is a fair answer; any other exception is a fault.
  }
  return 0;
}
