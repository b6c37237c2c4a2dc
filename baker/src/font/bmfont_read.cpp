// AngelCode's BMFont description. Text, XML and JSON are reduced to the same tags with attributes.
#include "font/bmfont_read.h"

#include "core/fail.h"
#include "font/xml.h"
#include "job/options.h"
#include "text/text.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace fieldbake::font {
namespace {

struct Tag {
  std::string name;
  std::map<std::string, std::string, std::less<>> attributes;

  std::string text(std::string_view key) const {
    const auto found = attributes.find(key);
    return found != attributes.end() ? found->second : "";
  }

  float number(std::string_view key, float limit, std::optional<float> fallback) const {
    const std::string value = text(key);
    if (value.empty() && fallback) {
      return *fallback;
    }
    try {
      return parse_number(value, -limit, limit);
    } catch (const Error&) {
      fail(ErrorKind::input,
           "an entry '{0}' has no number for '{1}' from -{2} to {2}; export the font again", name,
           key, limit);
    }
  }

  /// In pixels. The range is the binary form's, and keeps the metrics within what an asset holds.
  float length(std::string_view key, std::optional<float> fallback = std::nullopt) const {
    return number(key, 32767, fallback);
  }

  /// The range holds any code point, and a float holds all of it exactly.
  int whole(std::string_view key, std::optional<float> fallback = std::nullopt) const {
    return static_cast<int>(number(key, 2e6F, fallback));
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
      font.size = tag.length("size", 0);
      font.bold = tag.text("bold") == "1";
      font.italic = tag.text("italic") == "1";
    } else if (tag.name == "common") {
      font.line_height = tag.length("lineHeight");
      font.base = tag.length("base", font.line_height);
      font.packed = tag.text("packed") == "1";
    } else if (tag.name == "distanceField") {
      font.is_distance_field = tag.text("fieldType") != "none";
    } else if (tag.name == "page") {
      font.pages[tag.whole("id", 0)] = tag.text("file");
    } else if (tag.name == "chars") {
      announced_chars = tag.whole("count", 0);
    } else if (tag.name == "char") {
      font.chars.push_back({tag.whole("id"), tag.whole("x"), tag.whole("y"), tag.whole("width"),
                            tag.whole("height"), tag.length("xoffset"), tag.length("yoffset"),
                            tag.length("xadvance"), tag.whole("page", 0), tag.whole("chnl", 15)});
    } else if (tag.name == "kerning") {
      font.kernings.push_back({tag.whole("first"), tag.whole("second"), tag.length("amount")});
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
    return read_binary_bmfont(file);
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
