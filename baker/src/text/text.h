// Text that people typed: manifests, character lists, string tables.
#pragma once

#include "core/bytes.h"

#include <string>
#include <string_view>

namespace fieldbake {

/// A text file as UTF-8 with "\n" line ends and no byte-order mark. Reads UTF-8, UTF-16 with or
/// without a mark, and UTF-32 with one. For anything else it throws an input `Error` that gives the
/// byte offset, to which the caller adds the file's name.
std::string decode_text(ByteSpan file);

/// Throws an input `Error` with the byte offset if `text` is not valid UTF-8.
std::u32string code_points(std::string_view text);

/// `text` with U+FFFD for each byte that is not valid UTF-8: for names that must not stop a bake.
std::string repair_utf8(std::string_view text);

/// Whether it is a Unicode scalar value: in range, and not half of a surrogate pair.
constexpr bool is_character(char32_t code) {
  return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

void append_utf8(std::string& text, char32_t character);

} // namespace fieldbake
