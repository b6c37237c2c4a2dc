#include "font/xml.h"

#include "core/names.h"
#include "text/text.h"

#include <array>
#include <charconv>

namespace fieldbake::font {
namespace {

constexpr auto xml_entities = std::to_array<Named<char32_t>>({
    {"amp", '&'},
    {"lt", '<'},
    {"gt", '>'},
    {"quot", '"'},
    {"apos", '\''},
});

/// The character for what stands between `&` and `;`, or 0.
char32_t referenced_character(std::string_view name) {
  for (const auto& entity : xml_entities) {
    if (name == entity.name) {
      return entity.value;
    }
  }
  if (!name.starts_with('#')) {
    return 0;
  }
  const bool hex = name.starts_with("#x");
  const char* end = name.data() + name.size();
  std::uint32_t code = 0;
  const char* stop = std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr;
  return stop == end && is_character(code) ? code : 0;
}

} // namespace

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char32_t code : code_points(text)) {
    if (code == '&' || code == '<' || code == '>' || code == '"') {
      escaped.append("&").append(name_of(code, xml_entities)).append(";");
    } else if (code == '\t' || code == '\n' || code == '\r') {
      escaped.append("&#").append(std::to_string(code)).append(";");
    } else {
      append_utf8(escaped, code < ' ' || code == 0xFFFE || code == 0xFFFF ? U'\uFFFD' : code);
    }
  }
  return escaped;
}

std::string unescape_xml(std::string_view text) {
  constexpr std::size_t longest_reference = 12;
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end =
        text[at] == '&' ? text.substr(at, longest_reference).find(';') : std::string_view::npos;
    const char32_t code =
        end != std::string_view::npos ? referenced_character(text.substr(at + 1, end - 1)) : 0;
    if (code != 0) {
      append_utf8(plain, code);
      at += end;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

} // namespace fieldbake::font
