#pragma once

#include "core/bytes.h"

namespace fieldbake::font {

/// Part of an OpenType file. Whatever lies past its end reads as zero.
class BigEndian {
public:
  explicit BigEndian(ByteSpan bytes) : bytes_(bytes) {}

  std::size_t size() const { return bytes_.size(); }

  std::uint16_t u16(std::size_t offset) const {
    return offset + 2 <= size() ? bytes_[offset] << 8 | bytes_[offset + 1] : 0;
  }

  std::uint32_t u32(std::size_t offset) const {
    return std::uint32_t{u16(offset)} << 16 | u16(offset + 2);
  }

  BigEndian from(std::size_t offset) const {
    return BigEndian(offset < size() ? bytes_.subspan(offset) : ByteSpan{});
  }

  /// The table that the 16-bit offset stored at `offset` points to. A null offset points to
  /// nothing.
  BigEndian follow(std::size_t offset) const {
    return from(u16(offset) != 0 ? u16(offset) : size());
  }

private:
  ByteSpan bytes_;
};

} // namespace fieldbake::font
