// The way into the readers: bytes of any supported format in, records out.
#pragma once

#include <memory>
#include <string_view>

#include "tools/loader/record.h"
#include "tools/loader/source.h"

namespace molgraph::loader {

// `file_name` only hints at the format. This function and Reader::next() throw LoadError for what
// spoils the whole file.
std::unique_ptr<Reader> open_reader(std::unique_ptr<Source> source, std::string_view file_name,
                                    ReadOptions options, const Notify& notify);

}  // namespace molgraph::loader
