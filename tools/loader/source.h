// Streams of bytes: files, memory, and gzip over either.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace molgraph::loader {

inline constexpr std::size_t kChunkBytes = 1 << 16;

class Source {
 public:
  virtual ~Source() = default;

  // The next bytes; empty at the end, and from then on.
  std::string read();

  // The next `count` bytes, or all that are left, without taking them.
  std::string_view peek(std::size_t count);

 private:
  // As read(), but never called again after the end.
  virtual std::string produce() = 0;

  std::string ahead_;
  bool ended_ = false;
};

// "-" is standard input. Adds what it reads to `bytes_read`, which must outlive it.
std::unique_ptr<Source> open_file(const std::string& path, std::uint64_t& bytes_read);

std::unique_ptr<Source> open_memory(std::string bytes, std::size_t chunk_bytes = kChunkBytes);

// Inflates gzip and passes plain files on. Refuses workbooks and other archives with advice.
std::unique_ptr<Source> unpack(std::unique_ptr<Source> source);

}  // namespace molgraph::loader
