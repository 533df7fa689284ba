// Runs the readers on a string and shows the records as text that a test can compare.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "tools/loader/reader.h"

namespace molgraph::loader {

struct Reading {
  std::vector<Record> records;
  std::string notes;
  std::string error;

  // A line a record: "CCO|name=ethanol", with a molblock as "mol", or "line 3 rejected".
  std::string table() const {
    std::string shown = error;
    for (const Record& record : records) {
      if (!record.problem.empty()) {
        shown += "line " + std::to_string(record.line) + " rejected\n";
        continue;
      }
      shown += record.structure.find("M  END") != std::string::npos ? "mol" : record.structure;
      for (const Field& field : record.fields) shown += '|' + field.name + '=' + field.value;
      shown += '\n';
    }
    return shown;
  }
};

inline Reading read_all(const std::string& bytes, const ReadOptions& options = {},
                        std::string_view name = "-", std::size_t chunk_bytes = kChunkBytes) {
  Reading reading;
  const Notify notify = [&](const std::string& note) { reading.notes += note + '\n'; };
  try {
    const auto reader = open_reader(open_memory(bytes, chunk_bytes), name, options, notify);
    while (auto record = reader->next()) reading.records.push_back(*record);
  } catch (const LoadError& error) {
    reading.error = error.what();
  }
  return reading;
}

inline testing::AssertionResult contains(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << text << "\" lacks \"" << part << '"';
}

}  // namespace molgraph::loader
