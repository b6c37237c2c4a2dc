// The binary form of AngelCode's BMFont description: blocks that each start with a type and a size.
#include "core/fail.h"
#include "font/bmfont_read.h"
#include "text/text.h"

#include <algorithm>
#include <cstring>

namespace fieldbake::font {
namespace {

template <class T>
T binary_field(ByteSpan block, std::size_t offset) {
  if (offset + sizeof(T) > block.size()) {
    fail(ErrorKind::input, "the file is cut short; export the font again");
  }
  T value;
  std::memcpy(&value, block.data() + offset, sizeof value);
  return value;
}

void read_binary_block(BmFont& font, int type, ByteSpan block) {
  const auto u8 = [&](std::size_t at) { return binary_field<std::uint8_t>(block, at); };
  const auto u16 = [&](std::size_t at) { return binary_field<std::uint16_t>(block, at); };
  const auto i32 = [&](std::size_t at) { return binary_field<std::int32_t>(block, at); };
  const auto length = [&](std::size_t at) -> float {
    return binary_field<std::int16_t>(block, at);
  };
  const auto string = [&](std::size_t at) {
    const std::string_view rest = text_of(block).substr(std::min(at, block.size()));
    return rest.substr(0, rest.find('\0'));
  };
  if (type == 1) {
    font.size = length(0);
    font.face = repair_utf8(string(14));
  } else if (type == 2) {
    font.line_height = length(0);
    font.base = length(2);
    font.packed = u8(10) != 0;
  }
  for (std::size_t at = 0; type == 3 && at < block.size(); at += string(at).size() + 1) {
    font.pages.emplace(static_cast<int>(font.pages.size()), string(at));
  }
  for (std::size_t at = 0; type == 4 && at < block.size(); at += 20) {
    font.chars.push_back({i32(at), u16(at + 4), u16(at + 6), u16(at + 8), u16(at + 10),
                          length(at + 12), length(at + 14), length(at + 16), u8(at + 18),
                          u8(at + 19)});
  }
  for (std::size_t at = 0; type == 5 && at < block.size(); at += 10) {
    font.kernings.push_back({i32(at), i32(at + 4), length(at + 8)});
  }
}

} // namespace

BmFont read_binary_bmfont(ByteSpan file) {
  if (binary_field<std::uint8_t>(file, 3) != 3) {
    fail(ErrorKind::input, "only version 3 of binary BMFont is read; export the font as text");
  }
  BmFont font;
  for (std::size_t at = 4; at < file.size();) {
    const std::size_t size = binary_field<std::uint32_t>(file, at + 1);
    binary_field<std::uint8_t>(file, at + 4 + size); // The block's last byte must be there.
    read_binary_block(font, file[at], file.subspan(at + 5, size));
    at += 5 + size;
  }
  return font;
}

} // namespace fieldbake::font
