#include "text/text.h"

#include "core/fail.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <optional>

namespace fieldbake {
namespace {

/// Reads the character at `offset` and moves past it. Stays put if the bytes are not UTF-8.
std::optional<char32_t> read_utf8(std::string_view text, std::size_t& offset) {
  const auto lead = static_cast<std::uint8_t>(text[offset]);
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) {
    ++offset;
    return lead;
  }
  if (length == 1 || length > 4 || length > text.size() - offset) {
    return std::nullopt;
  }
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    const auto next = static_cast<std::uint8_t>(text[offset + i]);
    if ((next & 0xC0) != 0x80) {
      return std::nullopt;
    }
    code = code << 6 | (next & 0x3FU);
  }
  constexpr std::array<char32_t, 3> lowest_of_length{0x80, 0x800, 0x10000};
  if (code < lowest_of_length[length - 2] || !is_character(code)) {
    return std::nullopt;
  }
  offset += length;
  return code;
}

[[noreturn]] void refuse_byte(std::string_view text, std::size_t offset) {
  fail(ErrorKind::input, "not UTF-8 at byte offset {} (0x{:02X}, line {}); save the text as UTF-8",
       offset, static_cast<std::uint8_t>(text[offset]),
       1 + std::count(text.begin(), text.begin() + offset, '\n'));
}

struct TextEncoding {
  std::size_t unit_size = 1;
  std::endian order = std::endian::little;

  char32_t unit(ByteSpan file, std::size_t offset) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < unit_size; ++i) {
      value = value << 8 | file[offset + (order == std::endian::big ? i : unit_size - 1 - i)];
    }
    return value;
  }
};

/// How much the file looks like UTF-16 in this byte order. White space is proof enough, because
/// its bytes swapped are hardly ever text; without any, most letters must be of the first scripts.
std::size_t utf16_evidence(ByteSpan file, std::endian order) {
  std::size_t spaces = 0;
  std::size_t letters = 0;
  for (std::size_t offset = 0; offset + 2 <= file.size(); offset += 2) {
    const char32_t unit = TextEncoding{2, order}.unit(file, offset);
    spaces += unit == '\n' || unit == '\r' || unit == ' ' ? 1 : 0;
    letters += unit > ' ' && unit < 0x900 ? 1 : 0;
  }
  return spaces + (4 * letters > file.size() ? letters : 0);
}

TextEncoding detect_encoding(ByteSpan file) {
  for (const std::size_t unit_size : {4, 2}) {
    for (const std::endian order : {std::endian::little, std::endian::big}) {
      const TextEncoding encoding{unit_size, order};
      if (file.size() >= unit_size && encoding.unit(file, 0) == 0xFEFF) {
        return encoding;
      }
    }
  }
  // In UTF-16 the high bytes of Latin are zero, and those of Greek to Arabic are control codes.
  const auto controls = static_cast<std::size_t>(
      std::count_if(file.begin(), file.end(), [](std::uint8_t byte) { return byte < '\t'; }));
  if (4 * controls > file.size() || text_of(file).find('\0') != std::string_view::npos) {
    const std::size_t little = utf16_evidence(file, std::endian::little);
    const std::size_t big = utf16_evidence(file, std::endian::big);
    if (std::max(little, big) > 4 * std::min(little, big)) {
      return {2, little > big ? std::endian::little : std::endian::big};
    }
  }
  return {};
}

char32_t read_character(ByteSpan file, TextEncoding encoding, std::size_t& offset) {
  const std::size_t start = offset;
  if (encoding.unit_size == 1) {
    const std::optional<char32_t> code = read_utf8(text_of(file), offset);
    if (code.value_or(0) == 0) {
      refuse_byte(text_of(file), start);
    }
    return *code;
  }
  const auto next_unit = [&]() -> char32_t {
    offset += encoding.unit_size;
    return offset <= file.size() ? encoding.unit(file, offset - encoding.unit_size) : 0;
  };
  char32_t code = next_unit();
  if (encoding.unit_size == 2 && (code & 0xFC00) == 0xD800) {
    const char32_t low = next_unit();
    code = (low & 0xFC00) == 0xDC00 ? 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF)) : 0;
  }
  if (code == 0 || !is_character(code)) {
    fail(ErrorKind::input, "not UTF-{} text at byte offset {}; save the text as UTF-8",
         8 * encoding.unit_size, start);
  }
  return code;
}

} // namespace

std::string decode_text(ByteSpan file) {
  const TextEncoding encoding = detect_encoding(file);
  std::string text;
  text.reserve(file.size());
  char32_t previous = 0;
  for (std::size_t offset = 0; offset < file.size();) {
    const char32_t code = read_character(file, encoding, offset);
    const bool mark = code == 0xFEFF && text.empty();
    if (!mark && (code != '\n' || previous != '\r')) {
      append_utf8(text, code == '\r' ? U'\n' : code);
    }
    previous = code;
  }
  return text;
}

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::optional<char32_t> code = read_utf8(text, offset);
    if (!code) {
      refuse_byte(text, offset);
    }
    codes += *code;
  }
  return codes;
}

std::string repair_utf8(std::string_view text) {
  std::string repaired;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::optional<char32_t> code = read_utf8(text, offset);
    append_utf8(repaired, code.value_or(0xFFFD));
    offset += code ? 0 : 1;
  }
  return repaired;
}

void append_utf8(std::string& text, char32_t character) {
  assert(is_character(character));
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  const int trailing = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80U >> trailing | character >> 6 * trailing);
  for (int i = trailing - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (character >> 6 * i & 0x3F));
  }
}

} // namespace fieldbake
