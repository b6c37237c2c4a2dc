#include "font/reference/true_type.h"

#include <utility>

namespace fieldbake::test {
namespace {

void add_words(Words& words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
}

void add_long(Words& words, std::size_t value) {
  add_words(words, {static_cast<int>(value >> 16), static_cast<int>(value & 0xFFFF)});
}

void add_bytes(Bytes& bytes, const Words& words) {
  for (const int word : words) {
    bytes.push_back(static_cast<std::uint8_t>(word >> 8));
    bytes.push_back(static_cast<std::uint8_t>(word));
  }
}

/// Its left bound is given as 0, as is its side bearing, so that FreeType does not move it.
Words glyph_words(const MadeGlyph& glyph) {
  if (glyph.contours.empty()) {
    return {};
  }
  Words words{static_cast<int>(glyph.contours.size()), 0, 0, 0, 0};
  GlyphContour points;
  for (const GlyphContour& contour : glyph.contours) {
    points.insert(points.end(), contour.begin(), contour.end());
    words.push_back(static_cast<int>(points.size()) - 1);
  }
  words.push_back(0); // No instructions.
  // A flag is a byte. With "repeat 0 times" after it, it is a word.
  for (const GlyphPoint& point : points) {
    words.push_back((point.on_curve ? 0x09 : 0x08) << 8);
  }
  for (const auto axis : {&GlyphPoint::x, &GlyphPoint::y}) {
    int previous = 0;
    for (const GlyphPoint& point : points) {
      words.push_back(point.*axis - std::exchange(previous, point.*axis));
    }
  }
  return words;
}

} // namespace

GlyphContour box_contour(int left, int bottom, int right, int top) {
  return {{left, bottom}, {left, top}, {right, top}, {right, bottom}};
}

TestFont make_font(const MadeFont& font) {
  const int count = static_cast<int>(font.glyphs.size()) + 1;
  std::map<std::string, Words> tables = font.tables;
  tables["head"] = {1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 0, 480, 0, 0, 0, 0,
                    0, 0, 0, 0, 0, 0, 480,    480,    0, 8,   2, 1, 0};
  tables["hhea"] = {1, 0, 400, -100, 0, 480, 0, 0, 480, 1, 0, 0, 0, 0, 0, 0, 0, count};
  tables["maxp"] = {1, 0, count, 64, 8, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0};
  tables["name"] = {0, 1, 18, 3, 1, 0x409, 1, 2 * static_cast<int>(font.name.size()), 0};
  add_words(tables["name"], Words(font.name.begin(), font.name.end()));
  tables["hmtx"] = {240, 0};
  tables["loca"] = {0, 0, 0, 0};
  Words& cmap = tables["cmap"] = {0, 1, 3, 10, 0, 12, 12, 0};
  for (const std::size_t value :
       {16 + 12 * font.glyphs.size(), std::size_t{0}, font.glyphs.size()}) {
    add_long(cmap, value);
  }
  tables["glyf"] = {};
  for (std::size_t i = 0; i < font.glyphs.size(); ++i) {
    const MadeGlyph& glyph = font.glyphs[i];
    add_words(tables["hmtx"], {glyph.advance, 0});
    add_words(tables["glyf"], glyph_words(glyph));
    add_long(tables["loca"], 2 * tables["glyf"].size());
    add_long(cmap, glyph.character);
    add_long(cmap, glyph.character);
    add_long(cmap, i + 1);
  }
  tables["glyf"].push_back(0);

  Words directory{1, 0, static_cast<int>(tables.size()), 0, 0, 0};
  Words body;
  for (const auto& [tag, words] : tables) {
    add_words(directory, {tag[0] << 8 | tag[1], tag[2] << 8 | tag[3], 0, 0});
    body.resize((body.size() + 1) / 2 * 2);
    add_long(directory, 12 + 16 * tables.size() + 2 * body.size());
    add_long(directory, 2 * words.size());
    add_words(body, words);
  }
  TestFont result{"made.ttf"};
  add_bytes(result.file, directory);
  add_bytes(result.file, body);
  return result;
}

Words gpos_table(int lookup_type, const std::vector<Words>& subtables) {
  const auto count = static_cast<int>(subtables.size());
  Words words{1, 0, 10, 30, 44};
  add_words(words, {1, 'D' << 8 | 'F', 'L' << 8 | 'T', 8, 4, 0, 0, 0xFFFF, 1, 0}); // Scripts.
  add_words(words, {1, 'k' << 8 | 'e', 'r' << 8 | 'n', 8, 0, 1, 0});               // Features.
  add_words(words, {1, 4, lookup_type, 0, count});                                 // Lookups.
  int offset = 6 + 2 * count;
  for (const Words& subtable : subtables) {
    words.push_back(std::exchange(offset, offset + 2 * static_cast<int>(subtable.size())));
  }
  for (const Words& subtable : subtables) {
    add_words(words, subtable);
  }
  return words;
}

} // namespace fieldbake::test
