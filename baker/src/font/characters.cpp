#include "font/characters.h"

#include "core/fail.h"
#include "font/xml.h"
#include "text/text.h"

#include <charconv>

namespace fieldbake::font {
namespace {

bool is_control(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0xFEFF;
}

/// The code unit of the \uXXXX that `text` starts with, or 0.
char32_t escaped_unit(std::string_view text) {
  unsigned unit = 0;
  if (text.size() < 6 || !text.starts_with("\\u") ||
      std::from_chars(text.data() + 2, text.data() + 6, unit, 16).ptr != text.data() + 6) {
    return 0;
  }
  return unit;
}

} // namespace

void CharacterSet::add_range(char32_t first, char32_t last) {
  if (last >= chosen_.size()) {
    chosen_.resize(last + 1);
  }
  for (char32_t code = first; code <= last; ++code) {
    chosen_[code] = is_character(code);
  }
}

void CharacterSet::add_text(std::string_view text) {
  for (const char32_t code : code_points(text)) {
    if (!is_control(code)) {
      add_range(code, code);
    }
  }
}

void CharacterSet::add_string_table(std::string_view text) {
  add_text(text);
  add_text(unescape_xml(text));
  for (std::size_t at = text.find('\\'); at < text.size(); at = text.find('\\', at + 2)) {
    char32_t code = escaped_unit(text.substr(at));
    if ((code & 0xFC00) == 0xD800) {
      const char32_t low = escaped_unit(text.substr(at + 6));
      code = (low & 0xFC00) == 0xDC00 ? 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF)) : 0;
    }
    if (!is_control(code)) {
      add_range(code, code);
    }
  }
}

std::vector<char32_t> CharacterSet::list() const {
  std::vector<char32_t> characters;
  for (char32_t code = 0; code < chosen_.size(); ++code) {
    if (chosen_[code]) {
      characters.push_back(code);
    }
  }
  return characters;
}

std::string describe_character(char32_t character) {
  std::string text = fmt::format("U+{:04X}", static_cast<std::uint32_t>(character));
  // Line separators and direction marks would garble the rest of the message.
  const bool formats = (character >= 0x200B && character <= 0x200F) ||
                       (character >= 0x2028 && character <= 0x202E) ||
                       (character >= 0x2060 && character <= 0x206F);
  if (!is_control(character) && !formats) {
    append_utf8(text.append(" '"), character);
    text += '\'';
  }
  return text;
}

std::string describe_characters(std::span<const char32_t> characters) {
  constexpr int most_entries = 100;
  std::string text;
  for (int entries = 0; !characters.empty() && entries < most_entries; ++entries) {
    std::size_t run = 1;
    while (run < characters.size() && characters[run] == characters[0] + run) {
      ++run;
    }
    run = run < 4 ? 1 : run;
    text.append(entries > 0 ? ", " : "").append(describe_character(characters[0]));
    if (run > 1) {
      text.append(" to ").append(describe_character(characters[run - 1]));
    }
    characters = characters.subspan(run);
  }
  return characters.empty() ? text : fmt::format("{} and {} more", text, characters.size());
}

} // namespace fieldbake::font
