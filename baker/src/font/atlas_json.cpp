// Written as text, not built as a document first: a font can have millions of kerning pairs.
#include "font/export.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <iterator>

namespace fieldbake::font {
namespace {

/// Always with a point or an exponent, so that a typed reader sees one type whatever the value.
std::string real(double value) {
  const std::string text = fmt::format("{}", static_cast<float>(value + 0.0));
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

class AtlasJson {
public:
  explicit AtlasJson(const FontAtlas& atlas)
      : atlas_(atlas), characters_(characters_by_glyph(atlas)), pairs_(atlas.kerning.all_pairs()) {}

  std::string text() && {
    const AtlasSettings& settings = atlas_.settings;
    write("{{\n\"atlas\":{{\"type\":\"{}\",\"distanceRange\":{},\"distanceRangeMiddle\":0,"
          "\"size\":{},\"width\":{},\"height\":{},\"yOrigin\":\"bottom\",\"pages\":{}}},\n",
          name_of(settings.type, field_type_names), 2 * settings.spread, settings.size,
          atlas_.page_size.width, atlas_.page_size.height, atlas_.page_count);
    if (atlas_.faces.size() == 1) {
      write_font(0);
    } else {
      write("\"variants\":[");
      for (int font = 0; font < std::ssize(atlas_.faces); ++font) {
        start_element();
        write_font(font);
        write("}}");
      }
      write("]\n");
    }
    write("}}\n");
    return std::move(text_);
  }

private:
  template <class... Args>
  void write(fmt::format_string<Args...> format, Args&&... args) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Args>(args)...);
  }

  void start_element() { text_ += text_.back() == '[' ? "\n{" : ",\n{"; }

  void write_font(int font) {
    const FontMetrics& metrics = atlas_.faces[font].metrics;
    write("\"name\":{},\n\"metrics\":{{\"emSize\":1,\"lineHeight\":{},\"ascender\":{},"
          "\"descender\":{},\"underlineY\":{},\"underlineThickness\":{}}},\n\"glyphs\":[",
          json_string(atlas_.faces[font].name), real(metrics.line_height), real(metrics.ascent),
          real(-metrics.descent), real(-metrics.underline_offset),
          real(metrics.underline_thickness));
    for (std::size_t number = 0; number < atlas_.glyphs.size(); ++number) {
      if (atlas_.glyphs[number].font != font) {
        continue;
      }
      for (const char32_t character : characters_[number]) {
        start_element();
        write("\"unicode\":{},", static_cast<std::uint32_t>(character));
        write_glyph(atlas_.glyphs[number]);
      }
      if (characters_[number].empty()) {
        start_element();
        write_glyph(atlas_.glyphs[number]);
      }
    }
    write("],\n\"kerning\":[");
    for (const KerningPair& pair : pairs_) {
      if (atlas_.glyphs[pair.left].font == font) {
        write_pair(pair);
      }
    }
    write("]\n");
  }

  /// Both boxes run between the centres of their outermost texels, with y upwards.
  void write_glyph(const AtlasGlyph& glyph) {
    write(R"("index":{},"advance":{})", glyph.index, real(glyph.advance));
    const auto bounds = [&](std::string_view name, int left, int top, double unit) {
      write(R"(,"{}":{{"left":{},"bottom":{},"right":{},"top":{}}})", name,
            real((left + 0.5) / unit), real((top - glyph.box.height + 0.5) / unit),
            real((left + glyph.box.width - 0.5) / unit), real((top - 0.5) / unit));
    };
    if (glyph.box.width > 0) {
      bounds("planeBounds", glyph.box.x, -glyph.box.y, atlas_.settings.size);
      bounds("atlasBounds", glyph.place.x, atlas_.page_size.height - glyph.place.y, 1);
      write(R"(,"page":{})", glyph.place.page);
    }
    write("}}");
  }

  void write_pair(const KerningPair& pair) {
    const auto finish = [&] {
      write(R"("index1":{},"index2":{},"advance":{}}})", atlas_.glyphs[pair.left].index,
            atlas_.glyphs[pair.right].index, real(pair.advance));
    };
    for (const std::uint32_t first : characters_[pair.left]) {
      for (const std::uint32_t second : characters_[pair.right]) {
        start_element();
        write(R"("unicode1":{},"unicode2":{},)", first, second);
        finish();
      }
    }
    if (characters_[pair.left].empty() || characters_[pair.right].empty()) {
      start_element();
      finish();
    }
  }

  const FontAtlas& atlas_;
  std::vector<std::vector<char32_t>> characters_;
  std::vector<KerningPair> pairs_;
  std::string text_;
};

} // namespace

std::string atlas_json(const FontAtlas& atlas) {
  return AtlasJson(atlas).text();
}

std::vector<std::vector<char32_t>> characters_by_glyph(const FontAtlas& atlas) {
  std::vector<std::vector<char32_t>> characters(atlas.glyphs.size());
  for (const auto [character, glyph] : atlas.characters) {
    characters[glyph].push_back(character);
  }
  return characters;
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump();
}

} // namespace fieldbake::font
