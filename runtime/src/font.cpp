// The tables are specified in docs/asset-format/font.md.
#include <fieldbake/runtime/font.h>

#include "bytes.h"

#include <cmath>
#include <initializer_list>

namespace fieldbake {
namespace {

// Each table is sorted by `key`.

struct GlyphRecord {
  std::uint16_t index, font;
  std::uint16_t x, y, width, height;
  std::uint32_t page;
  std::uint32_t left_class, right_class;
  float advance;
  Rect bounds;

  std::uint64_t key() const { return std::uint64_t{font} << 16 | index; }
};

struct CharacterRecord {
  std::uint32_t character;
  std::uint32_t glyph;

  std::uint64_t key() const { return character; }
};

struct KerningRecord {
  std::uint32_t left, right;
  float advance;

  std::uint64_t key() const { return std::uint64_t{left} << 32 | right; }
};

static_assert(sizeof(FontMetrics) == 24 && sizeof(GlyphRecord) == 44 &&
              sizeof(CharacterRecord) == 8 && sizeof(KerningRecord) == 12);

/// False for NaN too.
bool are_font_lengths(std::initializer_list<float> values) {
  bool sound = true;
  for (const float value : values) {
    sound = sound && std::fabs(value) <= 1e6F;
  }
  return sound;
}

} // namespace

struct FontTables {
  using Records = Font::Records;

  template <class Record>
  static Record at(const Records& records, std::size_t index) {
    assert(index < records.count);
    return read_le<Record>(records.data + index * records.stride);
  }

  template <class Record, class Check>
  static bool open(ByteRange table, Records& records, Check is_sound) {
    ByteReader reader(table);
    const auto count = reader.read<std::uint32_t>();
    const auto stride = reader.read<std::uint32_t>();
    records = {reader.take(std::uint64_t{count} * stride).data, count, stride};
    if (!reader.ok() || stride < sizeof(Record)) {
      return false;
    }
    for (std::size_t i = 0; i < count; ++i) {
      const auto record = at<Record>(records, i);
      if (!is_sound(record) || (i > 0 && at<Record>(records, i - 1).key() >= record.key())) {
        return false;
      }
    }
    return true;
  }

  template <class Record>
  static std::optional<std::size_t> find(const Records& records, std::uint64_t key) {
    if (records.count == 0) {
      return std::nullopt;
    }
    std::size_t first = 0;
    for (std::size_t count = records.count; count > 1; count -= count / 2) {
      first += at<Record>(records, first + count / 2).key() <= key ? count / 2 : 0;
    }
    return at<Record>(records, first).key() == key ? std::optional(first) : std::nullopt;
  }

  static std::optional<float> kerning(const Records& pairs, std::uint32_t left,
                                      std::uint32_t right) {
    const auto found = find<KerningRecord>(pairs, KerningRecord{left, right, 0}.key());
    return found ? std::optional(at<KerningRecord>(pairs, *found).advance) : std::nullopt;
  }
};

Result<Font> Font::open(const Asset& asset) {
  if (asset.info().kind != Kind::atlas || asset.table("FONT").size == 0) {
    return LoadError::wrong_kind;
  }
  Font font;
  font.page_size_ = {static_cast<float>(asset.width()), static_cast<float>(asset.height())};
  font.metrics_ = ByteReader(asset.table("FONT")).read<FontMetrics>();
  const FontMetrics& metrics = font.metrics_;

  const auto sound_glyph = [&](const GlyphRecord& glyph) {
    const Rect& bounds = glyph.bounds;
    return glyph.page < static_cast<std::uint32_t>(asset.page_count()) &&
           glyph.x + glyph.width <= asset.width() && glyph.y + glyph.height <= asset.height() &&
           (glyph.width == 0) == (glyph.height == 0) && bounds.width >= 0 && bounds.height >= 0 &&
           are_font_lengths({glyph.advance, bounds.x, bounds.y, bounds.width, bounds.height});
  };
  const auto sound_character = [&](const CharacterRecord& character) {
    return character.glyph < font.glyphs_.count;
  };
  const auto sound_pair = [](const KerningRecord& pair) {
    return are_font_lengths({pair.advance});
  };
  if (metrics.texels_per_em > 0 &&
      are_font_lengths({metrics.texels_per_em, metrics.line_height, metrics.ascent, metrics.descent,
                        metrics.underline_offset, metrics.underline_thickness}) &&
      FontTables::open<GlyphRecord>(asset.table("GLYF"), font.glyphs_, sound_glyph) &&
      FontTables::open<CharacterRecord>(asset.table("CHAR"), font.characters_, sound_character) &&
      FontTables::open<KerningRecord>(asset.table("KERN"), font.glyph_kerning_, sound_pair) &&
      FontTables::open<KerningRecord>(asset.table("KCLS"), font.class_kerning_, sound_pair)) {
    return font;
  }
  return LoadError::bad_table;
}

Glyph Font::glyph(int number) const {
  const auto record = FontTables::at<GlyphRecord>(glyphs_, static_cast<std::size_t>(number));
  Glyph result;
  result.font = record.font;
  result.index = record.index;
  result.advance = record.advance;
  result.bounds = record.bounds;
  result.texels = {float(record.x), float(record.y), float(record.width), float(record.height)};
  result.page = static_cast<int>(record.page);
  result.number = number;
  return result;
}

std::optional<Glyph> Font::find(char32_t character) const {
  const auto found = FontTables::find<CharacterRecord>(characters_, character);
  if (!found) {
    return std::nullopt;
  }
  return glyph(static_cast<int>(FontTables::at<CharacterRecord>(characters_, *found).glyph));
}

std::optional<Glyph> Font::find_index(int index, int font) const {
  if (index < 0 || index > 0xFFFF || font < 0) {
    return std::nullopt;
  }
  const std::uint64_t key = static_cast<std::uint64_t>(font) << 16 | static_cast<unsigned>(index);
  const auto found = FontTables::find<GlyphRecord>(glyphs_, key);
  return found ? std::optional(glyph(static_cast<int>(*found))) : std::nullopt;
}

float Font::kerning(const Glyph& left, const Glyph& right) const {
  const auto first = static_cast<std::uint32_t>(left.number);
  const auto second = static_cast<std::uint32_t>(right.number);
  if (const auto exception = FontTables::kerning(glyph_kerning_, first, second)) {
    return *exception;
  }
  return FontTables::kerning(class_kerning_, FontTables::at<GlyphRecord>(glyphs_, first).left_class,
                             FontTables::at<GlyphRecord>(glyphs_, second).right_class)
      .value_or(0);
}

GlyphQuad Font::quad(const Glyph& glyph, Vec2 pen, float size) const {
  GlyphQuad result;
  result.bounds = {pen.x + glyph.bounds.x * size, pen.y + glyph.bounds.y * size,
                   glyph.bounds.width * size, glyph.bounds.height * size};
  result.uv = {glyph.texels.x / page_size_.x, glyph.texels.y / page_size_.y,
               glyph.texels.width / page_size_.x, glyph.texels.height / page_size_.y};
  result.page = glyph.page;
  return result;
}

} // namespace fieldbake
