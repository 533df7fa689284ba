#include "tools/loader/source.h"

#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <new>
#include <utility>

#include "tools/loader/record.h"

namespace molgraph::loader {
namespace {

using namespace std::string_view_literals;

class FileSource : public Source {
 public:
  FileSource(const std::string& path, std::uint64_t& bytes_read)
      : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)),
        bytes_read_(bytes_read) {
    if (descriptor_ < 0) throw LoadError(std::strerror(errno));
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;
  ~FileSource() override { close(descriptor_); }

 private:
  std::string produce() override {
    std::string chunk(kChunkBytes, '\0');
    ssize_t count = 0;
    do {
      count = ::read(descriptor_, chunk.data(), chunk.size());
    } while (count < 0 && errno == EINTR);
    if (count < 0) throw LoadError(std::strerror(errno));
    bytes_read_ += count;
    chunk.resize(count);
    return chunk;
  }

  int descriptor_;
  std::uint64_t& bytes_read_;
};

class MemorySource : public Source {
 public:
  MemorySource(std::string bytes, std::size_t chunk_bytes)
      : bytes_(std::move(bytes)), chunk_bytes_(chunk_bytes) {}

 private:
  std::string produce() override {
    std::string chunk = bytes_.substr(position_, chunk_bytes_);
    position_ += chunk.size();
    return chunk;
  }

  std::string bytes_;
  std::size_t chunk_bytes_;
  std::size_t position_ = 0;
};

// Reads every member, as bgzip and `cat a.gz b.gz` write several. Unlike gzread(), it does not
// pass over bytes that follow the last one: they may be the rest of the user's data.
class GzipSource : public Source {
 public:
  explicit GzipSource(std::unique_ptr<Source> packed) : packed_(std::move(packed)) {
    if (inflateInit2(&stream_, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

 private:
  std::string produce() override {
    std::string chunk(kChunkBytes, '\0');
    stream_.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream_.avail_out = kChunkBytes;
    while (stream_.avail_out == kChunkBytes) {
      if (stream_.avail_in == 0 && !refill()) {
        if (in_member_) throw LoadError("the gzip archive is truncated; copy or download it again");
        break;
      }
      if (!in_member_ && *stream_.next_in == 0) {  // padding to a block size
        ++stream_.next_in;
        --stream_.avail_in;
        continue;
      }
      const int status = inflate(&stream_, Z_NO_FLUSH);
      in_member_ = status != Z_STREAM_END;
      if (status == Z_STREAM_END) {
        inflateReset(&stream_);
      } else if (status != Z_OK) {
        throw LoadError(std::string("the gzip archive is damaged: ") +
                        (stream_.msg != nullptr ? stream_.msg : zError(status)));
      }
    }
    chunk.resize(kChunkBytes - stream_.avail_out);
    return chunk;
  }

  bool refill() {
    input_ = packed_->read();
    stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
    stream_.avail_in = input_.size();
    return !input_.empty();
  }

  std::unique_ptr<Source> packed_;
  std::string input_;
  z_stream stream_{};
  bool in_member_ = false;
};

constexpr std::array<std::pair<std::string_view, const char*>, 6> kRefusedSignatures = {{
    {"PK\3\4", "this is a workbook or a zip archive; save a workbook as CSV, or unzip an archive"},
    {"\xD0\xCF\x11\xE0", "this is an Excel workbook; save it as CSV"},
    {"BZh", "bzip2 is not read directly; use: bzcat FILE | molgraph-load - ..."},
    {"\xFD\x37zXZ", "xz is not read directly; use: xzcat FILE | molgraph-load - ..."},
    {"\x28\xB5\x2F\xFD", "zstd is not read directly; use: zstdcat FILE | molgraph-load - ..."},
    {"PAR1\x15", "this is a Parquet file; export it as CSV"},
}};

}  // namespace

std::string Source::read() {
  peek(1);
  return std::exchange(ahead_, {});
}

std::string_view Source::peek(std::size_t count) {
  while (ahead_.size() < count && !ended_) {
    const std::string chunk = produce();
    ended_ = chunk.empty();
    ahead_ += chunk;
  }
  return std::string_view(ahead_).substr(0, count);
}

std::unique_ptr<Source> open_file(const std::string& path, std::uint64_t& bytes_read) {
  return std::make_unique<FileSource>(path, bytes_read);
}

std::unique_ptr<Source> open_memory(std::string bytes, std::size_t chunk_bytes) {
  return std::make_unique<MemorySource>(std::move(bytes), chunk_bytes);
}

std::unique_ptr<Source> unpack(std::unique_ptr<Source> source) {
  // Twice, as a browser may compress a download that is compressed already.
  for (int layer = 0; layer < 2 && source->peek(2) == "\x1F\x8B"; ++layer) {
    source = std::make_unique<GzipSource>(std::move(source));
  }
  for (const auto& [signature, advice] : kRefusedSignatures) {
    if (source->peek(signature.size()) == signature) throw LoadError(advice);
  }
  constexpr std::size_t kTarMarkOffset = 257;
  if (source->peek(kTarMarkOffset + 5).ends_with("\0ustar"sv)) {
    throw LoadError("this is a tar archive; unpack it first");
  }
  return source;
}

}  // namespace molgraph::loader
