#pragma once

#include "core/bytes.h"

#include <string_view>

namespace fieldbake::decode {

/// Walks through a file's bytes, and throws an input `Error` rather than pass their end.
class Cursor {
public:
  /// `format` is for messages: "PNG".
  Cursor(ByteSpan bytes, std::string_view format) : rest_(bytes), format_(format) {}

  ByteSpan rest() const { return rest_; }
  bool at_end() const { return rest_.empty(); }

  /// Call it with the least that the pixels could take, before allocating them.
  void expect(std::uint64_t size) const {
    if (size > rest_.size()) {
      cut_short();
    }
  }

  ByteSpan take(std::uint64_t size) {
    expect(size);
    const ByteSpan taken = rest_.first(size);
    rest_ = rest_.subspan(size);
    return taken;
  }

  void skip(std::uint64_t size) { take(size); }

  /// Takes the next bytes, to be read on their own.
  Cursor section(std::uint64_t size) { return {take(size), format_}; }

  std::uint8_t byte() { return take(1)[0]; }
  std::uint16_t le16() { return static_cast<std::uint16_t>(little_endian(take(2))); }
  std::uint16_t be16() { return static_cast<std::uint16_t>(big_endian(take(2))); }
  std::uint32_t le32() { return little_endian(take(4)); }
  std::uint32_t be32() { return big_endian(take(4)); }

  [[noreturn]] void cut_short() const;
  [[noreturn]] void damaged(std::string_view how) const;

  /// For a sound file. `variant` is a noun with its article: "a CMYK PSD".
  [[noreturn]] static void unsupported(std::string_view variant,
                                       std::string_view remedy = "save it as PNG");

  /// The number in up to four bytes.
  static std::uint32_t little_endian(ByteSpan bytes) {
    std::uint32_t value = 0;
    for (std::size_t i = bytes.size(); i-- > 0;) {
      value = value << 8 | bytes[i];
    }
    return value;
  }

  static std::uint32_t big_endian(ByteSpan bytes) {
    std::uint32_t value = 0;
    for (const std::uint8_t part : bytes) {
      value = value << 8 | part;
    }
    return value;
  }

private:
  ByteSpan rest_;
  std::string_view format_;
};

} // namespace fieldbake::decode
