// AngelCode's BMFont description. Each syntax is reduced to the same tags with attributes.
#include "font/bmfont_read.h"

#include "core/fail.h"
#include "font/xml.h"
#include "job/options.h"
#include "text/text.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstring>

namespace fieldbake::font {
namespace {

struct Tag {
  std::string name;
  std::map<std::string, std::string, std::less<>> attributes;

  std::string text(std::string_view key) const {
    const auto found = attributes.find(key);
    return found != attributes.end() ? found->second : "";
  }

  float number(std::string_view key, std::optional<float> fallback = std::nullopt) const {
    const std::string value = text(key);
    if (value.empty() && fallback) {
      return *fallback;
    }
    try {
      return parse_number(value, -2e6F, 2e6F);
    } catch (const Error&) {
      fail(ErrorKind::input, "an entry '{}' has no number for '{}'; export the font again", name,
           key);
    }
  }

  int whole(std::string_view key, std::optional<float> fallback = std::nullopt) const {
    return static_cast<int>(number(key, fallback));
  }
};

/// Reads `name key=value key="value" ...` up to `stop`, which ends a tag outside quotes.
Tag scan_tag(std::string_view& text, char stop) {
  const bool xml = stop == '>';
  const auto take_until = [&](std::string_view ends) {
    const std::string_view word = text.substr(0, text.find_first_of(ends));
    text.remove_prefix(word.size());
    return word;
  };
  const auto skip = [&](std::string_view letters) {
    text.remove_prefix(std::min(text.find_first_not_of(letters), text.size()));
  };
  const std::string_view blank = xml ? " \t\n/" : " \t";
  const std::string_view word_ends = xml ? " \t\n/>=" : " \t\n=";
  skip(" \t");
  Tag tag{std::string(take_until(word_ends))};
  for (skip(blank); !text.empty() && text[0] != stop; skip(blank)) {
    const std::string_view key = take_until(word_ends);
    skip(blank);
    if (!text.starts_with('=')) {
      continue;
    }
    skip(xml ? "= \t\n" : "=");
    std::string_view value;
    if (text.starts_with('"') || (xml && text.starts_with('\''))) {
      const char quote = text[0];
      text.remove_prefix(1);
      value = take_until(std::string{quote, xml ? quote : '\n'});
      skip({&quote, 1}); // Some tools write the letter " as """.
    } else {
      value = take_until(xml ? word_ends : " \t\n");
    }
    tag.attributes.emplace(key, xml ? unescape_xml(value) : std::string(value));
  }
  text.remove_prefix(text.empty() ? 0 : 1);
  return tag;
}

std::vector<Tag> text_tags(std::string_view text) {
  std::vector<Tag> tags;
  while (!text.empty()) {
    tags.push_back(scan_tag(text, '\n'));
  }
  return tags;
}

std::vector<Tag> xml_tags(std::string_view text) {
  if (text.find("</font>") == std::string_view::npos) {
    fail(ErrorKind::input, "the XML has no </font>, so it is cut short or is not a BMFont file");
  }
  std::vector<Tag> tags;
  for (std::size_t open = text.find('<'); open < text.size(); open = text.find('<')) {
    text.remove_prefix(open + 1);
    if (text.starts_with("!--")) {
      text.remove_prefix(std::min(text.find("-->"), text.size()));
    } else {
      tags.push_back(scan_tag(text, '>'));
    }
  }
  return tags;
}

std::vector<Tag> json_tags(std::string_view text) {
  const nlohmann::json root = nlohmann::json::parse(text, nullptr, false);
  if (!root.is_object()) {
    fail(ErrorKind::input, "the JSON is malformed or cut short; export the font again");
  }
  std::vector<Tag> tags;
  const auto add = [&](std::string name, const nlohmann::json& object) {
    Tag& tag = tags.emplace_back(Tag{std::move(name)});
    for (const auto& [key, value] : object.items()) {
      if (value.is_string() || value.is_number()) {
        tag.attributes[key] = value.is_string() ? value.get<std::string>() : value.dump();
      }
    }
  };
  for (const auto& [name, value] : root.items()) {
    if (!value.is_array()) {
      add(name, value);
      continue;
    }
    for (std::size_t i = 0; i < value.size(); ++i) {
      if (name == "pages" && value[i].is_string()) {
        tags.push_back(
            {"page", {{"id", std::to_string(i)}, {"file", value[i].get<std::string>()}}});
      } else {
        add(name.substr(0, name.size() - 1), value[i]); // The list's name is the plural.
      }
    }
  }
  return tags;
}

BmFont from_tags(const std::vector<Tag>& tags) {
  BmFont font;
  int announced_chars = 0;
  for (const Tag& tag : tags) {
    if (tag.name == "info") {
      font.face = tag.text("face");
      font.size = tag.number("size", 0);
      font.bold = tag.text("bold") == "1";
      font.italic = tag.text("italic") == "1";
    } else if (tag.name == "common") {
      font.line_height = tag.number("lineHeight");
      font.base = tag.number("base", font.line_height);
      font.packed = tag.text("packed") == "1";
    } else if (tag.name == "distanceField") {
      font.is_distance_field = tag.text("fieldType") != "none";
    } else if (tag.name == "page") {
      font.pages[tag.whole("id", 0)] = tag.text("file");
    } else if (tag.name == "chars") {
      announced_chars = tag.whole("count", 0);
    } else if (tag.name == "char") {
      font.chars.push_back({tag.whole("id"), tag.whole("x"), tag.whole("y"), tag.whole("width"),
                            tag.whole("height"), tag.number("xoffset"), tag.number("yoffset"),
                            tag.number("xadvance"), tag.whole("page", 0), tag.whole("chnl", 15)});
    } else if (tag.name == "kerning") {
      font.kernings.push_back({tag.whole("first"), tag.whole("second"), tag.number("amount")});
    }
  }
  // Some tools miscount by one.
  if (std::ssize(font.chars) + 1 < announced_chars) {
    fail(ErrorKind::input,
         "it lists {} of its {} characters; get a whole copy, or correct the count",
         font.chars.size(), announced_chars);
  }
  return font;
}

BmFont from_text(const std::string& text) {
  const char first = text[std::min(text.find_first_not_of(" \t\n"), text.size())];
  return from_tags(first == '<'   ? xml_tags(text)
                   : first == '{' ? json_tags(text)
                                  : text_tags(text));
}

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

BmFont from_binary(ByteSpan file) {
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

} // namespace

bool looks_like_bmfont(ByteSpan file) {
  // Whatever the encoding, the first letters are ASCII among marks, zeros and white space.
  std::string start;
  for (const std::uint8_t byte : file.first(std::min<std::size_t>(file.size(), 64))) {
    if (byte > ' ' && byte < 0x7F) {
      start += static_cast<char>(byte);
    } else if (byte != 0 && (byte < '\t' || (byte > '\r' && byte < ' '))) {
      break;
    }
  }
  const auto starts = [&](auto... words) { return (start.starts_with(words) || ...); };
  return starts("BMF", "info", "common", "<?xml", "<font", "<!--", "{\"");
}

BmFont read_bmfont(ByteSpan file) {
  if (text_of(file).starts_with("BMF")) {
    return from_binary(file);
  }
  std::string text;
  try {
    text = decode_text(file);
  } catch (const Error&) {
    if (text_of(file).find('\0') != std::string_view::npos) {
      throw;
    }
    // Windows tools write names in a code page. Characters go by number, so only a page's name has
    // to be understood.
    BmFont font = from_text(decode_text(bytes_of(repair_utf8(text_of(file)))));
    for (const auto& [id, name] : font.pages) {
      if (name.find("\xEF\xBF\xBD") != std::string::npos) { // U+FFFD
        throw;
      }
    }
    return font;
  }
  return from_text(text);
}

} // namespace fieldbake::font
