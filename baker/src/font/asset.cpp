// The tables are specified in docs/asset-format/font.md.
#include "font/atlas.h"

#include "encode/encode.h"

#include <algorithm>
#include <bit>

namespace fieldbake::font {
namespace {

Table start_records(std::string name, std::size_t count, std::uint32_t record_size) {
  Table table{std::move(name)};
  table.bytes.reserve(8 + count * record_size);
  append_le<std::uint32_t>(table.bytes, static_cast<std::uint32_t>(count));
  append_le<std::uint32_t>(table.bytes, record_size);
  return table;
}

Table metrics_table(const FontAtlas& atlas) {
  const FontMetrics& metrics = atlas.faces.front().metrics;
  const std::array values{static_cast<float>(atlas.settings.size),
                          metrics.line_height,
                          metrics.ascent,
                          metrics.descent,
                          metrics.underline_offset,
                          metrics.underline_thickness};
  const ByteSpan bytes = bytes_of(std::span<const float>(values));
  return {"FONT", {bytes.begin(), bytes.end()}};
}

Table glyph_table(const FontAtlas& atlas) {
  Table table = start_records("GLYF", atlas.glyphs.size(), 44);
  for (std::size_t number = 0; number < atlas.glyphs.size(); ++number) {
    const auto& [font, index, advance, box, place] = atlas.glyphs[number];
    for (const int value : {index, font, place.x, place.y, box.width, box.height}) {
      append_le<std::uint16_t>(table.bytes, static_cast<std::uint16_t>(value));
    }
    append_le<std::uint32_t>(table.bytes, place.page);
    append_le<std::uint32_t>(table.bytes, atlas.kerning.left_classes[number]);
    append_le<std::uint32_t>(table.bytes, atlas.kerning.right_classes[number]);
    append_le<float>(table.bytes, advance);
    for (const int texels : {box.x, box.y, box.width, box.height}) {
      append_le<float>(table.bytes,
                       static_cast<float>(texels) / static_cast<float>(atlas.settings.size));
    }
  }
  return table;
}

Table character_table(std::span<const CharacterMapping> characters) {
  Table table = start_records("CHAR", characters.size(), 8);
  for (const auto [character, glyph] : characters) {
    append_le<std::uint32_t>(table.bytes, character);
    append_le<std::uint32_t>(table.bytes, glyph);
  }
  return table;
}

Table kerning_table(std::string name, std::span<const KerningPair> pairs) {
  static_assert(sizeof(KerningPair) == 12);
  Table table = start_records(std::move(name), pairs.size(), sizeof(KerningPair));
  append(table.bytes, bytes_of(pairs));
  return table;
}

/// Down to the last level whose texels are no wider than the spread. Smaller ones would hold no
/// edge, and would mix each glyph with its neighbours. As for decals, there are at least two.
std::size_t most_levels(float spread) {
  return std::bit_width(static_cast<unsigned>(std::max(spread, 2.0F)));
}

} // namespace

Texture encode_atlas(const FontAtlas& atlas, TexelFormat format, Mips mips) {
  const FieldType type = atlas.settings.type;
  const auto [width, height] = atlas.page_size;
  const AssetInfo info{.kind = Kind::atlas,
                       .channel = type == FieldType::sdf    ? ValueChannel::red
                                  : type == FieldType::msdf ? ValueChannel::median
                                                            : ValueChannel::median_and_alpha,
                       .scale = -2 * atlas.settings.spread,
                       .bias = atlas.settings.spread,
                       .spread = atlas.settings.spread,
                       .source_width = width,
                       .source_height = height,
                       .placement = {0, 0, static_cast<float>(width), static_cast<float>(height)}};
  std::vector<Texture> pages;
  pages.reserve(atlas.page_count);
  for (int page = 0; page < atlas.page_count; ++page) {
    pages.push_back(type == FieldType::sdf
                        ? encode_distances(atlas.distance_pages[page], info, format, mips)
                        : encode_colors(atlas.color_pages[page], info, format, mips));
  }
  Texture texture = pages.size() == 1 ? std::move(pages.front()) : join_pages(pages);
  texture.levels.resize(std::min(texture.levels.size(), most_levels(atlas.settings.spread)));
  texture.tables = {metrics_table(atlas), glyph_table(atlas), character_table(atlas.characters),
                    kerning_table("KERN", atlas.kerning.glyph_pairs),
                    kerning_table("KCLS", atlas.kerning.class_pairs)};
  return texture;
}

} // namespace fieldbake::font
