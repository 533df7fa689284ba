// Reading and writing the bytes of stored data, at any alignment and never out of bounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace molgraph {

using Bytes = std::vector<std::uint8_t>;
using ByteSpan = std::span<const std::uint8_t>;

[[noreturn]] void throw_damaged();

inline void require_intact(bool condition) {
  if (!condition) [[unlikely]] {
    throw_damaged();
  }
}

// Seven bits a byte, low bits first; the top bit says that another byte follows.
inline void append_number(Bytes& bytes, std::size_t number) {
  for (; number >= 0x80; number >>= 7) bytes.push_back(static_cast<std::uint8_t>(number | 0x80));
  bytes.push_back(static_cast<std::uint8_t>(number));
}

inline void append_section(Bytes& bytes, ByteSpan section) {
  append_number(bytes, section.size());
  bytes.insert(bytes.end(), section.begin(), section.end());
}

class ByteReader {
 public:
  explicit ByteReader(ByteSpan bytes) : next_(bytes.data()), end_(bytes.data() + bytes.size()) {}

  bool at_end() const { return next_ == end_; }
  ByteSpan rest() const { return {next_, end_}; }

  [[gnu::always_inline]] std::uint8_t byte() {
    require_intact(next_ != end_);
    return *next_++;
  }

  // At most 21 bits.
  [[gnu::always_inline]] int number() {
    const int low = byte();
    if (low < 0x80) [[likely]] {
      return low;
    }
    const int middle = byte();
    if (middle < 0x80) return (low & 0x7f) | middle << 7;
    const int high = byte();
    require_intact(high < 0x80);
    return (low & 0x7f) | (middle & 0x7f) << 7 | high << 14;
  }

  [[gnu::always_inline]] int number_below(int limit) {
    const int value = number();
    require_intact(value < limit);
    return value;
  }

  [[gnu::always_inline]] ByteSpan take(std::size_t count) {
    require_intact(count <= static_cast<std::size_t>(end_ - next_));
    next_ += count;
    return {next_ - count, count};
  }

  [[gnu::always_inline]] ByteSpan section() { return take(number()); }

 private:
  const std::uint8_t* next_;
  const std::uint8_t* end_;
};

}  // namespace molgraph
