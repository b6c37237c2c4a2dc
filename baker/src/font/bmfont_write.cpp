// AngelCode's BMFont description. The JSON form and the distanceField tag are msdf-bmfont-xml's.
// Readers cut numbers to integers, so all are rounded here.
#include "font/export.h"

#include "core/fail.h"
#include "font/xml.h"
#include "platform/paths.h"
#include "text/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace fieldbake::font {
namespace {

/// Writes tags with attributes, singly or in lists, in any of the three syntaxes.
class TagWriter {
public:
  explicit TagWriter(BmFontSyntax syntax) : syntax_(syntax) {
    out_ = pick("", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<font>\n", "{");
  }

  std::string finish() && { return std::move(out_.append(pick("", "</font>\n", "\n}\n"))); }

  TagWriter& tag(std::string_view name) {
    if (syntax_ == BmFontSyntax::json) {
      separate();
      out_ += in_list_ ? "\n    {" : fmt::format("\n  \"{}\": {{", name);
    } else {
      out_.append(pick("", in_list_ ? "    <" : "  <", "")).append(name);
    }
    return *this;
  }

  void end() { out_ += pick("\n", "/>\n", "}"); }

  template <class Number>
  TagWriter& number(std::string_view key, Number value) {
    return attribute(key, fmt::format("{}", value));
  }

  TagWriter& numbers(std::string_view key, std::initializer_list<long> values) {
    const std::string list = fmt::format("{}", fmt::join(values, ","));
    return attribute(key, syntax_ == BmFontSyntax::json ? "[" + list + "]" : list);
  }

  /// In the text syntax, `value` must hold no quote and no line break: it has no escapes.
  TagWriter& string(std::string_view key, std::string_view value) {
    return attribute(key, syntax_ == BmFontSyntax::text  ? fmt::format("\"{}\"", value)
                          : syntax_ == BmFontSyntax::xml ? escape_xml(value)
                                                         : json_string(value));
  }

  void begin_list(std::string_view name, std::size_t count) {
    if (syntax_ == BmFontSyntax::json) {
      separate();
      out_ += fmt::format("\n  \"{}\": [", name);
    } else if (name != "pages") {
      tag(name).number("count", count);
      out_ += pick("\n", ">\n", "");
    } else {
      out_ += pick("", "  <pages>\n", "");
    }
    in_list_ = true;
  }

  void end_list(std::string_view name) {
    out_ += pick("", fmt::format("  </{}>\n", name), "\n  ]");
    in_list_ = false;
  }

  void page(std::size_t id, std::string_view file) {
    if (syntax_ == BmFontSyntax::json) {
      separate();
      out_.append("\n    ").append(json_string(file));
    } else {
      tag("page").number("id", id).string("file", file).end();
    }
  }

private:
  std::string_view pick(std::string_view text, std::string_view xml, std::string_view json) const {
    return syntax_ == BmFontSyntax::text ? text : syntax_ == BmFontSyntax::xml ? xml : json;
  }

  void separate() { out_ += out_.back() == '{' || out_.back() == '[' ? "" : ","; }

  TagWriter& attribute(std::string_view key, std::string_view value) {
    if (syntax_ == BmFontSyntax::json) {
      separate();
    }
    out_.append(pick(" ", " ", "\"")).append(key).append(pick("=", "=\"", "\":"));
    out_.append(value).append(pick("", "\"", ""));
    return *this;
  }

  BmFontSyntax syntax_;
  std::string out_;
  bool in_list_ = false;
};

/// Some readers of the text syntax split a line at every equals sign.
bool breaks_text_syntax(char letter) {
  return letter == '"' || letter == '=' || static_cast<unsigned char>(letter) < ' ';
}

long whole_texels(const FontAtlas& atlas, float ems) {
  return std::lround(ems * static_cast<float>(atlas.settings.size));
}

void write_header(TagWriter& out, const FontAtlas& atlas, BmFontSyntax syntax) {
  const FaceInfo& face = atlas.faces.front();
  std::string name = face.name.empty() ? "font" : face.name;
  if (syntax == BmFontSyntax::text) {
    std::replace_if(name.begin(), name.end(), breaks_text_syntax, '_');
  }
  // The padding is left at 0: the offsets already allow for the spread, and some readers would
  // allow for it again.
  out.tag("info").string("face", name).number("size", atlas.settings.size);
  out.number("bold", face.bold ? 1 : 0).number("italic", face.italic ? 1 : 0);
  out.string("charset", "").number("unicode", 1).number("stretchH", 100).number("smooth", 1);
  out.number("aa", 1).numbers("padding", {0, 0, 0, 0}).numbers("spacing", {0, 0});
  out.number("outline", 0).end();

  constexpr int holds_glyph = 0;
  constexpr int holds_one = 4;
  out.tag("common").number("lineHeight", whole_texels(atlas, face.metrics.line_height));
  out.number("base", whole_texels(atlas, face.metrics.ascent));
  out.number("scaleW", atlas.page_size.width).number("scaleH", atlas.page_size.height);
  out.number("pages", atlas.page_count).number("packed", 0);
  out.number("alphaChnl", atlas.settings.type == FieldType::mtsdf ? holds_glyph : holds_one);
  out.number("redChnl", holds_glyph).number("greenChnl", holds_glyph);
  out.number("blueChnl", holds_glyph).end();
}

void write_characters(TagWriter& out, const FontAtlas& atlas, BmFontSyntax syntax) {
  const long base = whole_texels(atlas, atlas.faces.front().metrics.ascent);
  out.begin_list("chars", atlas.characters.size());
  for (const auto [character, number] : atlas.characters) {
    const auto& [font, index, advance, box, place] = atlas.glyphs[number];
    out.tag("char").number("id", static_cast<std::uint32_t>(character));
    // PixiJS needs the letter itself for ids above U+FFFF.
    if (syntax == BmFontSyntax::json || (syntax == BmFontSyntax::xml && character > 0xFFFF)) {
      std::string letter;
      append_utf8(letter, character);
      out.string("char", letter);
    }
    out.number("x", place.x).number("y", place.y).number("width", box.width);
    out.number("height", box.height).number("xoffset", box.x).number("yoffset", base + box.y);
    out.number("xadvance", whole_texels(atlas, advance)).number("page", place.page);
    out.number("chnl", 15).end();
  }
  out.end_list("chars");
}

void write_kernings(TagWriter& out, const FontAtlas& atlas) {
  const std::vector<std::vector<char32_t>> characters = characters_by_glyph(atlas);
  std::vector<KerningPair> pairs = atlas.kerning.all_pairs();
  std::erase_if(pairs, [&](KerningPair pair) { return whole_texels(atlas, pair.advance) == 0; });
  std::size_t count = 0;
  for (const KerningPair& pair : pairs) {
    count += characters[pair.left].size() * characters[pair.right].size();
  }
  out.begin_list("kernings", count);
  for (const KerningPair& pair : pairs) {
    for (const std::uint32_t first : characters[pair.left]) {
      for (const std::uint32_t second : characters[pair.right]) {
        out.tag("kerning").number("first", first).number("second", second);
        out.number("amount", whole_texels(atlas, pair.advance)).end();
      }
    }
  }
  out.end_list("kernings");
}

} // namespace

BmFontSyntax bmfont_syntax_of(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (extension == ".fnt" || extension == ".txt") {
    return BmFontSyntax::text;
  }
  if (extension != ".xml" && extension != ".json") {
    fail(ErrorKind::usage,
         "{}: the extension names no BMFont syntax; use .fnt, .txt, .xml or .json", shown(path));
  }
  return extension == ".xml" ? BmFontSyntax::xml : BmFontSyntax::json;
}

std::string bmfont_description(const FontAtlas& atlas, BmFontSyntax syntax,
                               std::span<const std::string> pages) {
  TagWriter out(syntax);
  write_header(out, atlas, syntax);
  out.begin_list("pages", pages.size());
  for (std::size_t id = 0; id < pages.size(); ++id) {
    const std::string& file = pages[id];
    if (file != repair_utf8(file) || (syntax == BmFontSyntax::text &&
                                      std::any_of(file.begin(), file.end(), breaks_text_syntax))) {
      fail(ErrorKind::usage, "{}: this BMFont syntax cannot hold the page's name; rename the page",
           shown(from_utf8(file)));
    }
    out.page(id, file);
  }
  out.end_list("pages");
  out.tag("distanceField").string("fieldType", name_of(atlas.settings.type, field_type_names));
  out.number("distanceRange", 2 * atlas.settings.spread).end();
  write_characters(out, atlas, syntax);
  write_kernings(out, atlas);
  return std::move(out).finish();
}

} // namespace fieldbake::font
