// Finds the row of a sample that names its columns.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "tools/loader/record.h"
#include "tools/loader/sample.h"

namespace molgraph::loader {

// The header's index in the sample's rows, if there is one.
std::optional<std::size_t> find_header(const Sample& sample, const ReadOptions& options);

// Whether the row names the structure column, and so cannot be a record.
bool is_surely_header(const SampleRow& row, const Sample& sample, const ReadOptions& options);

// R writes no heading above its row names, so that the header is one cell short.
bool lacks_first_heading(const Sample& sample, std::size_t header);

// An exact match wins over one that ignores case and punctuation.
std::optional<std::size_t> column_named(const SampleRow& row, const std::string& name);

}  // namespace molgraph::loader
